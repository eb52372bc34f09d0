package validation

import (
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

func grandBanksScenario(row testkit.Row) string {
	return row["regime"] + "/" + map[string]string{"0": "none", "0.04": "bycatch", "0.08": "double_bycatch", "0.2": "f01"}[row["f"]]
}

// withOutputs runs an example with one more file in its folder.
func withOutputs(t *testing.T, example, outputs string) *plantest.Outcome {
	t.Helper()
	dir := testkit.Root(t, "examples/"+example)
	fsys := afero.NewCopyOnWriteFs(afero.NewOsFs(), plantest.Files(t, dir+"/test.hcl", outputs))
	return plantest.Try(t, fsys, dir, eval.Options{}).Must()
}

func TestGrandBanksTable3(t *testing.T) {
	o := plantest.Path(t, testkit.Shared(t, "plans/grand-banks.hcl"), eval.Options{})
	s := newSheet(t, "grand-banks-bins")
	for _, row := range testkit.Rows(t, testkit.Shared(t, "papers/cod-3no-1999/published_projections.csv")) {
		if row["method"] != "bins" {
			continue
		}
		name, year := grandBanksScenario(row), row["year"]
		which, allowed := "", 0.07
		if name == "low/f01" {
			which, allowed = ", low regime at F0.1", 0.15
		}
		s.near("median SSB"+which, name+", "+year, o.Number("median_ssb", name, year), row.Number(t, "median_ssb"), allowed)
		s.near("median yield"+which, name+", "+year, o.Number("median_yield", name, year), row.Number(t, "median_yield"), allowed)
		s.within("P(SSB < limit)", name+", "+year, o.Number("p_below_limit", name, year), row.Number(t, "p_below_limit"), 0.04)
	}
	for i, name := range []string{"full/none", "full/bycatch", "full/double_bycatch", "full/f01", "low/none", "low/bycatch"} {
		s.within("recovery, "+name, "", o.Number("recovery_year", name), []float64{2008, 2009, 2010, 2016, 2012, 2017}[i], 0)
	}
	for _, name := range []string{"low/double_bycatch", "low/f01"} {
		if year, recovers := o.Value("recovery_year", name).(eval.Number); recovers && year.X <= 2020 {
			t.Errorf("%s recovers in %g, but not by 2020 in the paper", name, year.X)
		}
	}
}

func TestGrandBanksExample(t *testing.T) {
	o := withOutputs(t, "grand-banks-cod", `
output "sensitivity" { value = recovery.split_at_35000.reached }
output "bandwidth" { value = { for regime, r in recruitment.kernel : regime => r.bandwidth } }`)
	for name, year := range map[string]string{"full/none": "2008", "full/double_bycatch": "2010", "low/none": "2012"} {
		o.Is(year, "recovery_year", name, "bins")
	}
	for _, level := range []string{"none", "bycatch", "double_bycatch", "f01"} {
		o.Is("null", "recovery_year", "low/"+level, "kernel")
	}
	o.Is("false", "sensitivity")
	if o.Messages != "" {
		t.Errorf("the first plan that a user runs has warnings:\n%s", o.Messages)
	}
	// A separate implementation of the cross-validation gives about these.
	o.Near(13000, 0.05, "bandwidth", "full")
	o.Near(19800, 0.05, "bandwidth", "low")
}

func TestGrandBanksTable4(t *testing.T) {
	published := testkit.Rows(t, testkit.Shared(t, "papers/cod-3no-1999/published_projections.csv"))
	o := withOutputs(t, "grand-banks-cod", `output "ssb" { value = { for name, p in projection.kernel : name => median(p.ssb) } }`)
	s := newSheet(t, "grand-banks-kernel")
	for _, row := range published {
		if name := grandBanksScenario(row); row["method"] == "kernel" {
			what, allowed := "median SSB to 2003", 0.05
			switch {
			case row["year"] > "2003" && row["regime"] == "low":
				what, allowed = "median SSB from 2004, low regime", noted
			case row["year"] > "2005":
				what, allowed = "median SSB from 2006, full regime", 0.3
			case row["year"] > "2003":
				what, allowed = "median SSB in 2004 and 2005, full regime", noted
			}
			s.near(what, name+", "+row["year"], o.Number("ssb", name, row["year"]), row.Number(t, "median_ssb"), allowed)
		}
	}
	for i, name := range []string{"full/none", "full/bycatch", "full/double_bycatch", "full/f01"} {
		s.within("recovery, "+name, "", o.Number("recovery_year", name, "kernel"), []float64{2009, 2010, 2011, 2017}[i], 2)
	}
}
