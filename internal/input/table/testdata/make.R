# Writes frame.rds and tables.RData: Rscript make.R
# All values are invented.

frame <- data.frame(year = 2021:2019, catch = c(1.234, NA, 1e-20), gear = factor(c("net", "trawl", "net")),
                    shut = c(TRUE, FALSE, NA), day = as.Date("2024-03-05") + 0:2)
saveRDS(frame, "frame.rds")

Quant <- setClass("Quant", contains = "array")
quant <- function(ages, iterations) {
  labels <- list(age = ages, year = 2019:2020, unit = "unique", season = "all", area = "unique", iter = 1:iterations)
  Quant(array(seq_len(prod(lengths(labels))) / 4, lengths(labels, use.names = FALSE), labels))
}
fit <- list(
  by_year = matrix(1:6 / 4, 2, byrow = TRUE, dimnames = list(2019:2020, 3:5)),
  bare = matrix(1:4, 2),
  named = c(`2019` = 7, `2020` = 9),
  nested = data.frame(a = 1:2, b = I(list(1, 2:3)))
)
at_age <- quant(3:5, 1)
total <- quant("all", 1)
draws <- quant(3:4, 2)
save(fit, at_age, total, draws, file = "tables.RData")
