package report_test

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/stdlib"
)

// halvingPlan can be worked by hand. M halves the stock each year and 100 recruits join it, so unfished SSB is 100,
// 150, 175 and 187.5. An F as large leaves a quarter and catches three eighths: SSB is 100, 125, 131.25 and 132.8125.
const halvingPlan = `
variable "spread" { default = 0 }
locals { ln2 = 0.6931471805599453 }
plan { trajectories = 100 }
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2030
  numbers     = [100, 0]
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = local.ln2 }
recruitment "r" {
  constant { recruits = var.spread == 0 ? 100 : lognormal({ median = 100, sd_log = var.spread }) }
}
target "t" { ssb = 170 }
tmin "t" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  target      = target.t
  until       = 2033
}
projection "p" {
  for_each    = { closed = 0, open = local.ln2 }
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  f           = each.value
  until       = 2033
}
recovery "p" {
  for_each   = projection.p
  projection = each.value
  target     = target.t
}
`

func runWithReports(t *testing.T, plan string, options eval.Options) (*eval.Run, hcl.Diagnostics) {
	t.Helper()
	source, diags := dsl.Load(plantest.Files(t, "plan.hcl", plan), ".")
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	compiled, _ := eval.Compile(stdlib.Language(), source)
	return compiled.Run(t.Context(), options)
}

// reportFolder is where a plan's reports were written.
type reportFolder struct {
	*testing.T
	path  string
	names []string
}

func writeReports(t *testing.T, plan string, options eval.Options) reportFolder {
	t.Helper()
	run, diags := runWithReports(t, plan, options)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	folder := t.TempDir()
	names, err := stdlib.WriteReports(t.Context(), run, folder, stdlib.Provenance{Version: "1.2.3"})
	if err != nil {
		t.Fatal(err)
	}
	return reportFolder{t, folder, names}
}

func (f reportFolder) read(name string) string {
	f.Helper()
	content, err := os.ReadFile(filepath.Join(f.path, name))
	if err != nil {
		f.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\u00a0", " ")
}

// holds checks that a file has the phrases, in that order.
func (f reportFolder) holds(name string, phrases ...string) {
	f.Helper()
	rest := f.read(name)
	for _, phrase := range phrases {
		_, after, found := strings.Cut(rest, phrase)
		if !found {
			f.Fatalf("%s lacks %q in:\n%.3000s", name, phrase, rest)
		}
		rest = after
	}
}

func TestEmptyReportHoldsThePlan(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		check "recovers" {
		  for_each  = recovery.p
		  condition = each.value.reached
		  message   = "It never does."
		}
		per_recruit "y" {
		  stock     = stock.s
		  mortality = mortality.m
		}
		report "r" { formats = ["markdown", "csv"] }`, eval.Options{})
	f.holds("r.md", "The check “recovers: open” failed. It never does.",
		"## Findings", "T: **170 t**", "Tmin: **2 years**",
		"| Scenario | Recovery year | Risk | Average catch (t) | Checks | SSB in 2033 (t) |",
		"| closed | 2032 | 0% | 0 | passed | 188 |",
		"| open | not by 2033 | 100% | 45.8 | failed recovers | 133 |", // ⅜ of the mean of the four SSBs
		"## Figures", "](r/figures/ssb.svg)", "## Assumptions", "| 2+ | 0 | 1 | 1 | 1 | 0.693 |",
		"## Provenance", "stockplan 1.2.3", "| Seed | 1 |", "| Trajectories | 100 |", "| var.spread | 0 |",
		"| plan.hcl | ")
	f.holds("r/figures/ssb.svg", "Recovers in 2032", "Not recovered by 2033")
	f.holds("r/figures/per-recruit.svg", "F0.1", "F (per year)")
	f.holds("r/tables/scenarios.csv", "scenario,recovery_year,risk,", "closed,2032,0,0,", "open,,1,45.8")
	f.holds("r/tables/recovery_by_year.csv", "closed,t,2031,0,0,0\nclosed,t,2032,1,0,1\n")
}

func TestJointCheckBlamesNoScenario(t *testing.T) {
	writeReports(t, halvingPlan+`
		check "all" {
		  condition = alltrue([for r in recovery.p : r.reached])
		  message   = "Some never do."
		}
		report "r" { formats = "markdown" }`, eval.Options{}).holds("r.md",
		"| closed | 2032 | 0% | 0 | a joint check failed |")
}

func TestComposedReportKeepsItsOrder(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		report "r" {
		  formats = "markdown"
		  text { markdown = "**Years:**\n\n%{for name, r in recovery.p}- ${name}: %{if r.reached}*${r.year}*%{else}${r.year}%{endif}\n%{endfor}\nA third is ${1 / 3} of ${123456.7}." }
		  section "Second" {
		    table {
		      title = "Own"
		      value = { a = 1.5, b = 2 }
		    }
		    figure {
		      show   = "catch"
		      of     = { "Fished hard" = projection.p["open"] }
		      layout = "overlay"
		      until  = 2032
		    }
		    figure {
		      title = "Mean"
		      value = { for name, p in projection.p : name => mean(p.ssb) }
		    }
		  }
		  include { part = "assumptions" }
		}`, eval.Options{})
	f.holds("r.md", "**Years:**\n\n- closed: *2032*\n- open: none\n\nA third is 0.3333 of 123,457.", "## Second", "Own",
		"| a | 1.5 |",
		"catch-overlay.svg", "mean.svg", "The stock at the start of 2030", "## Provenance")
	f.holds("r/figures/catch-overlay.svg", "Fished hard", "Catch (t)")
	if strings.Contains(f.read("r.md"), "Findings") ||
		strings.Contains(f.read("r/figures/catch-overlay.svg"), ">2033<") {
		t.Error("a composed report has more than it asked for")
	}
}

