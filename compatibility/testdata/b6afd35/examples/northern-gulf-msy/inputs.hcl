# The paper prints its selectivity, its natural mortalities and its hockey stick, and those are used as they stand.
# It prints no weights, maturities, numbers or stock-recruit pairs. Those are ILLUSTRATIVE: made up to be of a
# plausible shape, and not fitted to the paper's results.

table "fishery" {
  description = "Selectivity, from the paper's annex"
  file        = "selectivity.csv"
}

table "history" {
  description = "Illustrative, not an assessment: a large stock until the late 1980s, and a small one since"
  file        = "illustrative_history.csv"
}

locals {
  ages = seq(3, 13)

  # Illustrative: von Bertalanffy growth in kg, with the catch taken at mid-year, and a logistic ogive.
  weight       = [for age in local.ages : 7 * pow(1 - exp(-0.16 * age), 3)]
  catch_weight = [for age in local.ages : 7 * pow(1 - exp(-0.16 * (age + 0.5)), 3)]
  maturity     = [for age in local.ages : 1 / (1 + exp(-1.5 * (age - 5)))]

  # Illustrative: each starting stock has the age structure of a total mortality of 0.5, and the history's SSB.
  structure     = [for age in local.ages : exp(-0.5 * (age - 3))]
  structure_ssb = sum([for i, n in local.structure : n * local.maturity[i] * local.weight[i]])
  ssb_in        = zipmap(table.history.year, table.history.ssb)

  # Recruits enter at age 3, so they belong to the SSB of three years before.
  pairs = stock_recruit(table.history.ssb, table.history.recruits, 3)
}

stock "from" {
  description = "Illustrative but for its selectivity"
  for_each    = [1983, 2012]

  ages         = local.ages
  plus_group   = false
  year         = each.value
  numbers      = [for n in local.structure : n * local.ssb_in[each.key] / local.structure_ssb]
  weight       = local.weight
  catch_weight = local.catch_weight
  maturity     = local.maturity
  selectivity  = table.fishery.selectivity
}

mortality "of" {
  for_each = {
    "0.15" = 0.15
    "0.2"  = 0.2
    "0.25" = 0.25
    "0.3"  = 0.3
    "0.4"  = 0.4

    # A shifted, capped beta, each year averaged with the year before.
    "0.2-0.4" = moving_average(beta({ a = 1.6, b = 30, shift = 0.2, clip = [null, 0.4] }), 2)
  }
  m = each.value
}

recruitment "hockey_stick" {
  description = "From the paper's annex"

  hockey_stick {
    breakpoint = 190156
    plateau    = 109505.9
  }
}

recruitment "smoother" {
  description = "A smooth of the illustrative pairs. It is depensatory, as the paper's is"

  smoother {
    ssb      = local.pairs.ssb
    recruits = local.pairs.recruits
  }
}

recruitment "either" {
  description = "The hockey stick or the smoother, picked afresh each year"

  mixture {
    models = [recruitment.hockey_stick, recruitment.smoother]
  }
}

recruitment "random" {
  description = "Any of the illustrative recruitments, whatever the SSB"

  resample {
    recruits = table.history.recruits
  }
}
