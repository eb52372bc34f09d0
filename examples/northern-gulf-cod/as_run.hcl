# The three rules as they would really be run: on an assessment's SSB every fifth year, and on the smoothed survey in
# between, each a year old. The interval and the span are the paper's. Both errors are ILLUSTRATIVE.

locals {
  assessed = subset(table.history, "year", 1973, 2022)
}

survey "research_vessel" {
  measure    = "ssb"
  error      = lognormal({ mean = 1, cv = 0.25 })
  past_index = local.assessed.survey
  past_stock = local.assessed.ssb
}

survey "assessment" {
  description  = "An assessment stands here as a survey of SSB, with less error, in every fifth year from 2022"
  measure      = "ssb"
  catchability = 1
  error        = lognormal({ mean = 1, cv = 0.15 })
  past_index   = local.assessed.ssb
  interval     = 5
}

procedure "as_run" {
  for_each = option.rule

  let {
    index       = seen.index["research_vessel"]
    assessments = seen.index["assessment"]
    both_years  = setintersection(years_of(let.index), years_of(let.assessments))
    scale       = sum(in_years(let.assessments, let.both_years)) / sum(in_years(let.index, let.both_years))
    smoothed    = max(0, let.scale * last(loess(let.index, 0.2), 1)[0])
    is_assessed = contains(years_of(let.assessments), seen.year - 1)
    ssb         = let.is_assessed ? in_years(let.assessments, seen.year - 1) : let.smoothed
  }

  catch = advice(each.value.harvest_rule, let.ssb).catch
}

option "as_run" {
  for_each  = procedure.as_run
  procedure = each.value
}

operating_model "surveyed" {
  stock       = stock.cod
  mortality   = mortality.moratorium
  recruitment = recruitment.since_1991
  surveys     = [survey.research_vessel, survey.assessment]
}

evaluation "as_run" {
  models  = operating_model.surveyed
  options = option.as_run
  until   = 2050

  objective "rebuilt" {
    title   = "Year rebuilt"
    value   = first_year(run.ssb >= target.rebuilt.ssb, target.rebuilt.probability)
    at_most = tmin.under["2003 M"].deadline.dfo_high
  }

  objective "removals_to_2031" { value = median(sum_over(run.catch, seq(2023, 2031))) }
}
