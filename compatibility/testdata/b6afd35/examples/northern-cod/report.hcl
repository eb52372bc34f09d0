report "northern-cod" {
  description  = "NAFO 2J3KL, after Rice and Evans (1986). The stock and recruit pairs are made up, so the results only show the method."
  numbers_unit = "thousands"
}
