package validation

import (
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

func TestNorthernGulfPlan(t *testing.T) {
	path := testkit.Shared(t, "plans/northern-gulf.hcl")
	plan, err := afero.ReadFile(afero.NewOsFs(), path)
	if err != nil {
		t.Fatal(err)
	}
	more := string(plan) + `
target "table_1" {
  for_each = { a = [0.05, 0.0168], b = [0.25, 0.0168], c = [0.05, 0.015], d = [0.25, 0.015] }
  limit    = local.lrp
  risk     = each.value[0]
  log_cv   = each.value[1]
}
output "targets" { value = { for name, t in target.table_1 : name => t.ssb } }
output "settles" { value = { for name, t in tmin.under : name => t.long_run_ssb } }`
	o := plantest.Try(t, afero.NewCopyOnWriteFs(afero.NewOsFs(), plantest.Files(t, path, more)), path, eval.Options{}).Must()
	o.Is("null", "tmin", "recent")
	if !o.Checks[0].Passed {
		t.Error("the timeline's check failed")
	}
	separate, paper := newSheet(t, "northern-gulf-separate"), newSheet(t, "northern-gulf-published")
	for i, name := range []string{"a", "b", "c", "d"} {
		paper.near("the four targets", []string{"5%", "25%"}[i%2]+" risk", o.Number("targets", name), []float64{99211, 81961, 95702, 80741}[i], 0.0032)
	}
	amount := func(what string, ours, other, published float64) {
		if separate.near(what, "", ours, other, 0.09); published > 0 {
			paper.near(what, "", ours, published, noted)
		}
	}
	years := func(what string, ours, other, allowed, published float64) {
		if separate.within(what, "", ours, other, allowed); published > 0 {
			paper.within(what, "", ours, published, noted)
		}
	}
	years("Tmin with the M of 2003", o.Number("tmin", "moratorium"), 8, 0, 8)
	amount("long-run SSB with the M of 2003", o.Number("settles", "moratorium"), 99500, 100000)
	amount("long-run SSB with recent M", o.Number("settles", "recent"), 39500, 42000)
	amount("largest share of recent M", o.Number("scope", "fraction"), 0.70, 0.68)
	amount("largest constant removals", o.Number("scope", "removals"), 3750, 4300)
	for i, name := range []string{"one", "two", "three"} {
		years("years to rebuild, option "+name, o.Number("options", name, "rebuilt"), []float64{9, 9, 12}[i], []float64{0, 0, 1}[i], []float64{9, 9, 11}[i])
		years("years to the interim objective, option "+name, o.Number("options", name, "interim"), 5, 0, []float64{6, 6, 0}[i])
		amount("removals to 2031, option "+name, o.Number("options", name, "removed"), []float64{4100, 5800, 12150}[i], []float64{3950, 6150, 0}[i])
	}
}

// The example's inputs are illustrative, so all that can be asked of it is that it meets the three figures that set
// them, and that its rules are the paper's Table 2.
func TestNorthernGulfExample(t *testing.T) {
	o := withOutputs(t, "northern-gulf-cod", `
output "first_ssb" { value = mean(projection.option["1"].ssb[2023]) }
output "table_2" {
  value = [for rule in [harvest_rule.option_1, harvest_rule.option_2, harvest_rule.option_3] :
    [for percent in [0, 25, 50, 60, 70, 80, 90, 100] : max([for tier in rule.tier : tier.catch if tier.from <= percent / 100])]]
}`)
	o.Near(42000, 0.01, "first_ssb")
	o.Near(100000, 0.02, "tmin", "2003 M", "settles_at")
	o.Near(42000, 0.02, "tmin", "recent M", "settles_at")
	o.Is("null", "tmin", "recent M", "years")
	o.Is("[150, 150, 150, 150, 150, 500, 500, 1000]", "table_2", "0")
	o.Is("[150, 150, 150, 500, 500, 1000, 1000, 1000]", "table_2", "1")
	o.Is("[150, 150, 500, 500, 1000, 1500, 2000, 3000]", "table_2", "2")
}
