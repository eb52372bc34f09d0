# Assessments in the loop, which no example has. The stock and its data are illustrative.

locals {
  ages        = seq(1, 6)
  years       = seq(2008, 2019)
  selectivity = [0.2, 0.6, 1, 1, 1, 1]
  weight      = [0.3, 0.8, 1.5, 2.3, 3.1, 4]
  maturity    = [0, 0.3, 0.8, 1, 1, 1]

  # Each year class has its own strength, and each value its own error.
  numbers = {
    for y in local.years : y => [for a in local.ages : (700 + 90 * ((y - a) * 5 % 7)) * exp(-0.45 * (a - 1))]
  }
  catch = {
    for y, n in local.numbers : y => [
      for i, s in local.selectivity : 0.25 * s * n[i] * (0.9 + 0.05 * ((y + 2 * i) % 5))
    ]
  }
  index = { for y, n in local.numbers : y => [for i, x in n : 0.01 * x * (0.8 + 0.1 * ((3 * y + i) % 5))] }
}

assessment "pope" {
  catch_numbers = local.catch
  ages          = local.ages
  plus_group    = true
  fbar_ages     = [3, 4]
  weight        = local.weight
  maturity      = local.maturity
  m             = 0.2

  survey "autumn" {
    index      = local.index
    timing     = [0.7, 0.8]
    power_ages = [1]
  }

  xsa {
    shrink_se   = 1
    taper_years = 20
  }
}

assessment "baranov" {
  catch_numbers = local.catch
  ages          = local.ages
  plus_group    = true
  fbar_ages     = [3, 4]
  weight        = local.weight
  maturity      = local.maturity
  m             = 0.2

  survey "spring" {
    index  = local.index
    timing = 0.25
  }

  xsa {
    catch_equation = "baranov"
  }
}

assessment "cohorts" {
  catch_numbers = local.catch
  ages          = local.ages
  plus_group    = true
  fbar_ages     = [3, 4]
  weight        = local.weight
  maturity      = local.maturity
  m             = 0.2

  cohort_analysis {
    terminal_f = [0.07, 0.2, 0.33, 0.33, 0.33]
  }
}

stock "s" {
  ages                 = local.ages
  plus_group           = true
  year                 = 2020
  numbers              = assessment.pope.next_numbers
  model_first_recruits = true
  weight               = local.weight
  maturity             = local.maturity
  selectivity          = local.selectivity
  fbar_ages            = [3, 4]
}

mortality "m" {
  m = 0.2
}

recruitment "r" {
  constant {
    recruits = lognormal({ median = 1000, sd_log = 0.3 })
  }
}

harvest_rule "r" {
  tier "all" {
    from = 0
    f    = 0.3
  }
}

projection "managed" {
  for_each     = { pope = assessment.pope, baranov = assessment.baranov, cohorts = assessment.cohorts }
  stock        = stock.s
  mortality    = mortality.m
  recruitment  = recruitment.r
  harvest_rule = harvest_rule.r
  until        = 2024

  management {
    assessment         = each.value
    catch_at_age_error = lognormal({ mean = 1, cv = 0.1, age_rho = 0 })
    as_tac             = true
    interval           = 2
  }
}

# A mean has the last bits of every trajectory in it.
output "means" {
  value = {
    for name, p in projection.managed : name => {
      seen_ssb  = mean(p.seen_ssb)
      catch     = mean(p.catch)
      last_fbar = mean(p.assessed.last_fbar)
      mohns_rho = mean(p.assessed.mohns_rho)
    }
  }
}
