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

correction {
  cause  = "Two assessments or projections that differed only in a plus sign on an age, or in being given a set, could be handed one result."
  remedy = "Run the plan again, and lock it again."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A statistic of a result of XSA or of cohort analysis, such as `median(assessment.a.next_numbers)`, ran across the ages."
  remedy = "It now gives a value for each age. Run the plan again, and lock it again. For a mean across ages, write `mean(median(x))`."
  results = {
    "b6afd35/plans/xsa-median-across-ages" = [
      "output.catch_2016.by_median",
      "output.median_numbers",
      "output.median_selectivity",
      "projection.by_median.median_catch",
      "projection.by_median.median_ssb",
    ]
  }
}

correction {
  cause  = "A list made by looping over a map by age ran 1, 10, 11, 2, and was taken as a list at age."
  remedy = "It is now an error. Write `[for age in seq(1, 12) : map[age]]`."
  results = {
    "b6afd35/plans/ages-in-text-order" = ["refused"]
  }
}

correction {
  cause  = "At a lag of 0 with fishing before spawning, the recruits that were caught came on top of the catch asked for."
  remedy = "Run the plan again, and lock it again."
  results = {
    "b6afd35/plans/lag0-catch-over-quota" = [
      "output.c",
      "projection.p.median_catch",
      "projection.p.median_ssb",
    ]
  }
}

correction {
  cause  = "Years fixed by `first_catch`, `first_f` or a fleet's own orders were classed by the delayed or mistaken SSB, and the fishery could re-open in them."
  remedy = "This moves `closed`, re-opening and capped catches under a rule with a closed tier. Run the plan again, and lock it again."
  results = {
    "b6afd35/plans/fixed-year-closed-by-delay" = [
      "output.o.catch",
      "output.o.closed",
      "output.o.ssb",
      "output.reopening.catch",
      "output.reopening.year",
      "performance.p.catch_variation",
      "performance.p.mean_catch",
      "performance.p.p_close_again",
      "performance.p.reopening_catch",
      "performance.p.reopening_year",
      "projection.p.median_catch",
      "projection.p.median_ssb",
    ]
    "b6afd35/plans/reopens-in-fixed-year" = [
      "output.o.closed",
      "output.reopening.catch",
      "output.reopening.year",
      "performance.p.reopening_catch",
      "performance.p.reopening_year",
    ]
    "b6afd35/plans/fleets" = ["output.listed_fleets", "output.projection_listed", "projection.listed"]
  }
}

correction {
  cause  = "The Monte Carlo error of a result that is read at a grid point or in the year of recovery left out the jumps to the next one."
  remedy = "The results and their locks are the same. Quote the new errors."
  results = {
    "b6afd35/plans/bmsy-error" = ["equilibrium.cod.bmsy#error", "output.bmsy#error"]
    "b6afd35/plans/reference-points" = [
      "equilibrium.e.bmsy#error",
      "output.equilibrium_e.bmsy#error",
      "output.equilibrium_e.fmsy_weighted#error",
      "output.equilibrium_e.refined.bmsy#error",
    ]
    "b6afd35/plans/rebuilding" = ["recovery.in.probability#error"]
    "b6afd35/examples/grand-banks-cod" = [
      "recovery.bins.full/bycatch.probability#error",
      "recovery.bins.full/f01.probability#error",
      "recovery.bins.low/bycatch.probability#error",
    ]
    "b6afd35/examples/northern-gulf-cod" = [
      "output.options.option 1.removals#error",
      "output.options.option 3.removals#error",
      "recovery.interim.1.probability#error",
      "recovery.interim.2.probability#error",
      "recovery.interim.3.probability#error",
      "tmin.under.2003 M, two regimes.probability#error",
      "tmin.under.2003 M.probability#error",
    ]
    "b6afd35/examples/northern-gulf-msy" = [
      "equilibrium.run.*.bmsy#error",
      "output.runs.*.bmsy#error",
      "output.runs.*.fmsy#error",
    ]
  }
}

correction {
  cause  = "`format`, `formatlist`, `join`, `jsonencode`, the other functions of text, and `log` with a base cut numbers to 15 digits."
  remedy = "Lock the plan again if an output holds such text. For fewer digits, give a precision, as in `format(\"%.15g\", x)`."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A set of maps, of blocks or of distributions kept the order in which they were given."
  remedy = "It is now sorted, like any set. To keep your own order, use `distinct` in place of `toset`."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A report could show a check beside a scenario that the check does not read."
  remedy = "Write the report again."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A table with an unresolved merge conflict could be read with both versions of its rows."
  remedy = "It is now an error. Resolve the conflict."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "`diff` called the old plan broken, and exited with 0, when git could not read it."
  remedy = "It now exits with 1. Follow git's message."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A report could replace a file that the plan reads."
  remedy = "It is now an error. Rename the report, or give another `--out`."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "In a first tier with `scale_catch`, rounding decided whether `intended_f` was the rule's F or the F that takes the TAC."
  remedy = "It is now the rule's F. Lock the plan again if an output holds it."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "In a text table, rows between ditto marks, rows such as `*2021`, years with footnote marks or two digits, and headers in an old Mac or DOS encoding could be lost or misread."
  remedy = "`stockplan table FILE` shows how the file is read now. Run the plan again, and lock it again."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A table's last row in parentheses was dropped, and `X1` as readr writes it was taken for age 1."
  remedy = "The row is now an error that names the setting for it. Head a column of age 1 with `1` or `age1`."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "In a workbook, a superscript joined its number, some dates were read as numbers, merged years were left empty, and a name could be taken from another sheet."
  remedy = "`stockplan table FILE` shows how the file is read now. Run the plan again, and lock it again."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A formula that was never calculated was read as 0."
  remedy = "It is now an error where it is used. Open the workbook, let it calculate, and save it."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "Arithmetic on distributions was written without its parentheses, so `2 * (1 + x)` showed as `2 * 1 + x` in outputs and reports. A lock made with such a `--var` did not verify unless the flag was given again."
  remedy = "No simulated result moves. Write the report again. Lock the plan again if an output or a `--var` holds such a distribution."

  results = {} # no recorded plan has this fault
}

correction {
  cause  = "A header with fractions, such as `year,10.5,11.5`, was read as a row of data under the names `v1`, `v2` and so on."
  remedy = "It is now the header. Use its names in the plan, or set `header = false`."

  results = {} # no recorded plan has this fault
}
