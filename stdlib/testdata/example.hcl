# An illustrative stock, for ExampleRun. SSB in 2031 is 1000 * exp(-(0.2 + f)) * 2 tonnes.
variable "f" {
  type    = number
  default = 0
}

stock "cod" {
  ages        = [1, 2]
  plus_group  = false
  year        = 2030
  numbers     = [1000, 500]
  weight      = [1, 2]
  maturity    = [0, 1]
  selectivity = 1
}

mortality "usual" { m = 0.2 }

recruitment "steady" {
  constant { recruits = 1000 }
}

projection "fished" {
  stock       = stock.cod
  mortality   = mortality.usual
  recruitment = recruitment.steady
  f           = var.f
  until       = 2031
}

output "ssb" { value = median(projection.fished.ssb) }
