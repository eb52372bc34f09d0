# An empty report holds everything in the plan. This one only adds a subtitle and the unit of numbers.
report "grand-banks-cod" {
  description  = "NAFO 3NO, after Rivard, Shelton and Stansbury (1999)"
  numbers_unit = "thousands"
}
