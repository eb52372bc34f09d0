# An empty report holds everything in the plan. This one only adds a subtitle and the unit of numbers.
report "grand-banks-cod" {
  description  = "NAFO 3NO, after Rivard, Shelton and Stansbury (1999)"
  numbers_unit = "thousands"
}

# One figure for a slide, as files.
report "slide" {
  formats = ["svg", "png"]

  figure {
    show  = "ssb"
    title = "Grand Banks cod: spawning stock biomass under four levels of fishing"
    until = 2016
    of = {
      for level, f in local.fishing : format("F = %.2f", f) => recovery.bins["full/${level}"]
    }
  }
}
