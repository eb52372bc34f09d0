# Makes illustrative.rds: the invented run of the tests, as a list with the elements that r4ss's SS_output gives.
# Run it in this folder.
lines <- readLines("../../../../examples/assessments/illustrative-ss3/Report.sso")
frame <- function(header) {
  first <- grep(header, lines)
  last <- first + match("", lines[-seq_len(first)]) - 1
  read.table(text = lines[first:last], header = TRUE, check.names = FALSE, na.strings = c("NA", "_"), comment.char = "")
}
saveRDS(list(
  SS_version = "3.30.22.00;_illustrative", SRRtype = 3, seasdurations = 1, Spawn_timing_in_season = 0, sprtarg = 0.5,
  FleetNames = c("1_Trawl", "Hook&Line"),
  parameters = frame("^Num Label"), timeseries = frame("^Area Yr"), recruit = frame("^Yr SpawnBio"),
  ageselex = frame("^Factor"), natage = frame("^Area Bio_Pattern"), endgrowth = frame("^Seas Morph")
), "illustrative.rds")
