# The advice for the meeting, composed piece by piece. Every number in its text comes from the plan.
report "advice" {
  description  = "After Benoît and Ouellette-Plante (2023). The inputs are made up, so this illustrates the paper and does not reproduce it."
  formats      = ["html", "markdown", "xlsx"]
  numbers_unit = "thousands"
  limit        = local.lrp
  scenarios    = { for name in keys(option.rule) : "Option ${name}" => evaluation.options.run[name]["since_1991"] }

  section "Advice" {
    text {
      markdown = <<-TEXT
        The stock counts as rebuilt once its spawning biomass (SSB) has an even chance of being at least
        **${target.rebuilt.ssb} t**. With no fishing, and natural mortality as it was in 2003, that takes
        **${tmin.under["2003 M"].years} years**.

        %{for name, r in recovery.rebuilt~}
        - Option ${name} %{if r.reached}rebuilds it in **${r.year}**, after removals of ${r.removals} t%{else}does not rebuild it%{endif}.
        %{endfor~}
        - The option "constant" removes ${var.removals} t every year.
      TEXT
    }

    table { show = "decision" }
    table { show = "scenarios" }
    figure { show = "harvest_rule" }
    figure { show = "ssb" }
    figure { show = "recovery" }
    figure { show = "catch" }
  }

  section "What it rests on" {
    text {
      markdown = <<-TEXT
        The options all assume that natural mortality (M) returns to its level of 2003. The largest share of recent M
        at which the stock can rebuild at all is ${solve.share_of_m.value}. Under the M of 2003, the largest constant
        removals that allow it are ${solve.removals.value} t a year.
      TEXT
    }

    figure {
      show  = "ssb"
      of    = tmin.under
      title = "Spawning stock biomass with no fishing"
    }

    figure { show = "stock_recruit" }
  }

  section "Monitoring" {
    figure { show = "indicator" }
  }
}

# Everything in the plan, for the reviewers.
report "everything" {
  numbers_unit = "thousands"
  limit        = local.lrp
}
