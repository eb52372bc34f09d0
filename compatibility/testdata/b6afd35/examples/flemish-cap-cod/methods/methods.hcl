# Flemish Cap cod by the three methods that Fernández and others (2008) compare. The Bayesian VPA
# is their run 1. They do not print the settings of their XSA, so those here are illustrative.

plan {
  title = "Flemish Cap cod: three methods"
  seed  = 2008
}

table "data" {
  for_each = ["catch_numbers", "total_catch", "survey_index", "survey_se", "stock_weight", "catch_weight", "maturity"]
  file     = "../data/${each.key}.csv"
}

locals {
  survivors_f = [0.0001, 0.1, 0.5, 0.7, 0.7, 0.7, 0.7]
}

assessment "bayesian" {
  catch_numbers = table.data["catch_numbers"]
  total_catch   = table.data["total_catch"]
  weight        = table.data["stock_weight"]
  catch_weight  = table.data["catch_weight"]
  maturity      = table.data["maturity"]
  m             = 0.2
  zero_catch    = 0.01
  plus_group    = true
  fbar_ages     = seq(3, 5)

  survey "eu" {
    index        = table.data["survey_index"]
    timing       = [0.5, 0.58]
    zeros        = 1
    catchability = lognormal({ median = 1, sd_log = sqrt(5) })
    power_ages   = [1, 2]
  }

  bayesian {
    survivors = lognormal({ median = [for age in seq(1, 7) : 15000 * exp(-0.2 * age - sum(slice(local.survivors_f, 0, age)))], cv = 1 })
    f         = lognormal({ median = [0.0001, 0.005, 0.01, 0.01, 0.01, 0.005, 0.005], cv = 0.7 })
  }
}

assessment "xsa" {
  last_year = 2001 # XSA needs catch at age in every year
  peels     = 2

  catch_numbers = table.data["catch_numbers"]
  weight        = table.data["stock_weight"]
  catch_weight  = table.data["catch_weight"]
  maturity      = table.data["maturity"]
  m             = 0.2
  zero_catch    = 0.01
  plus_group    = true
  fbar_ages     = seq(3, 5)

  survey "eu" {
    index      = table.data["survey_index"]
    timing     = [0.5, 0.58]
    zeros      = 1
    power_ages = [1, 2]
  }

  # Fishing all but stopped in 1999, so the F of earlier years is no guide to the last.
  xsa {
    plateau_age = 4
    shrink      = false
  }
}

assessment "survey_based" {
  catch_numbers = table.data["catch_numbers"]
  total_catch   = table.data["total_catch"]
  weight        = table.data["stock_weight"]
  catch_weight  = table.data["catch_weight"]
  maturity      = table.data["maturity"]
  m             = 0.2
  zero_catch    = 0.01
  plus_group    = true
  fbar_ages     = seq(3, 5)

  survey "eu" {
    index          = table.data["survey_index"]
    standard_error = table.data["survey_se"]
    timing         = [0.5, 0.58]
    zeros          = 1
    power_ages     = [1, 2]
  }

  survey_based {
    xsa_until   = 2001
    plateau_age = 4
    shrink      = false
  }
}

locals {
  methods = { bayesian = assessment.bayesian, xsa = assessment.xsa, survey_based = assessment.survey_based }
}

output "ssb" {
  value = { for name, a in local.methods : name => median(a.ssb) }
}

output "recruits" {
  value = { for name, a in local.methods : name => median(a.recruits) }
}

output "fbar" {
  value = { for name, a in local.methods : name => median(a.fbar) }
}

output "p_below_blim_2007" {
  value = { for name in ["bayesian", "survey_based"] : name => p_below(local.methods[name].ssb[2007], 14000) }
}
