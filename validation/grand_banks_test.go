package validation

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

var grandBanksLevels = []string{"none", "bycatch", "double_bycatch", "f01"}

func grandBanksScenario(row testkit.Row) string {
	levels := map[string]string{"0": "none", "0.04": "bycatch", "0.08": "double_bycatch", "0.2": "f01"}
	return row["regime"] + "/" + levels[row["f"]]
}

func TestGrandBanksTable3(t *testing.T) {
	path := testkit.Root(t, "validation/testdata/grand_banks.hcl")
	o := runAt(t, path, readText(t, path)+`
output "near_median" {
  value = {
    for name, p in projection.scenario : name => {
      ssb   = [quantile(p.ssb, 0.45), quantile(p.ssb, 0.55)]
      yield = [quantile(p.catch, 0.45), quantile(p.catch, 0.55)]
    }
  }
}`)
	s := newSheet(t, "grand-banks-bins")
	n := drawsOfGap(20000, 2000)
	for _, row := range printed(t, "rivard_1999_tables_3_4") {
		if row["method"] != "bins" {
			continue
		}
		name := grandBanksScenario(row)
		year := row["year"]
		where := name + ", " + year
		ssb := o.Number("median_ssb", name, year)
		yield := o.Number("median_yield", name, year)
		theirSSB := row.Number(t, "median_ssb")
		theirYield := row.Number(t, "median_yield")
		risk := o.Number("p_below_limit", name, year)
		theirRisk := row.Number(t, "p_below_limit")
		// Draws from bins are far from normal, so a median's error comes from the slope of the quantiles around it.
		ofMedian := func(series string, theirs float64) claim {
			rise := o.Number("near_median", name, series, "1", year) - o.Number("near_median", name, series, "0", year)
			return monteCarlo(rise / 0.1 * shareError(0.5, n)).plusRounding(0.5).atMost(0.07 * theirs)
		}
		switch {
		case row["regime"] == "full":
			s.near("median SSB", where, ssb, theirSSB, ofMedian("ssb", theirSSB))
			s.near("median yield", where, yield, theirYield, ofMedian("yield", theirYield))
			s.within("P(SSB < limit)", where, risk, theirRisk,
				monteCarlo(shareError(risk, n)).plusRounding(0.005).atMost(0.04))
			continue
		case name == "low/f01":
			s.near("median SSB, low regime at F0.1", where, ssb, theirSSB, approximated("+10.1%"))
			s.near("median yield, low regime at F0.1", where, yield, theirYield, approximated("+5.4%"))
		default:
			s.near("median SSB, low regime", where, ssb, theirSSB, approximated("+3.5%"))
			s.near("median yield, low regime", where, yield, theirYield, approximated("+3.1%"))
		}
		s.within("P(SSB < limit), low regime", where, risk, theirRisk, approximated("-0.023"))
	}
	for i, year := range []float64{2008, 2009, 2010, 2016} {
		name := "full/" + grandBanksLevels[i]
		s.within("recovery, "+name, "", o.Number("recovery_year", name), year, sameYear)
	}
	for i, year := range []float64{2012, 2017} {
		name := "low/" + grandBanksLevels[i]
		s.within("recovery, "+name, "", o.Number("recovery_year", name), year, approximated("0"))
	}
	for _, name := range []string{"low/double_bycatch", "low/f01"} {
		if year, recovers := o.Value("recovery_year", name).(eval.Number); recovers && year.X <= 2020 {
			t.Errorf("%s recovers in %g, but not by 2020 in the paper", name, year.X)
		}
	}
}

// testdata/grand_banks.hcl is a copy of this plan, which must go on running as it stands.
func TestGrandBanksSharedPlan(t *testing.T) {
	o := plantest.Path(t, testkit.Shared(t, "plans/grand-banks.hcl"), eval.Options{})
	o.Is("2008", "recovery_year", "full/none")
}

func TestGrandBanksExample(t *testing.T) {
	o := withOutputs(t, "grand-banks-cod", `
output "sensitivity" { value = recovery.split_at_35000.reached }
output "ssb" { value = { for name, p in projection.kernel : name => median(p.ssb) } }
output "bandwidth" { value = { for regime, r in recruitment.kernel : regime => r.bandwidth } }`)
	for name, year := range map[string]string{"full/none": "2008", "full/double_bycatch": "2010", "low/none": "2012"} {
		o.Is(year, "recovery_year", name, "bins")
	}
	for _, level := range grandBanksLevels {
		o.Is("null", "recovery_year", "low/"+level, "kernel")
	}
	o.Is("false", "sensitivity")
	if o.Messages != "" {
		t.Errorf("the first plan that a user runs has warnings:\n%s", o.Messages)
	}
	for regime, from := range map[string]float64{"full": 1959, "low": 1982} {
		want := bestBandwidth(t, from)
		o.Near(want, bandwidthStep/want, "bandwidth", regime)
	}
	t.Run("Table 4", func(t *testing.T) { compareGrandBanksTable4(t, o) })
}

const bandwidthStep = 10 // tonnes

// bestBandwidth tries every bandwidth on a grid, for the one at which the other year classes best predict each.
func bestBandwidth(t *testing.T, firstYearClass float64) (best float64) {
	var ssb, recruits []float64
	for _, row := range testkit.Rows(t, testkit.Root(t, "examples/grand-banks-cod/stock_recruit.csv")) {
		if row.Number(t, "year_class") >= firstYearClass {
			ssb = append(ssb, row.Number(t, "ssb"))
			recruits = append(recruits, row.Number(t, "recruits"))
		}
	}
	least := math.Inf(1)
	for bandwidth := 1000.0; bandwidth <= 100000; bandwidth += bandwidthStep {
		misfit := 0.0
		for i := range ssb {
			var sum, weights float64
			for j := range ssb {
				if j != i {
					distance := (ssb[j] - ssb[i]) / bandwidth
					weight := 1 / (1 + distance*distance)
					sum += weight * recruits[j]
					weights += weight
				}
			}
			residual := recruits[i] - sum/weights
			misfit += residual * residual
		}
		if misfit < least {
			best, least = bandwidth, misfit
		}
	}
	return best
}

func compareGrandBanksTable4(t *testing.T, o *plantest.Outcome) {
	s := newSheet(t, "grand-banks-kernel")
	for _, row := range printed(t, "rivard_1999_tables_3_4") {
		if row["method"] != "kernel" {
			continue
		}
		name := grandBanksScenario(row)
		year := row["year"]
		compare := func(which string, c claim) {
			s.near("median SSB "+which, name+", "+year, o.Number("ssb", name, year), row.Number(t, "median_ssb"), c)
		}
		switch {
		case year <= "2003":
			compare("to 2003", approximated("+3.9%"))
		case row["regime"] == "low":
			compare("from 2004, low regime", notReproduced("+266.4%"))
		case year <= "2005":
			compare("in 2004 and 2005, full regime", notReproduced("+34.3%"))
		default:
			compare("from 2006, full regime", notReproduced("+27.8%"))
		}
	}
	for i, published := range []struct {
		year float64
		pin  string
	}{{2009, "0"}, {2010, "-1"}, {2011, "-1"}, {2017, "-2"}} {
		name := "full/" + grandBanksLevels[i]
		s.within("recovery, "+name, "", o.Number("recovery_year", name, "kernel"), published.year,
			approximated(published.pin))
	}
}
