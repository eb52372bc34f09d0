report "northern-gulf-msy" {
  description  = "After Duplisea (2013). Where the paper prints no input, the plan's is illustrative."
  numbers_unit = "thousands"
}
