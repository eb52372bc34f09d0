# Writes the test files in this folder: Rscript make.R
# All values are invented.

Stock <- setClass("Stock", representation(name = "character", n = "array", note = "ANY"))
Quant <- setClass("Quant", contains = "array", representation(units = "character"))
numbers <- array(1:12 / 2, c(2, 3, 2), list(age = c("1", "2"), year = 2001:2003, NULL))

data <- list(
  logical = c(TRUE, NA, FALSE),
  integer = c(3L, NA, -7L),
  real = c(a = 0.1, b = NA, c = -Inf, d = 1.5e-300),
  text = c("cod", NA, "a \"b\"\n\\", "Øresund"),
  sequence = 2001:2004,
  deferred = as.character(c(5, 0.25)),
  sorted = sort(c(3, 1, 2)),
  empty = numeric(0),
  nothing = NULL,
  `odd name` = list(list(deep = 4)),
  matrix = matrix(1:6, 2, dimnames = list(c("x", "y"), NULL)),
  frame = data.frame(year = 2001:2003, gear = factor(c("trawl", NA, "net")), catch = c(1.5, 2, NA)),
  stock = Stock(name = "sole", n = numbers, note = NULL),
  quant = Quant(numbers, units = "t")
)
dput(data, "data.rdat")

# The code comes first, so that the data's attributes refer back to names that were first met inside it.
code <- local({
  dim <- names <- class <- levels <- 1
  delayedAssign("promise", stop("never run"))
  closure <- function(x, ...) { for (i in x) if (i > dim) print(function(y = i) y + 1); x }
  list(
    closure = closure, compiled = compiler::cmpfun(closure), environment = environment(),
    dots = (function(...) environment())(1, b = 2), namespace = asNamespace("stats"),
    package = as.environment("package:stats"), global = globalenv(), builtin = sum, special = `if`,
    pointer = new("externalptr"), formula = y ~ x, expression = expression(a + 1), complex = 1i, raw = as.raw(1:3)
  )
})
fit <- c(list(code = code), data, list(latin1 = iconv("Skagerrak å", "UTF-8", "latin1"), again = code$environment))

saveRDS(fit, "gzip.rds")
saveRDS(fit, "version2.rds", version = 2)
saveRDS(fit, "xz.rds", compress = "xz")
saveRDS(fit, "bzip2.rds", compress = "bzip2")
saveRDS(fit, "plain.rds", compress = FALSE)
saveRDS(fit, "ascii.rds", ascii = TRUE, compress = TRUE)
native <- gzfile("native.rds", "wb")
serialize(fit, native, xdr = FALSE)
close(native)
save(fit, file = "one.RData")
save(fit, file = "ascii.RData", ascii = TRUE, version = 2, compress = TRUE)

years <- 2001:2003
runs <- list(base = list(ssb = 10), low = list(ssb = 7))
save(years, runs, file = "several.RData")
dump(c("years", "runs"), "several.R")
