package validation

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

const gulfLimit = 71970

func TestNorthernGulfTargets(t *testing.T) {
	s := newSheet(t, "northern-gulf-targets")
	for _, row := range printed(t, "benoit_2023_table_1") {
		risk := row.Number(t, "p_below_lrp")
		cv := row.Number(t, "cv")
		ours := plantest.Text(t, fmt.Sprintf(`
target "rebuilt" {
  limit  = %d
  risk   = %g
  log_cv = %g
}
output "ssb" { value = target.rebuilt.ssb }`, gulfLimit, risk, cv)).Number("ssb")
		where := fmt.Sprintf("%g%% risk, CV %g", 100*risk, cv)
		searched := searchTarget(risk, cv)
		s.near("the four targets, by the paper's method", where, ours, searched, rounding(searched*targetStep/2))
		s.near("the four targets, as printed", where, ours, row.Number(t, "target"), notReproduced("-0.32%"))
	}
}

const targetStep = 0.001 // in log SSB

// searchTarget follows the method of the paper's Appendix A: of the log SSBs on a grid, it takes the one whose risk
// of being below the limit is nearest to that wanted.
func searchTarget(risk, cv float64) (target float64) {
	least := math.Inf(1)
	for i := range 700 {
		logSSB := math.Log(gulfLimit) + float64(i)*targetStep
		below := distuv.Normal{Mu: logSSB, Sigma: cv * logSSB}.CDF(math.Log(gulfLimit))
		if miss := math.Abs(below - risk); miss < least {
			target, least = math.Exp(logSSB), miss
		}
	}
	return target
}

// A pinned figure is someone else's, with our gap from it. It is zero where they give none.
type pinned struct {
	theirs float64
	pin    string
}

func TestNorthernGulfPlan(t *testing.T) {
	path := testkit.Shared(t, "plans/northern-gulf.hcl")
	o := runAt(t, path, readText(t, path)+`
output "settles" { value = { for name, t in tmin.under : name => t.long_run_ssb } }`)
	o.Is("null", "tmin", "recent")
	if !o.Checks[0].Passed {
		t.Error("the timeline's check failed")
	}
	// The other program is not kept, so the error of its figures is unknown.
	otherSheet := newSheet(t, "northern-gulf-separate")
	paperSheet := newSheet(t, "northern-gulf-published")
	option := func(name, figure string) float64 { return o.Number("options", name, figure) }
	years := (*sheet).within
	amount := (*sheet).near
	none := pinned{}
	for _, row := range []struct {
		compare      func(s *sheet, what, where string, ours, theirs float64, c claim)
		what         string
		ours         float64
		other, paper pinned
	}{
		{years, "Tmin with the M of 2003", o.Number("tmin", "moratorium"), pinned{8, "0"}, pinned{8, "0"}},
		{amount, "long-run SSB with the M of 2003", o.Number("settles", "moratorium"),
			pinned{99500, "-0.13%"}, pinned{100000, "-0.63%"}},
		{amount, "long-run SSB with recent M", o.Number("settles", "recent"),
			pinned{39500, "-0.11%"}, pinned{42000, "-6.1%"}},
		{amount, "largest share of recent M", o.Number("scope", "fraction"), pinned{0.70, "0"}, pinned{0.68, "+2.9%"}},
		{amount, "largest constant removals", o.Number("scope", "removals"),
			pinned{3750, "+1.3%"}, pinned{4300, "-11.6%"}},
		{years, "years to rebuild, option one", option("one", "rebuilt"), pinned{9, "0"}, pinned{9, "0"}},
		{years, "years to the interim objective, option one", option("one", "interim"),
			pinned{5, "0"}, pinned{6, "-1"}},
		{amount, "removals to 2031, option one", option("one", "removed"), pinned{4100, "0"}, pinned{3950, "+3.8%"}},
		{years, "years to rebuild, option two", option("two", "rebuilt"), pinned{9, "0"}, pinned{9, "0"}},
		{years, "years to the interim objective, option two", option("two", "interim"),
			pinned{5, "0"}, pinned{6, "-1"}},
		{amount, "removals to 2031, option two", option("two", "removed"), pinned{5800, "0"}, pinned{6150, "-5.7%"}},
		{years, "years to rebuild, option three", option("three", "rebuilt"), pinned{12, "0"}, pinned{11, "+1"}},
		{years, "years to the interim objective, option three", option("three", "interim"), pinned{5, "0"}, none},
		{amount, "removals to 2031, option three", option("three", "removed"), pinned{12150, "0"}, none},
	} {
		row.compare(otherSheet, row.what, "", row.ours, row.other.theirs, approximated(row.other.pin))
		if row.paper != none {
			row.compare(paperSheet, row.what, "", row.ours, row.paper.theirs, approximated(row.paper.pin))
		}
	}
}

// The example's illustrative inputs were set from the paper's first SSB and its two long-run SSBs. Meeting those would
// show nothing, so only other figures are compared.
func TestNorthernGulfExample(t *testing.T) {
	o := withOutputs(t, "northern-gulf-cod", `
output "table_2" {
  value = {
    # A tonne above each threshold, so that rounding cannot put it below.
    for i, rule in [harvest_rule.option_1, harvest_rule.option_2, harvest_rule.option_3] :
    "option_${i + 1}" => {
      for percent in seq(0, 100, 5) : percent => advice(rule, percent / 100 * local.lrp + 1).catch
    }
  }
}
output "years_to_rebuild" {
  value = { for name in keys(option.rule) : name => evaluation.options.mean[name].rebuilt - stock.cod.year }
}`)
	for _, row := range printed(t, "benoit_2023_table_2") {
		for _, option := range []string{"option_1", "option_2", "option_3"} {
			o.Is(row[option], "table_2", option, row["from_percent_of_lrp"])
		}
	}
	o.Is("null", "tmin", "recent M", "years")

	s := newSheet(t, "northern-gulf-example")
	s.within("Tmin with the M of 2003", "", o.Number("tmin", "2003 M", "years"), 8, approximated("-1"))
	s.near("largest share of recent M", "", o.Number("scope", "share_of_m", "largest"), 0.68, approximated("+2.9%"))
	s.near("largest constant removals", "", o.Number("scope", "removals", "largest"), 4300, approximated("-23.3%"))
	for i, paper := range []pinned{{9, "-2"}, {9, "-1"}, {11, "+2"}} {
		option := fmt.Sprint(i + 1)
		s.within("years to rebuild, option "+option, "", o.Number("years_to_rebuild", option), paper.theirs,
			approximated(paper.pin))
	}
}
