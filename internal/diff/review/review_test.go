package review

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/browser"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib"
)

// In the second year SSB is the first year's lognormal recruits, times exp(−M − F).
const cohort = `
plan {
  trajectories = 4096
}
table "at_age" {
  file = "at_age.csv"
}
stock "cod" {
  ages        = seq(1, 2)
  plus_group  = false
  year        = 2020
  numbers     = lognormal({ median = table.at_age.numbers, sd_log = 0.5 })
  weight      = 1
  maturity    = table.at_age.maturity
  selectivity = 1
}
mortality "natural" {
  m = 0.2
}
recruitment "steady" {
  constant {
    recruits = 1000
  }
}
projection "closed" {
  stock       = stock.cod
  mortality   = mortality.natural
  recruitment = recruitment.steady
  until       = 2021
}
projection "fished" {
  stock       = stock.cod
  mortality   = mortality.natural
  recruitment = recruitment.steady
  f           = 0.1
  until       = 2021
}
output "mean" {
  value = 2 * mean(projection.fished.ssb)[2021]
}
output "median" {
  value = median(projection.fished.ssb)[2021]
}
output "risk" {
  value = p_below(projection.fished.ssb, 600)[2021]
}
output "closed" {
  value = mean(projection.closed.ssb)[2021]
}
`

const atAge = "age,numbers,maturity\n1,1000,0\n2,1,1\n"

func side(t testing.TB, plan string, edits ...string) *Side {
	t.Helper()
	edit := strings.NewReplacer(edits...).Replace
	source, diags := dsl.Load(plantest.Files(t, "plan.hcl", edit(plan), "at_age.csv", edit(atAge)), ".")
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	compiled, _ := eval.Compile(stdlib.Language(), source)
	return &Side{Name: "test", Source: source, Plan: compiled}
}

func compare(t testing.TB, old, new *Side) *Review {
	t.Helper()
	r, err := Compare(t.Context(), old, new)
	if err != nil || !r.compared() {
		t.Fatal(err, old.Diags, new.Diags)
	}
	return r
}

func find(t testing.TB, effects []effect, address string) effect {
	t.Helper()
	for _, e := range effects {
		if e.address == address {
			return e
		}
	}
	t.Fatalf("%s did not move", address)
	return effect{}
}

// TestErrorIsTheSpreadOverSeeds holds the errors against what they claim to be, and one against its closed form.
func TestErrorIsTheSpreadOverSeeds(t *testing.T) {
	const seeds = 60
	for name, edits := range map[string][]string{
		"paired":            {"f           = 0.1", "f = 0.3"},
		"more trajectories": {"f           = 0.1", "f = 0.3", "4096", "16384"},
	} {
		differences := map[string][]float64{}
		variances := map[string][]float64{}
		for seed := range seeds {
			old := side(t, cohort)
			new := side(t, cohort, edits...)
			old.Options.Settings = eval.Map{"seed": eval.Num(seed)}
			new.Options.Settings = old.Options.Settings
			effects := compare(t, old, new).effects
			for _, address := range []string{"output.mean", "output.median", "output.risk"} {
				e := find(t, effects, address)
				difference, _ := e.difference()
				differences[address] = append(differences[address], difference)
				variances[address] = append(variances[address], e.standardError*e.standardError)
			}
		}
		for address := range differences {
			// The spread over 60 seeds is itself known to 9%.
			claimed := math.Sqrt(stat.Mean(variances[address]))
			spread := stat.SD(differences[address])
			t.Logf("%s, %s: claimed %.3g, spread %.3g", name, address, claimed, spread)
			if math.Abs(math.Log(claimed/spread)) > 0.3 {
				t.Errorf("%s: %s claims an error of %g, but spreads by %g", name, address, claimed, spread)
			}
		}
		sd := 1000 * math.Sqrt(math.Exp(0.25)*(math.Exp(0.25)-1))
		want := 2 * sd * (math.Exp(-0.3) - math.Exp(-0.5)) / math.Sqrt(4096)
		if got := math.Sqrt(stat.Mean(variances["output.mean"])); name == "paired" && math.Abs(got/want-1) > 0.1 {
			t.Errorf("the error of the mean is %g, want %g", got, want)
		}
	}
}

func TestAnotherSeedIsMostlyWithinError(t *testing.T) {
	within, all := 0, 0
	for seed := 2; seed < 42; seed++ {
		for _, e := range compare(t, side(t, cohort),
			side(t, cohort, "plan {", fmt.Sprint("plan {\nseed = ", seed))).effects {
			all++
			if e.within(chanceErrors) {
				within++
			}
		}
	}
	// Student's t with 11 degrees of freedom gives 93%.
	if share := float64(within) / float64(all); share < 0.8 {
		t.Errorf("only %d of %d differences are within error", within, all)
	}
}

func TestDeterministicDifferenceHasNoError(t *testing.T) {
	const more = `output "m" { value = 3 * mortality.natural.m }`
	e := find(t, compare(t, side(t, cohort+more), side(t, cohort+more, "m = 0.2", "m = 0.3")).effects, "output.m")
	if e.standardError != 0 || !e.estimated || e.within(chanceErrors) {
		t.Errorf("got %+v", e)
	}
}

