package answer_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func searchFor(settings string) string {
	return fmt.Sprintf(`
variable "x" { default = 1 }
locals { square = var.x * var.x }
solve "s" {
  vary = var.x
  keep = { square = local.square }
  %s
}
output "s" { value = [solve.s.found, solve.s.value, solve.s.kept.square, local.square] }`, settings)
}

func TestSolve(t *testing.T) {
	for settings, want := range map[string]string{
		"between = [0, 10]\n step = 0.1\n largest_where = local.square <= 2":     "[true, 1.4, 1.96, 1]",
		"between = [0, 10]\n step = 0.1\n smallest_where = local.square >= 2":    "[true, 1.5, 2.25, 1]",
		"between = [0.3, 7]\n step = 2\n largest_where = local.square <= 30":     "[true, 4, 16, 1]",
		"between = [0.1, 0.3]\n step = 0.1\n smallest_where = var.x > 0.25":      "[true, 0.3, 0.09, 1]",
		"between = [2, 10]\n largest_where = local.square < 2":                   "[false, null, null, 1]",
		"between = [0, 80]\n step = 1\n largest_where = var.x > 5 && var.x < 14": "[true, 13, 169, 1]",
	} {
		plantest.Text(t, searchFor(settings)).Is(want, "s")
	}
	plantest.Text(t, searchFor("between = [0, 10]\n largest_where = local.square <= 2")).Near(math.Sqrt2,
		1e-5, "s", "1")
}

func TestSolveSaysWhenItsAnswerIsDoubtful(t *testing.T) {
	o := plantest.Text(t, searchFor("between = [0, 3.3]\n largest_where = local.square < 100"))
	o.Is("3.3", "s", "1")
	o.Says("still holds at 3.3, the end of its range")

	o = plantest.Text(t,
		searchFor("between = [0, 10]\n step = 0.5\n largest_where = var.x < 2 || var.x > 6 && var.x < 9"))
	o.Is("8.5", "s", "1")
	o.Says("not monotone", "holds at 8.5 but fails at 5")
}

func TestSearchesDoNotDisturbEachOther(t *testing.T) {
	plantest.Text(t, `
variable "x" { default = 1 }
variable "y" { default = 2 }
locals { total = var.x + var.y }
solve "x" {
  for_each      = { scaled = 2 * local.total, plain = local.total }
  vary          = var.x
  between       = [0, 100]
  step          = 1
  largest_where = each.value <= 20
}
solve "y" {
  vary           = var.y
  between        = [0, 15]
  step           = 1
  smallest_where = solve.x["plain"].value <= 10
}
output "all" { value = [solve.x["plain"].value, solve.x["scaled"].value, solve.y.value, local.total] }`).Is(
		"[18, 8, 10, 3]", "all")
}

func TestSolveRefuses(t *testing.T) {
	for settings, want := range map[string]string{
		"between = [1, 0]\n largest_where = var.x < 1": "the lower first",
		"between = [0, 1]": `needs "largest_where" or "smallest_where"`,
		"between = [0, 1]\n largest_where = 1 < 2": "Nothing in this condition " +
			"depends on var.x",
		"between = [0, 1]\n largest_where = var.x":                             "true or false",
		"between = [0.1, 0.9]\n step = 1\n largest_where = var.x < 1":          "No multiple of the step",
		"between = [0, 1]\n largest_where = 1 / var.x > 2":                     "tried var.x = 0",
		"between = [0, 1]\n largest_where = var.x < 1\n smallest_where = true": "Keep one of them",
	} {
		plantest.Refused(t, searchFor(settings), want)
	}
}

// A search keeps its draws and stops at the year that it reads. Its answer must be the edge of the whole projections.
func TestSolveAgreesWithProjectionsOutsideIt(t *testing.T) {
	o := plantest.Text(t, `
plan { trajectories = 500 }
variable "f" { default = 0 }
stock "s" {
  ages        = seq(1, 4)
  plus_group  = true
  year        = 2000
  numbers     = lognormal({ median = [90, 70, 50, 80], sd_log = 0.2 })
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = lognormal({ median = 0.2, sd_log = 0.3, rho = 0.5 }) }
recruitment "r" {
  constant { recruits = lognormal({ median = 100, sd_log = 0.5 }) }
}
projection "tried" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  f           = var.f
  until       = 2030
}
solve "s" {
  vary          = var.f
  between       = [0, 2]
  step          = 0.001
  largest_where = median(projection.tried.ssb[2005]) >= 300
  keep          = [for year in [2005, 2003, 2020] : median(projection.tried.ssb[year])]
}
projection "at" {
  for_each    = { answer = solve.s.value, beyond = solve.s.value + 0.001 }
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  f           = each.value
  until       = 2030
}
locals { ssb = { for name, p in projection.at : name => median(p.ssb) } }
output "holds" { value = [local.ssb.answer[2005] >= 300, local.ssb.beyond[2005] >= 300] }
output "same" { value = solve.s.kept == [for year in [2005, 2003, 2020] : local.ssb.answer[year]] }`)
	o.Is("[true, false]", "holds")
	o.Is("true", "same")
}
