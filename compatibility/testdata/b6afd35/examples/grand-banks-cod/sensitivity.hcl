# The paper's sensitivity run: the low regime with its history split at 35,000 t. Only the poorest year classes
# are then left below the limit, and the stock does not recover even with no fishing.

recruitment "split_at_35000" {
  bins {
    ssb      = local.since_1982.ssb
    recruits = local.since_1982.recruits
    breaks   = [35000]
  }
}

projection "split_at_35000" {
  stock       = stock.cod
  mortality   = mortality.constant
  recruitment = recruitment.split_at_35000
  f           = 0
  until       = 2036
}

recovery "split_at_35000" {
  projection = projection.split_at_35000
  target     = target.low
}
