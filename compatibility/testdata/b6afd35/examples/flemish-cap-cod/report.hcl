report "flemish-cap-cod" {
  description  = "NAFO 3M, after Fernández, Cerviño, Saborido-Rey and Vázquez (2008)"
  numbers_unit = "thousands"
  limit        = local.blim
}
