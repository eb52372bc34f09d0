# The README's decision table is drawn from this plan. The stock is illustrative.

stock "cod" {
  ages        = seq(3, 7)
  plus_group  = true
  year        = 2027
  numbers     = lognormal({ mean = [9000, 5000, 2500, 1200, 800], cv = 0.25 })
  weight      = [0.4, 0.8, 1.4, 2.1, 3.6]
  maturity    = [0, 0.2, 0.6, 0.9, 1]
  selectivity = [0.1, 0.4, 0.8, 1, 1]
}

mortality "natural" {
  for_each = { usual = 0.3, high = 0.33 }
  m        = each.value
}

recruitment "recent" {
  resample { recruits = [6200, 11800, 9400, 7100, 14500, 8800] }
}

operating_model "mortality" {
  for_each    = mortality.natural
  stock       = stock.cod
  mortality   = each.value
  recruitment = recruitment.recent
}

option "tac" {
  for_each = seq(0, 4000, 1000)
  catch    = each.value
}

evaluation "advice" {
  models  = operating_model.mortality
  options = option.tac
  until   = 2037

  objective "rebuilt" {
    title    = "Chance that SSB reaches 30,000 t in 2037"
    value    = probability(run.ssb[2037] >= 30000)
    at_least = 0.6
  }

  objective "low" {
    title   = "Chance that SSB is under 15,000 t in 2030"
    value   = probability(run.ssb[2030] < 15000)
    at_most = 0.1
  }

  objective "ssb" {
    title = "Median SSB in 2037"
    value = median(run.ssb[2037])
  }

  objective "catch" {
    title = "Median catch in 2030"
    value = median(run.catch[2030])
  }
}

report "advice" {
  formats = ["svg"]

  table {
    show  = "decision"
    title = "An illustrative stock: the mean and range of two models of natural mortality"
  }
}
