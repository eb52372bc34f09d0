# The paper's three projections (its section 8). Each trajectory follows one posterior
# draw: its numbers, M, selectivity, recruits per spawner and F all belong together.

stock "cod" {
  ages       = assessment.cod.ages
  plus_group = true
  fbar_ages  = assessment.cod.fbar_ages

  year                 = assessment.cod.next_year
  numbers              = assessment.cod.next_numbers
  model_first_recruits = true # nothing has seen the recruits of 2008
  past_ssb             = assessment.cod.past_ssb
  selectivity          = assessment.cod.selectivity

  # Both weights come from the same year. The ogive of 2007 only repeats that of 2006.
  weight       = resample(by_year(table.stock_weight, seq(2005, 2007)), { stream = "growth" })
  catch_weight = resample(by_year(table.catch_weight, seq(2005, 2007)), { stream = "growth" })
  maturity     = resample(by_year(table.maturity, seq(2004, 2006)))
}

mortality "cod" {
  m = assessment.cod.m
}

recruitment "cod" {
  proportional {
    recruits_per_spawner = assessment.cod.recruits_per_spawner
  }
}

projection "option" {
  for_each = {
    recent = assessment.cod.recent_f
    f01    = assessment.cod.f01
    high   = mean_by_draw(assessment.cod.fbar, seq(1988, 1995))
  }
  stock       = stock.cod
  mortality   = mortality.cod
  recruitment = recruitment.cod
  f           = each.value
  until       = 2011
}

output "projected_f" {
  value = { for name, p in projection.option : name => median(p.f[2008]) }
}

output "projected_ssb" {
  value = { for name, p in projection.option : name => median(p.ssb) }
}

output "projected_yield" {
  value = { for name, p in projection.option : name => median(p.catch) }
}

output "projected_p_below_blim" {
  value = { for name, p in projection.option : name => p_below(p.ssb, local.blim) }
}
