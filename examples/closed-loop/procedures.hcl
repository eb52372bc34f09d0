# Three candidates. Each has one constant, in a variable of its own name, and a higher value means more catch.

variable "constant" {
  description = "The catch, as a share of the mean of 2021 to 2025"
  default     = 1
}

procedure "constant" {
  description = "The same catch every year, whatever the survey says"
  catch       = var.constant * mean(in_years(seen.catch, seq(2021, 2025)))
}

variable "trend" {
  description = "What the TAC is multiplied by while the survey is level"
  default     = 1
}

procedure "trend" {
  description = "The TAC follows the survey's trend"

  let {
    slope = log_slope(last(seen.index["trawl"], 5))
  }

  catch = seen.advice * (var.trend + let.slope)
}

variable "rate" {
  description = "The catch for each unit of the index, as a share of that of 2021 to 2025"
  default     = 1
}

procedure "rate" {
  description = "The TAC is in proportion to the survey, and less than that when the survey is low"

  let {
    recent    = mean(last(seen.index["trawl"], 3))
    reference = mean(in_years(seen.index["trawl"], seq(2021, 2025)))
    past_rate = mean(in_years(seen.catch, seq(2021, 2025))) / let.reference
    brake     = min(1, let.recent / let.reference)
  }

  catch = var.rate * let.past_rate * let.recent * let.brake
}

option "candidate" {
  for_each  = { constant = procedure.constant, trend = procedure.trend, rate = procedure.rate }
  procedure = each.value

  management {
    previous_tac = local.last_tac
    max_increase = 0.2
    max_decrease = 0.3
  }
}
