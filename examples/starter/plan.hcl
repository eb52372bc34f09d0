# A small rebuilding plan to start from. The stock is illustrative: put your own numbers in at_age.csv.
#
#   stockplan run            prints the results, and writes a report into out/
#   stockplan doc stock      describes a block
#   stockplan diff           says what your edits since the last commit did

plan {
  title = "An illustrative rebuilding plan"
}

# Thousands of fish, and kg, so that biomass is in tonnes.
table "at_age" {
  file = "at_age.csv"
}

stock "mine" {
  ages        = seq(2, 8)
  plus_group  = true # the last age holds all older fish
  year        = 2027
  numbers     = lognormal({ mean = table.at_age.numbers, cv = 0.25 }) # a distribution will do wherever a number would
  weight      = table.at_age.weight
  maturity    = table.at_age.maturity
  selectivity = table.at_age.selectivity
}

mortality "usual" {
  m = 0.25
}

recruitment "recent" {
  # Recruits fall in proportion to SSB below the breakpoint.
  hockey_stick {
    breakpoint = 10000
    plateau    = 12000
  }

  deviation = lognormal({ mean = 1, cv = 0.4 })
}

# Rebuilt means only a 25% chance of being under the limit.
target "rebuilt" {
  limit  = 30000
  risk   = 0.25
  sd_log = 0.2
}

# How soon could the stock rebuild with no fishing?
tmin "closed" {
  stock       = stock.mine
  mortality   = mortality.usual
  recruitment = recruitment.recent
  target      = target.rebuilt
}

# Each tier applies from a share of the limit up to the next tier.
harvest_rule "proposed" {
  reference = target.rebuilt.limit

  tier "critical" {
    from  = 0
    catch = 300
  }

  tier "cautious" {
    from  = 0.6
    catch = 1000
  }

  tier "healthy" {
    from = 1.2
    f    = 0.1
  }
}

projection "proposed" {
  stock        = stock.mine
  mortality    = mortality.usual
  recruitment  = recruitment.recent
  harvest_rule = harvest_rule.proposed
  until        = 2050
}

recovery "proposed" {
  projection = projection.proposed
  target     = target.rebuilt
}

# A check that fails makes the run exit with code 3.
check "in_time" {
  condition = recovery.proposed.reached && recovery.proposed.years <= 2 * tmin.closed.years
  message   = "The rule must rebuild the stock within twice Tmin."
}

output "rebuilt_in" {
  value = recovery.proposed.year
}

output "ssb_in_2040" {
  value = median(projection.proposed.ssb[2040])
}
