# Between assessments, the survey says what the rule allows and whether the stock is still on its projected path.
# The survey here is ILLUSTRATIVE, and runs to 2026. The span is the paper's; it leaves the thresholds open.

indicator "survey" {
  index        = table.history.survey
  assessed_ssb = table.history.ssb
  span         = 0.2
  harvest_rule = harvest_rule.option_2
  projection   = evaluation.options.run["2"]["since_1991"]
  tolerance    = 0.3
  band         = [0.05, 0.95]
}

check "on_course" {
  condition = !indicator.survey.exceptional
  message   = "The survey has left the projection. Call for a full assessment."
}
