# The ways that the stock might be. ILLUSTRATIVE: the stock is invented, and its history was simulated.

table "at_age" {
  file = "illustrative_at_age.csv"
}

table "history" {
  file = "illustrative_history.csv"
}

stock "invented" {
  ages        = seq(1, 8)
  plus_group  = true
  year        = 2026
  numbers     = lognormal({ mean = table.at_age.numbers, cv = 0.2 })
  weight      = table.at_age.weight
  maturity    = table.at_age.maturity
  selectivity = table.at_age.selectivity
  past_ssb    = table.history.ssb
  past_catch  = table.history.catch
}

locals {
  models = {
    base           = { role = "reference", plausibility = 2, m = 0.25, steepness = 0.75, creep = 0 }
    low_steepness  = { role = "reference", plausibility = 1, m = 0.25, steepness = 0.6, creep = 0 }
    high_steepness = { role = "reference", plausibility = 1, m = 0.25, steepness = 0.9, creep = 0 }
    m_rises        = { role = "robustness", plausibility = 1, m = 0.35, steepness = 0.75, creep = 0 }
    survey_creep   = { role = "robustness", plausibility = 1, m = 0.25, steepness = 0.75, creep = 0.02 }
  }
}

mortality "of" {
  for_each = local.models
  m        = each.value.m
}

recruitment "of" {
  for_each  = local.models
  deviation = lognormal({ mean = 1, sd_log = 0.4, rho = 0.3 })

  beverton_holt {
    steepness = each.value.steepness
    r0        = 10000
    spr0      = 5.15
  }
}

# Its catchability is fitted to the stock's past SSB.
survey "trawl" {
  for_each   = local.models
  measure    = "ssb"
  creep      = each.value.creep
  error      = lognormal({ mean = 1, cv = 0.2 })
  past_index = table.history.index
}

operating_model "m" {
  for_each     = local.models
  stock        = stock.invented
  mortality    = mortality.of[each.key]
  recruitment  = recruitment.of[each.key]
  surveys      = { trawl = survey.trawl[each.key] }
  role         = each.value.role
  plausibility = each.value.plausibility
}
