# The paper's production curves (its Figures 6 and 7): long-run yield against F and against biomass, in each regime.
# The last five years stand for the equilibrium, as in the paper. The stock is still growing by then, so
# `settled` is false: with more `years`, the low regime climbs further.

equilibrium "production" {
  for_each     = ["full", "low"]
  stock        = stock.cod
  mortality    = mortality.constant
  recruitment  = recruitment[each.key]
  f            = seq(0, 0.7, 0.025)
  years        = 38 # to 2036
  average_last = 5

  warn_unsettled = false
}

output "low_over_full_msy" {
  description = "The low regime's MSY as a share of the other's. The paper finds about a tenth"
  value       = equilibrium.production["low"].msy / equilibrium.production["full"].msy
}
