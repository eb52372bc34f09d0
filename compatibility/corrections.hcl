# The results that a release gave wrongly, and that now differ from its record. No other difference passes the tests.
# docs/compatibility.md must give each cause and remedy in the same words.
#
#   correction {
#     cause  = "What was wrong, and in which plans."
#     remedy = "What a user must do."
#     results = {
#       "RELEASE/plans/NAME" = ["output.catch", "projection.*.median_ssb", "output.bmsy#error"]
#     }
#   }
#
# An address covers all that lies under it, with its Monte Carlo error (#error) and remark (#remark). * stands for any
# text. Each address must cover a difference in its plan. A failing test prints the addresses to add.
# "exit" is the run's exit code, and "refused" is for a plan that is now an error.
