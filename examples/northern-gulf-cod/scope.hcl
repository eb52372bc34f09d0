# How far must mortality fall, and how much could be removed, for the stock to rebuild at all?
# Each search assumes the recruitment since 1991, and also reports its answer's year with two regimes.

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
  keep          = { for name, t in tmin.reduced : name => t.year }
}

variable "removals" {
  description = "Constant total removals, in tonnes a year"
  default     = 4300
}

option "constant" {
  catch = var.removals
}

solve "removals" {
  vary          = var.removals
  between       = [0, 8000]
  step          = 100
  largest_where = evaluation.options.mean["constant"].rebuilt != null
  keep          = { for name, cell in evaluation.options.value["constant"] : name => cell.rebuilt }
}

output "scope" {
  description = "The most that still lets the stock rebuild, and the year in which it then does under each recruitment"
  value = {
    share_of_m = merge({ largest = solve.share_of_m.value }, solve.share_of_m.kept)
    removals   = merge({ largest = solve.removals.value }, solve.removals.kept)
  }
}
