package report_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

func TestTheAnswerOfASearchIsNeverRounded(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		variable "k" { default = 1 }
		solve "k" {
		  vary          = var.k
		  between       = [0, 2]
		  step          = 0.0001
		  largest_where = var.k <= 1.00665
		  keep          = { k = var.k }
		}
		option "tuned" { f = solve.k.value }
		output "k" { value = solve.k.kept.k }
		report "all" { formats = "markdown" }
		report "own" {
		  formats  = "markdown"
		  language = "fr"
		  text { markdown = "k = ${solve.k.value}." }
		  table {
		    title = "Rows"
		    value = [{ name = "tuned", k = solve.k.value }, { name = "other", k = 20.123456 }]
		  }
		}`, eval.Options{})
	f.holds("all.md", "Largest k: **1.0066**", "| k | 1.0066 |", "| largest var.k | 1.0066 |", "| F | 1.0066 |")
	f.holds("all/figures/search.svg", "Largest k: 1.0066")
	f.holds("own.md", "k = 1,0066.", "| tuned | 1,0066 |", "| other | 20,12 |")
}

// Of 10,000 draws that are 1, 2, 3 and so on, just 504 are below 504.5.
func TestNoFigureIsRoundedAcrossItsThreshold(t *testing.T) {
	plan := strings.NewReplacer("trajectories = 100", "trajectories = 10000",
		"numbers     = [100, 0]", "numbers = [draws(seq(1, 10000)), 0]").Replace(halvingPlan)
	writeReports(t, plan+`
		operating_model "m" {
		  stock       = stock.s
		  mortality   = mortality.m
		  recruitment = recruitment.r
		}
		option "closed" { f = 0 }
		evaluation "e" {
		  models  = operating_model.m
		  options = option.closed
		  until   = 2031
		  objective "risk" {
		    value   = probability(run.ssb[2030] < 504.5)
		    at_most = 0.05
		  }
		  objective "rare" {
		    value   = probability(run.ssb[2030] < 3.5)
		    at_most = 0.0002
		  }
		  objective "sure" {
		    value    = probability(run.ssb[2030] > 0)
		    at_least = 0.9995
		  }
		  objective "catch" {
		    value    = 2999.96
		    at_least = 3000
		  }
		}
		report "r" {
		  formats = "markdown"
		  table { show = "decision" }
		}`, eval.Options{}).holds("r.md", "(≥ 99.95%)", " 5.04% ", " 0.03% ", " 100% ", " 2,999.96 ")

	plan = strings.Replace(halvingPlan, "ssb = 170", "ssb = 188", 1)
	writeReports(t, plan+`report "r" { formats = "markdown" }`, eval.Options{}).
		holds("r.md", "| closed | not by 2033 | 100% | 0 | 187.5 |", "The SSB to reach is 188 t.")
}
