# The paper's second method, its Table 4: recruits are drawn from the whole history, more often from years
# with a similar SSB.
#
# The paper prints neither its bandwidth nor the covariance of its numbers, so the bandwidth is cross-validated
# here and the ages are independent. Its table implies three more things: ages 3 to 14 only, the printed numbers
# as medians, and about 200 recruits in 2000 and 2001.

locals {
  to_14 = subset(table.at_age, "age", 3, 14)
}

stock "to_14" {
  ages         = seq(3, 14)
  plus_group   = false
  year         = 1999
  numbers      = lognormal({ median = local.to_14.numbers_1999, cv = local.to_14.cv })
  weight       = start_of_year_weight(local.to_14.mid_year_weight)
  catch_weight = local.to_14.mid_year_weight
  maturity     = local.to_14.maturity
  selectivity  = local.to_14.selectivity
}

recruitment "kernel" {
  for_each       = { full = table.history, low = local.since_1982 }
  first_recruits = [200, 200]

  kernel {
    ssb      = each.value.ssb
    recruits = each.value.recruits
  }
}

projection "kernel" {
  for_each    = local.scenarios
  stock       = stock.to_14
  mortality   = mortality.constant
  recruitment = recruitment.kernel[each.value.regime]
  f           = each.value.f
  until       = 2020
}

recovery "kernel" {
  for_each   = local.scenarios
  projection = projection.kernel[each.key]
  target     = target[each.value.regime]
}
