# Flemish Cap cod (NAFO 3M), from catches and a survey to advice, as in Fernández, Cerviño,
# Saborido-Rey and Vázquez (2008), NAFO SCR Doc. 08/26. The data are its Tables 1 to 4, in
# thousands, kg and tonnes, and the priors are its Table 5.

plan {
  title        = "Flemish Cap cod: the 2008 assessment"
  seed         = 2008
  trajectories = 40000
}

variable "run" {
  description = "Which of the paper's six runs; it adopts run 6."
  default     = 6
}

variable "power_mean" {
  description = "The prior mean of the survey's power at ages 1 and 2. The text has 1, and Table 5 has 0.7."
  default     = 1
}

table "catch_numbers" {
  file = "data/catch_numbers.csv"
}

table "total_catch" {
  file = "data/total_catch.csv"
}

table "survey" {
  file = "data/survey_index.csv"
}

table "stock_weight" {
  file = "data/stock_weight.csv"
}

table "catch_weight" {
  file = "data/catch_weight.csv"
}

table "maturity" {
  file = "data/maturity.csv"
}

locals {
  run_1 = {
    m            = 0.2
    m_cv         = 0
    total_only   = []
    survivors_f  = [0.0001, 0.1, 0.5, 0.7, 0.7, 0.7, 0.7]
    survivors_cv = 1
    gap_f        = [0.0001, 0.005, 0.01, 0.01, 0.01, 0.005, 0.005]
    gap_f_cv     = 0.7
  }
  changes = {
    1 = {}
    2 = { total_only = [2006, 2007] }
    3 = { gap_f = [0.0001, 0.05, 0.1, 0.1, 0.1, 0.1, 0.1], gap_f_cv = 1 }
    4 = { survivors_f = [0.0001, 0.15, 0.5, 0.8, 0.8, 0.8, 0.8], survivors_cv = 1.5 }
    5 = { m_cv = 0.75 }
    6 = { m = 0.218, m_cv = 0.3 }
  }
  run = merge(local.run_1, local.changes[var.run])

  # What would be left of 15 million recruits at the end of each age.
  survivors = [for age in seq(1, 7) : 15000 * exp(-local.run.m * age - sum(slice(local.run.survivors_f, 0, age)))]

  blim = 14000
}

assessment "cod" {
  catch_numbers       = table.catch_numbers # blank from 2002 to 2005
  total_catch         = table.total_catch.catch
  ignore_catch_at_age = local.run.total_only
  zero_catch          = 0.01
  plus_group          = true
  fbar_ages           = seq(3, 5)

  weight       = table.stock_weight
  catch_weight = table.catch_weight
  maturity     = table.maturity
  m            = local.run.m_cv == 0 ? local.run.m : lognormal({ median = local.run.m, cv = local.run.m_cv })

  survey "eu" {
    index  = table.survey # ages 8 to 14 are summed into the plus group
    timing = [0.5, 0.58]
    zeros  = 1

    catchability = lognormal({ median = 1, sd_log = sqrt(5) })
    precision    = gamma({ shape = 2, rate = 0.07 })
    power_ages   = [1, 2]
    power        = normal({ mean = var.power_mean, sd = 0.5 })
  }

  bayesian {
    survivors      = lognormal({ median = local.survivors, cv = local.run.survivors_cv })
    f              = lognormal({ median = local.run.gap_f, cv = local.run.gap_f_cv })
    total_catch_cv = 0.05
  }
}

output "ssb" {
  value = median(assessment.cod.ssb)
}

output "recruits" {
  value = median(assessment.cod.recruits)
}

output "fbar" {
  value = median(assessment.cod.fbar)
}

output "p_below_blim" {
  value = p_below(assessment.cod.ssb, local.blim)
}

output "m" {
  description = "Natural mortality: the posterior median, or the value assumed."
  value       = local.run.m_cv == 0 ? local.run.m : assessment.cod.parameters.m.median
}

output "least_ess" {
  description = "The least bulk effective size of log SSB over the years."
  value       = floor(min(values(assessment.cod.ssb_ess)...))
}
