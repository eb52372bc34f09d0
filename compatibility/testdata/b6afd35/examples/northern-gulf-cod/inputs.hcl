# ILLUSTRATIVE INPUTS. The paper's inputs at age are unpublished, so these are made up: a growth curve, an ogive,
# a selectivity and a mortality schedule of a plausible shape. Three numbers, each marked "set by", are then fixed
# by three figures in the paper. The plan illustrates the paper's analyses. It does not reproduce its results.

locals {
  ages = seq(2, 11)

  weight      = [for age in local.ages : 8.5 * pow(1 - exp(-0.13 * age), 3)] # kg, von Bertalanffy
  maturity    = [for age in local.ages : 1 / (1 + exp(-1.5 * (age - 5)))]
  selectivity = [for age in local.ages : 1 / (1 + exp(-1.5 * (age - 6)))]
  m_2003      = [for age in local.ages : 0.25 + 0.6 * exp(-(age - 2) / 1.5)]

  mean_recruits = 76000 # thousands; set by the long-run SSB of just under 100,000 t with the M of 2003
  extra_m       = 0.17  # at ages 4 and older; set by the long-run SSB of about 42,000 t with recent M
  ssb_2022      = 42000 # the first year's numbers are set by this

  m_recent = [for i, age in local.ages : local.m_2003[i] + (age >= 4 ? local.extra_m : 0)]

  # The stock starts with the age structure that recent M leads to. The last age is a plus group.
  survivors = [
    for i, m in local.m_recent :
    exp(-sum(slice(local.m_recent, 0, i))) / (i == length(local.ages) - 1 ? 1 - exp(-m) : 1)
  ]
  ssb_per_recruit = sum([for i, alive in local.survivors : alive * local.maturity[i] * local.weight[i]])
  numbers_2023    = [for alive in local.survivors : alive * local.ssb_2022 / local.ssb_per_recruit]
}

stock "cod" {
  description = "Illustrative numbers, weights, maturity and selectivity"
  ages        = local.ages
  plus_group  = true
  year        = 2023
  numbers     = lognormal({ mean = local.numbers_2023, cv = 0.2 })
  weight      = local.weight
  maturity    = local.maturity
  selectivity = local.selectivity
}

# As in the paper, the level of M and that of recruitment are themselves uncertain, and so are drawn once for each
# trajectory. Each year then varies about its trajectory's level.

locals {
  m_level       = lognormal({ median = 1, sd_log = 0.05, per = "trajectory" })
  recruit_level = lognormal({ mean = local.mean_recruits, cv = 0.07, per = "trajectory" })
  year_class    = lognormal({ mean = 1, cv = 0.35 })
}

mortality "moratorium" {
  description = "Illustrative M for 2003, the last year without directed fishing"
  m           = lognormal({ median = local.m_level * local.m_2003, sd_log = 0.1 })
}

mortality "recent" {
  description = "Illustrative M for 2019 to 2021, which hides some unreported fishing"
  m           = lognormal({ median = local.m_level * local.m_recent, sd_log = 0.1 })
}

recruitment "since_1991" {
  description = "An illustrative mean since 1991, whatever the SSB"
  deviation   = local.year_class

  constant {
    recruits = local.recruit_level
  }
}

recruitment "two_regimes" {
  description = "An illustrative curve, up to the higher recruitment of the years before 1991"
  deviation   = local.year_class

  logistic {
    low      = local.recruit_level
    high     = 3 * local.recruit_level
    midpoint = 100000
    width    = 10000
  }
}
