# How far must mortality fall, and how much could be removed, for the stock to rebuild at all?
# Each search assumes the recruitment since 1991, and then also tries its answer with two regimes.

variable "share_of_m" {
  description = "The share of recent M that remains at ages 4 and older"
  default     = 0.68
}

mortality "reduced" {
  m = mortality.recent.m

  scale {
    by   = var.share_of_m
    ages = seq(4, 11)
  }
}

tmin "reduced" {
  for_each    = ["since_1991", "two_regimes"]
  stock       = stock.cod
  mortality   = mortality.reduced
  recruitment = recruitment[each.key]
  target      = target.rebuilt
  until       = local.horizon
}

solve "share_of_m" {
  vary          = var.share_of_m
  between       = [0.4, 1]
  step          = 0.01
  largest_where = tmin.reduced["since_1991"].reached
  keep          = { for name, t in tmin.reduced : name => t.years }
}

variable "removals" {
  description = "Constant total removals, in tonnes a year"
  default     = 4300
}

projection "constant" {
  for_each    = ["since_1991", "two_regimes"]
  stock       = stock.cod
  mortality   = mortality.moratorium
  recruitment = recruitment[each.key]
  catch       = var.removals
  until       = local.horizon
}

recovery "constant" {
  for_each   = projection.constant
  projection = each.value
  target     = target.rebuilt
}

solve "removals" {
  vary          = var.removals
  between       = [0, 8000]
  step          = 100
  largest_where = recovery.constant["since_1991"].reached
  keep          = { for name, r in recovery.constant : name => r.years }
}

output "scope" {
  description = "The most that still lets the stock rebuild, and the years that it then takes under each recruitment"
  value = {
    share_of_m = merge({ largest = solve.share_of_m.value }, solve.share_of_m.kept)
    removals   = merge({ largest = solve.removals.value }, solve.removals.kept)
  }
}
