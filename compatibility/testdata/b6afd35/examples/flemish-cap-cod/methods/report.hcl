report "methods" {
  numbers_unit = "thousands"
}