func TestLabelsStayTextAndInsideTheFolder(t *testing.T) {
	const label = "=é <b>*x*</b> | ../y"
	plan := strings.Replace(halvingPlan, "closed = 0", strconv.Quote(label)+" = 0", 1) + fmt.Sprintf(`
		report "../Avis" {
		  formats = ["html", "markdown", "csv"]
		  text { markdown = "Of ${%q}." }
		  include { part = "findings" }
		  figure { show = "ssb" }
		  trajectories {}
		}
		report "avis" {}`, label)
	f := writeReports(t, plan, eval.Options{})
	for _, name := range f.names {
		if !regexp.MustCompile(`^avis(-2)?(/[a-z_-]+)*\.[a-z]+$`).MatchString(name) {
			t.Errorf("a file is called %s", name)
		}
	}
	if !slices.Contains(f.names, "avis-2.html") {
		t.Errorf("one report took the other's name: %q", f.names)
	}
	f.holds("avis.html", "Of "+html.EscapeString(label), html.EscapeString(label)+"</td>",
		html.EscapeString(label)+"</text>")
	f.holds("avis.md", `Of =é &lt;b\>\*x\*&lt;/b\> \| ../y.`)
	f.holds("avis/tables/scenarios.csv", "\n'"+label+",")
	f.holds("avis/trajectories.csv", "\n'"+label+",1,2030,")
}

func TestTrajectoriesAreThoseBehindTheFigures(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		report "r" {
		  formats = "csv"
		  trajectories {}
		  trajectories { at_age = true }
		}`, eval.Options{Variables: eval.Map{"spread": eval.Num(0.5)}})
	column := func(file, name string) (values []float64) {
		for _, row := range testkit.Rows(t, filepath.Join(f.path, file)) {
			if row["scenario"] == "open" && row["year"] == "2033" && (row["series"] == "" || row["series"] == "ssb") {
				values = append(values, row.Number(t, name))
			}
		}
		return values
	}
	ssb := column("r/trajectories.csv", "ssb")
	numbers := column("r/trajectories-at-age.csv", "numbers")
	if len(ssb) != 100 || len(numbers) != 200 {
		t.Fatalf("%d and %d rows for a year of 100 trajectories and 2 ages", len(ssb), len(numbers))
	}
	for i := range ssb {
		if sum := numbers[2*i] + numbers[2*i+1]; sum != ssb[i] {
			t.Fatalf("trajectory %d has an SSB of %g, and fish that weigh %g", i+1, ssb[i], sum)
		}
	}
	if got, want := column("r/tables/projections.csv", "q95")[0], stat.Quantile(ssb, 0.95); got != want {
		t.Errorf("the 95%% point is %g in the table and %g in the trajectories", got, want)
	}
}

func TestReportSimulatesNothingTwice(t *testing.T) {
	var finished atomic.Int64
	writeReports(t, halvingPlan+`
		output "x" { value = mean(projection.p["open"].biomass) }
		report "all" { formats = ["html", "csv"] }
		report "own" {
		  text { markdown = "%{if recovery.p["closed"].reached}${sd(projection.p["closed"].cumulative_catch[2033])}%{endif}" }
		  figure { show = "biomass" }
		}`, eval.Options{Variables: eval.Map{"spread": eval.Num(0.5)}, Progress: func(_ string, done, total int) {
		if done == total {
			finished.Add(1)
		}
	}})
	if finished.Load() != 3 {
		t.Errorf("two projections and a tmin took %d simulations", finished.Load())
	}
}

func TestManyScenariosAreDrawnInGroups(t *testing.T) {
	plan := strings.Replace(halvingPlan, "{ closed = 0, open = local.ln2 }",
		"{ for i in seq(1, 70) : i => i / 100 }", 1)
	page := writeReports(t, plan+`report "r" {}`, eval.Options{}).read("r.html")
	for _, phrase := range []string{"<td>70</td>", "Only the first 60 of the 70", "<h3>Projections: p (1 of 10)</h3>",
		"<summary><h3>Projections: p (2 of 10)"} {
		if !strings.Contains(page, phrase) {
			t.Errorf("no %q", phrase)
		}
	}
}

func TestMistakesInAReportAreFoundBeforeSimulating(t *testing.T) {
	for body, want := range map[string]string{
		`formats = ["word"]`:          `"html"`,
		`scenarios = stock.s`:         "blocks of the kind projection",
		`scenarios = []`:              "picks no block",
		`figure {}`:                   `needs "show" or "value"`,
		`figure { show = "traces" }`:  "needs a Bayesian assessment",
		`table { show = "checks" }`:   "needs a check block",
		`table { value = [1] }`:       `Add "title"`,
		`text { markdown = stock.s }`: "text can hold numbers",
		"figure {\nshow = \"recovery\"\nlayout = \"panels\"\n}":    "only one layout",
		"figure {\ntitle = \"x\"\nvalue = { a = 1 }\n}":            `the key "a"`,
		"table {\ntitle = \"x\"\nvalue = projection.p.open.ssb\n}": "Summarise it",
		"text { markdown = \"${recovery.p.open.yaer}\" }":          `Did you mean "year"`,
		"figure {\nshow = \"harvest_rule\"\nof = projection.p\n}":  "blocks of the kind harvest_rule",
	} {
		_, diags := runWithReports(t, halvingPlan+"report \"r\" {\n"+body+"\n}", eval.Options{Rehearse: true})
		if !diags.HasErrors() || !strings.Contains(strings.ToLower(diags.Error()), strings.ToLower(want)) {
			t.Errorf("%s: got %v, want %q", body, diags, want)
		}
	}
}