func TestWhatIsTheSameRunsOnce(t *testing.T) {
	const search = `
variable "f" { default = 0 }
projection "tried" {
  stock       = stock.cod
  mortality   = mortality.natural
  recruitment = recruitment.steady
  f           = var.f
  until       = 2021
}
solve "f" {
  vary          = var.f
  between       = [0, 1]
  largest_where = median(projection.tried.ssb)[2021] > 500
}
`
	simulations := func(edits ...string) int64 {
		var finished atomic.Int64
		old := side(t, cohort+search)
		new := side(t, cohort+search, edits...)
		old.Options.Progress = func(label string, done, total int) {
			if label == "simulating" && done == total {
				finished.Add(1)
			}
		}
		new.Options.Progress = old.Options.Progress
		if edits == nil {
			old.Plan.Run(t.Context(), old.Options)
		} else {
			compare(t, old, new)
		}
		return finished.Load()
	}
	run := simulations()
	if got := simulations("natural", "renamed"); got != run || run < 10 {
		t.Errorf("a rename takes %d simulations, and a run %d", got, run)
	}
	if got := simulations("f           = 0.1", "f = 0.35"); got != run+1 {
		t.Errorf("a change to one projection takes %d simulations, and a run %d", got, run)
	}
}

func TestBridge(t *testing.T) {
	r := compare(t, side(t, cohort), side(t, cohort,
		"m = 0.2", "m = 0.3", "f           = 0.1", "f = local.f", "plan {",
		"locals {\nf = 0.4\n}\nplan {\ntitle = \"New\"",
		// Neither of these two can be made alone.
		"seq(1, 2)", "seq(1, 3)", "2,1,1\n", "2,1,1\n3,1,0\n"))
	if err := r.Bridge(t.Context()); err != nil {
		t.Fatal(err)
	}
	var steps []string
	total := 0.0
	asIs := func(s string) string { return s }
	for _, s := range r.bridge {
		steps = append(steps, r.stepName(s, asIs, asIs))
		for _, e := range s.effects {
			if difference, _ := e.difference(); e.address == "output.mean" {
				total += difference
			}
		}
	}
	want := "table.at_age age 3 added; stock.cod.ages: seq(1, 2) → seq(1, 3)\n" +
		"mortality.natural.m: 0.2 → 0.3\n" +
		"local.f added; projection.fished.f: 0.1 → local.f"
	if got := strings.Join(steps, "\n"); got != want {
		t.Fatalf("the steps are:\n%s", got)
	}
	for step, survival := range map[int]float64{1: math.Exp(-0.1), 2: math.Exp(-0.3)} {
		e := find(t, r.bridge[step].effects, "output.mean")
		if ratio := e.new.(eval.Number).X / e.old.(eval.Number).X; math.Abs(ratio-survival) > 1e-9 {
			t.Errorf("step %d multiplies SSB by %g, want %g", step+1, ratio, survival)
		}
	}
	if whole, _ := find(t, r.effects, "output.mean").difference(); math.Abs(total-whole) > 1e-9 {
		t.Errorf("the steps add up to %g, not %g", total, whole)
	}
}

func TestMarkdownFitsAComment(t *testing.T) {
	const plan = `output "many" { value = { for i in seq(1, 5000) : "case ${i}" => i * 2 } }`
	comment := compare(t, side(t, plan), side(t, plan, "* 2", "* 3")).Markdown()
	if len(comment) > 65536 || !strings.Contains(comment, "There is no room for") {
		t.Errorf("the comment has %d bytes", len(comment))
	}
}

func TestPage(t *testing.T) {
	r := compare(t, side(t, cohort, "2021\n}", "2030\n}"),
		side(t, cohort, "2021\n}", "2030\n}", "f           = 0.1", "f = 0.3"))
	if err := r.Overlay(t.Context()); err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	if err := r.Page().WriteHTML(&page); err != nil {
		t.Fatal(err)
	} else if strings.Contains(page.String(), "projection.closed") {
		t.Error("the page shows a projection that did not change")
	}
	file := filepath.Join(t.TempDir(), "diff.html")
	if err := os.WriteFile(file, []byte(page.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	views, err := browser.Start(t).Open(file, 1200, 380)
	if err != nil {
		t.Fatal(err)
	}
	for _, view := range views {
		if len(view.Figures) != 3 || len(view.Faults) > 0 {
			t.Errorf("figures %q, faults %q", view.Figures, view.Faults)
		}
	}
}

func TestChangesThatAreHardToShow(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`1`, `"1"`, `1 "1" `},
		{`"true"`, `true`, `"true" true `},
		{`1.7e308`, `-1.7e308`, `1.7e+308 -1.7e+308 `},
	} {
		const plan = `output "o" { value = X }`
		r := compare(t, side(t, plan, "X", c.old), side(t, plan, "X", c.new))
		if old, new, change, _ := r.effects[0].show(); old+" "+new+" "+change != c.want {
			t.Errorf("%s to %s shows as %s, %s, %s", c.old, c.new, old, new, change)
		}
		if _, err := json.Marshal(r.JSON(1)); err != nil {
			t.Error(err)
		}
	}
}

func TestTheAnswerOfASearchIsNotRounded(t *testing.T) {
	const plan = `
		variable "k" { default = 1 }
		solve "k" {
		  vary          = var.k
		  between       = [1, 2]
		  step          = 0.0001
		  largest_where = var.k <= X
		}
		output "k" { value = solve.k.value }`
	for _, c := range []struct{ old, new, want string }{
		{"1.00665", "1.50005", "1.0066 1.5000"},
		{"0", "1.00665", "none 1.0066"},
	} {
		r := compare(t, side(t, plan, "X", c.old), side(t, plan, "X", c.new))
		if len(r.effects) != 2 {
			t.Fatalf("%d results moved, want the output and the search", len(r.effects))
		}
		for _, e := range r.effects {
			if old, new, _, _ := e.show(); old+" "+new != c.want {
				t.Errorf("%s shows as %s and %s, want %s", e.address, old, new, c.want)
			}
		}
	}
}
