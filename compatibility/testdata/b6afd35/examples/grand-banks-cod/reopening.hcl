# NAFO's precautionary framework: only by-catch while the stock is under a buffer, a jump in F when the fishery
# re-opens, and a ramp up to F0.1 at the target.
#
# The paper gives the framework's shape and the by-catch F. The buffer's risk, the F on re-opening and the target
# are illustrative.

performance "moratorium" {
  description = "Finds the SSB at which the stock has a 10% chance of being under its limit"
  projection  = projection.bins["full/bycatch"]
  limit       = target.full.ssb
  risk        = 0.1
}

harvest_rule "nafo" {
  reference = performance.moratorium.buffer

  tier "moratorium" {
    from   = 0
    f      = local.fishing.bycatch
    closed = true
  }

  tier "reopened" {
    from = 1
    f    = 0.1
    ramp = true
  }

  tier "target" {
    from = 2
    f    = local.fishing.f01
  }
}

projection "nafo" {
  stock        = stock.cod
  mortality    = mortality.constant
  recruitment  = recruitment.full
  harvest_rule = harvest_rule.nafo
  until        = 2036
}

performance "nafo" {
  projection = projection.nafo
  limit      = target.full.ssb
}

output "reopening" {
  description = "Under the NAFO framework, with all year classes"
  value = {
    buffer        = performance.moratorium.buffer
    year          = performance.nafo.reopening_year
    catch_then    = performance.nafo.reopening_catch
    p_close_again = performance.nafo.p_close_again
    share_closed  = performance.nafo.tier_share.moratorium
  }
}
