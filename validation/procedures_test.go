package validation

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// namedRules runs the plan text of the page of named rules, with a peer's input as table.t and one output, x.
func namedRules(t *testing.T, peer string, variables eval.Map, output string) *plantest.Outcome {
	t.Helper()
	plan := fmt.Sprintf("table \"t\" { file = \"t.csv\" }\noutput \"x\" { value = %s }\n", output)
	page := readText(t, testkit.Root(t, "docs/named-rules.md"))
	for _, fence := range regexp.MustCompile("(?ms)^```hcl rules.hcl\r?\n(.*?)^```").FindAllStringSubmatch(page, -1) {
		plan += fence[1]
	}
	input := readText(t, testkit.Shared(t, "peers/rules/"+peer+"/input.csv"))
	files := plantest.Files(t, "plan.hcl", plan, "t.csv", input)
	return plantest.Try(t, files, ".", eval.Options{Variables: variables}).Must()
}

// ruleFigures gives one column of a peer's file, by the first cell of each row.
func ruleFigures(t *testing.T, peer, file, key, column string) map[string]float64 {
	figures := map[string]float64{}
	for _, row := range testkit.Rows(t, testkit.Shared(t, "peers/rules/"+peer+"/"+file)) {
		if row[column] != "" {
			figures[row[key]] = row.Number(t, column)
		}
	}
	return figures
}

func TestNamedRules(t *testing.T) {
	testkit.Shared(t, "peers/rules")
	s := newSheet(t, "named-rules")
	// The inputs have nine or ten digits.
	same := func(what, where string, ours, theirs float64) {
		s.near(what, where, ours, theirs, exactPeer(1e-8*theirs))
	}
	tonnes := func(what string, ours, theirs float64) { s.near(what, "", ours, theirs, rounding(0.5)) }
	published := func(peer string) map[string]float64 {
		return ruleFigures(t, peer, "expected.csv", "quantity", "published")
	}
	input := func(peer, column string) map[string]float64 { return ruleFigures(t, peer, "input.csv", "year", column) }
	chr := func(rate, years, multiplier float64) eval.Map {
		return eval.Map{"harvest_rate": eval.Num(rate), "years": eval.Num(years), "multiplier": eval.Num(multiplier)}
	}

	plaice := eval.Map{
		"trigger":          eval.Num(1.4 * input("ices-rfb", "index")["2007"]),
		"reference_length": eval.Num(0.75*264 + 0.25*585),
		"chr":              chr(published("ices-chr")["harvest_rate"], 1, 0.5),
	}
	o := namedRules(t, "ices-rfb", plaice, `{ for name in ["rfb", "rb", "chr", "two_over_three"] : name => advice(
		procedure[name],
		{ year = 2023, advice = 1742, index = { survey = table.t.index, length = table.t.mean_length_mm } }
	) }`)
	for _, rule := range []string{"rfb", "rb", "chr"} {
		theirs := published("ices-" + rule)
		tonnes("ICES "+rule+": before the cap", o.Number("x", rule, "steps", "uncapped"), theirs["before_cap_t"])
		same("ICES "+rule+": advice", "", o.Number("x", rule, "catch"), theirs["advice_t"])
	}
	same("ICES 2-over-3: the ratio", "", o.Number("x", "two_over_three", "steps", "r"), published("ices-rb")["r"])
	o.Near(0.8*1742, 1e-12, "x", "two_over_three", "catch") // the ratio is under 0.8

	tuned := published("ices-chr-tuned")
	o = namedRules(t, "ices-chr-tuned",
		eval.Map{
			"trigger": eval.Num(3.7 * input("ices-chr-tuned", "index")["2007"]),
			"chr":     chr(tuned["harvest_rate"], 2, 1),
		},
		fmt.Sprintf("advice(procedure.chr, { year = 2025, advice = %g, index = { survey = table.t.index } })",
			tuned["previous_dead_catch_t"]))
	tonnes("ICES chr, tuned: dead catch", o.Number("x", "catch"), tuned["dead_catch_t"])

	dlmtool := ruleFigures(t, "dlmtool", "expected.csv", "rule", "dlmtool_t")
	const halved = "{ for i, y in table.t.year : y => table.t.index[i] * (y >= 2017 ? 0.5 : 1) }"
	for _, rule := range [][3]string{
		{"Islope1", "islope", "table.t.index"}, {"Iratio", "iratio", "table.t.index"},
		{"Itarget1", "itarget", "table.t.index"}, {"Itarget1_low", "itarget", halved},
	} {
		o = namedRules(t, "dlmtool", nil, fmt.Sprintf(
			"advice(procedure.%s, { year = 2022, catch = table.t.catch, index = { survey = %s } })", rule[1], rule[2]))
		same("DLMtool "+rule[0], "", o.Number("x", "catch"), dlmtool[rule[0]])
	}

	o = namedRules(t, "nefsc-ismooth", nil, `{ for last in seq(2010, 2019) : last => advice(procedure.ismooth, {
		year = last + 1, catch = [1, 1, 1]
		index = {
			survey = in_years(weighted_mean([table.t.spring, table.t.autumn_of_year_before], [1, 1]), seq(0, last))
		}
	}).catch }`)
	for _, row := range testkit.Rows(t, testkit.Shared(t, "peers/rules/nefsc-ismooth/expected.csv")) {
		year := row["last_year"]
		ours := o.Number("x", year)
		same("Ismooth with R's direct loess", year, ours, row.Number(t, "recomputed_with_direct_loess"))
		s.near("Ismooth as published", year, ours, row.Number(t, "published_multiplier"), approximated("+0.17%"))
	}
}

func TestAdviceForPlaice(t *testing.T) {
	o := plantest.Path(t, testkit.Shared(t, "plans/plaice-advice.hcl"), eval.Options{})
	o.Near(1219.4, 1e-12, "advice", "catch")
	o.Near(1133.53731162, 1e-9, "advice", "steps", "uncapped") // the separate calculation has 12 digits
}

func TestClosedLoop(t *testing.T) {
	plan := testkit.Shared(t, "plans/closed-loop.hcl")
	dir := testkit.Shared(t, "peers/rules/msetool-loop")
	s := newSheet(t, "closed-loop")
	exact := plantest.Path(t, plan, eval.Options{Variables: eval.Map{"noise": eval.Num(0)}})
	for _, row := range testkit.Rows(t, filepath.Join(dir, "expected.csv")) {
		for _, series := range [][2]string{{"ssb", "SSB"}, {"tac", "TAC"}} {
			theirs := row.Number(t, series[0])
			// MSEtool solves for F to about seven digits, and the plan's B0 has eight.
			s.near("MSEtool, no noise: "+series[1], row["year"], exact.Number(series[0], row["year"]), theirs,
				exactPeer(1e-5*theirs))
		}
	}
	noisy := plantest.Path(t, plan, eval.Options{})
	for _, row := range testkit.Rows(t, filepath.Join(dir, "noisy.csv")) {
		for _, series := range [][2]string{{"ssb", "SSB"}, {"tac", "TAC"}} {
			ours, theirs := noisy.Value(series[0], row["year"]), row.Number(t, "median_"+series[0])
			// Theirs is of 400,000 trajectories, and ours of 20,000.
			gapError := eval.MeasureOf(ours).Error * math.Sqrt(1+20_000.0/400_000)
			s.near("NumPy, with noise: median "+series[1], row["year"], ours.(eval.Number).X, theirs,
				monteCarlo(gapError).plusRounding(0.5).atMost(0.02*theirs))
		}
	}
}
