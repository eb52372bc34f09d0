# An evaluation of 200 cells, with a tuned option and an assessment in the loop. All the data are illustrative.

plan { trajectories = 32 }

table "catch" { file = "catch.csv" }
table "survey" { file = "survey.csv" }

assessment "xsa" {
  catch_numbers = table.catch
  plus_group    = true
  fbar_ages     = seq(2, 4)
  weight        = [0.3, 0.9, 1.7, 2.6, 3.8]
  maturity      = [0, 0.3, 0.9, 1, 1]
  m             = 0.2

  survey "autumn" {
    index  = table.survey
    timing = [0.7, 0.8]
  }

  xsa { iterations = 10 }
}

stock "cod" {
  ages                 = assessment.xsa.ages
  plus_group           = true
  year                 = assessment.xsa.next_year
  numbers              = assessment.xsa.next_numbers
  model_first_recruits = true
  past_ssb             = assessment.xsa.past_ssb
  selectivity          = assessment.xsa.selectivity
  weight               = assessment.xsa.recent.weight
  maturity             = assessment.xsa.recent.maturity
}

variable "models" { default = 20 } # each has 10 cells

mortality "true" {
  for_each = seq(1, var.models)
  m        = 0.1 + 0.2 * each.value / var.models
}

recruitment "level" {
  deviation = lognormal({ mean = 1, sd_log = 0.4 })

  constant { recruits = 800 }
}

operating_model "m" {
  for_each    = mortality.true
  stock       = stock.cod
  mortality   = each.value
  recruitment = recruitment.level
}

variable "f" { default = 0.3 }

harvest_rule "level" {
  for_each = seq(0.1, 0.5, 0.05)

  tier "all" {
    from = 0
    f    = each.value
  }
}

harvest_rule "tuned" {
  tier "all" {
    from = 0
    f    = var.f
  }
}

option "rule" {
  for_each     = merge(harvest_rule.level, { tuned = harvest_rule.tuned })
  harvest_rule = each.value

  management {
    assessment         = assessment.xsa
    catch_at_age_error = lognormal({ mean = 1, cv = 0.1, age_rho = 0 })
    as_tac             = true
  }
}

evaluation "trial" {
  models  = [for share in [0.25, 0.5, 0.75] : operating_model.m[ceil(share * var.models)]]
  options = option.rule["tuned"]
  until   = 2024

  objective "ssb" { value = median(run.ssb[2024]) }
}

solve "tuning" {
  vary          = var.f
  between       = [0.05, 1]
  step          = 0.01
  largest_where = evaluation.trial.mean["tuned"].ssb >= 2000
  keep          = option.rule["tuned"]
}

evaluation "all" {
  models  = operating_model.m
  options = merge(option.rule, { tuned = solve.tuning.kept })
  until   = 2024

  objective "ssb" { value = median(run.ssb[2024]) }
  objective "catch" { value = quantile(mean_over(run.catch, seq(2021, 2024)), 0.25) }
  objective "risk" { value = probability(run.lowest_ssb[2024] < 1000) }
}

report "advice" { formats = ["html", "csv"] }
