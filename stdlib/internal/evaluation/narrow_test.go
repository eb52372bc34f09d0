package evaluation_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// With a step of 1, a search from 0 to 1 tries both ends and nothing else.
func TestASearchSimulatesOnlyTheCellsThatItReads(t *testing.T) {
	for reads, cells := range map[string]int64{
		`evaluation.e.mean.a.ssb`:                            2,
		`evaluation.e.mean[lower("A")].ssb`:                  2,
		`evaluation.e["worst"]["b"].ssb`:                     2,
		`evaluation.e.value.a.low.ssb`:                       3,
		`min([for means in evaluation.e.mean : means.ssb])`:  4,
		`evaluation.e.mean.a.ssb + evaluation.e.worst.b.ssb`: 4,
	} {
		plan := strings.Replace(certain, "[0.5, 0]", "{ a = var.f + 0.1, b = var.f + 0.2 }", 1) +
			evaluating(objective("ssb", nextSSB)) + `
variable "f" { default = 0.5 }
solve "f" {
  vary          = var.f
  between       = [0, 1]
  step          = 1
  largest_where = ` + reads + ` > 0
}
output "f" { value = solve.f.value }`
		if _, runs := countRunsWith(t, plan, eval.Options{NoFindings: true}); runs != 2*cells {
			t.Errorf("two tries of %s took %d simulations, want %d", reads, runs, 2*cells)
		}
	}
}

// Each option is tuned on its own variable, and the options that the searches keep make a second table.
func TestTunedOptionsAreComparedInOneTable(t *testing.T) {
	plan := strings.Replace(certain, "[0.5, 0]", "{ plain = var.plain, double = 2 * var.double }", 1) +
		evaluating(objective("ssb", nextSSB, "at_least = 600")) + `
variable "plain" { default = 0 }
variable "double" { default = 0 }
solve "tuned" {
  for_each      = option.f
  vary          = var[each.key]
  between       = [0, 1]
  largest_where = evaluation.e.passes[each.key]
  keep          = each.value
}
evaluation "tuned" {
  models  = operating_model.m
  options = [for search in solve.tuned : search.kept]
  until   = 2025
` + objective("ssb", nextSSB) + `}
output "constants" { value = { for name, search in solve.tuned : name => search.value } }
output "means" { value = evaluation.tuned.mean }`
	const precision = 1e-5 // a search's step is a millionth
	o := plantest.Text(t, plan)
	f := math.Log((0.75*ssbAt(0.1) + 0.25*ssbAt(0.3)) / 600)
	o.Near(f, precision, "constants", "plain")
	o.Near(f/2, precision, "constants", "double")
	o.Near(600, precision, "means", "plain", "ssb")
	o.Near(600, precision, "means", "double", "ssb")
	plantest.Refused(t, strings.Replace(plan, "var[each.key]", `var["${each.key}s"]`, 1), `has no variable "doubles"`)
}

func TestASearchReadsOneOptionThroughALocal(t *testing.T) {
	const twoTries, allCells = 4, 6
	for _, tc := range []struct {
		local, reads string
		runs         int64
	}{
		{"evaluation.e", "local.x.mean.a.ssb", twoTries},
		{"evaluation.e.mean.a", "local.x.ssb", twoTries + allCells}, // the run itself works this local out too
	} {
		plan := strings.Replace(certain, "[0.5, 0]", "{ a = var.f + 0.1, b = var.f + 0.2 }", 1) +
			evaluating(objective("ssb", nextSSB)) + `
variable "f" { default = 0.5 }
locals { x = ` + tc.local + ` }
solve "f" {
  vary          = var.f
  between       = [0, 1]
  step          = 1
  largest_where = ` + tc.reads + ` > 0
}
output "f" { value = solve.f.value }`
		if _, runs := countRunsWith(t, plan, eval.Options{NoFindings: true}); runs != tc.runs {
			t.Errorf("two tries through %s took %d simulations, want %d", tc.local, runs, tc.runs)
		}
	}
}
