# Three management procedures, tuned to the same risk and then compared. All the data are ILLUSTRATIVE.

plan {
  title        = "Procedures in closed loop (illustrative data)"
  trajectories = 2000
}

locals {
  limit    = 8000 # tonnes of SSB
  target   = 16000
  last_tac = in_years(table.history.catch, 2025)
}

# 1. Tune each candidate: the most catch that leaves a 60% chance of the target in 2045.

evaluation "untuned" {
  models  = { for name, model in operating_model.m : name => model if model.role == "reference" }
  options = option.candidate
  until   = 2045

  objective "target" {
    title    = "Chance that SSB is above the target in 2045"
    value    = probability(run.ssb[2045] > local.target)
    at_least = 0.6
  }
}

solve "tuning" {
  description   = "The most that leaves a 60% chance of the target"
  for_each      = option.candidate
  vary          = var[each.key]
  between       = [0.4, 1.6]
  step          = 0.001
  largest_where = evaluation.untuned.mean[each.key].target >= 0.6
  keep          = each.value
}

# 2. Compare the tuned candidates, under the robustness models too.

evaluation "tuned" {
  models  = operating_model.m
  options = [for search in solve.tuning : search.kept]
  until   = 2045

  objective "target" {
    title = "Chance that SSB is above the target in 2045"
    value = probability(run.ssb[2045] > local.target)
  }

  objective "risk" {
    title   = "Chance that SSB is ever under the limit from 2031 to 2045"
    value   = probability(min_over(run.ssb, seq(2031, 2045)) < local.limit)
    at_most = 0.1
  }

  objective "early_catch" {
    title = "Median of the mean catch of 2026 to 2030"
    value = median(mean_over(run.catch, seq(2026, 2030)))
  }

  objective "late_catch" {
    title = "Median of the mean catch of 2036 to 2045"
    value = median(mean_over(run.catch, seq(2036, 2045)))
  }
}

# 3. Give this year's advice from the tuned option: its procedure, and then its caps.

output "advice" {
  value = advice(solve.tuning["rate"].kept, {
    year   = 2026
    advice = local.last_tac
    index  = { trawl = table.history.index }
    catch  = table.history.catch
  })
}

# 4. In later years, check the survey against what the test expected. These three values are invented too.

indicator "protocol" {
  projection  = evaluation.tuned.run["rate"]["base"]
  alternative = evaluation.tuned.run["rate"]["m_rises"]
  surveys     = { trawl = { 2026 = 118, 2027 = 152, 2028 = 131 } }
  band        = [0.05, 0.95]
}

report "evaluation" {
  limit     = local.limit
  scenarios = { for name, runs in evaluation.tuned.run : name => runs["base"] }
}
