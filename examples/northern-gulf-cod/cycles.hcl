# Recruitment comes in cycles. Need the projections have them too?

table "history" {
  description = "Illustrative, not an assessment or a survey: simulated with two regimes and a cycle of 8.2 years"
  file        = "illustrative_history.csv"
}

# The paper's Figure 6: the periodogram and autocorrelation of log recruitment about the mean of its regime.

recruitment_diagnostics "all_years" {
  recruits = subset(table.history, "year", 1973, 2022).recruits
  regimes  = 1991
}

recruitment_diagnostics "last_30_years" {
  recruits = subset(table.history, "year", 1993, 2022).recruits
}

# Its Figures 7 and 8: 50 years of a cycle, against the same recruits in random order, from two points of the cycle.

locals {
  peak_year = { rising = 2026, falling = 2022 }
}

recruitment "cyclic" {
  for_each = local.peak_year

  cycle {
    mean      = local.mean_recruits
    amplitude = 0.5
    period    = 8.2
    peak      = each.value
  }
}

recruitment "permuted" {
  for_each = local.peak_year

  cycle {
    mean      = local.mean_recruits
    amplitude = 0.5
    period    = 8.2
    peak      = each.value
    permute   = 50
  }
}

projection "cyclic" {
  for_each    = recruitment.cyclic
  stock       = stock.cod
  mortality   = mortality.moratorium
  recruitment = each.value
  until       = 2073
}

projection "permuted" {
  for_each    = recruitment.permuted
  stock       = stock.cod
  mortality   = mortality.moratorium
  recruitment = each.value
  until       = 2073
}

output "cyclic_over_permuted" {
  description = "Mean SSB with cycles as a share of that without, over the nine years about each year. The start matters only at first"
  value = {
    for start in keys(local.peak_year) : start => {
      for year in [2028, 2033, 2040, 2050, 2065] : year => (
        mean(mean_over(projection.cyclic[start].ssb, seq(year - 4, year + 4))) /
        mean(mean_over(projection.permuted[start].ssb, seq(year - 4, year + 4)))
      )
    }
  }
}
