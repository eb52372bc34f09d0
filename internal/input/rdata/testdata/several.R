years <-
2001:2003
runs <-
list(base = list(ssb = 10), low = list(ssb = 7))
