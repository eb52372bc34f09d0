package evaluation_test

import (
	"context"
	"fmt"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib"
)

func compile(t testing.TB, fsys afero.Fs, path string) *eval.Plan {
	t.Helper()
	source, diags := dsl.Load(fsys, path)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	plan, _ := eval.Compile(stdlib.Language(), source)
	return plan
}

func withStore(t testing.TB) context.Context {
	store, err := work.OpenStore(afero.NewOsFs(), t.TempDir(), 1<<30)
	if err != nil {
		t.Fatal(err)
	}
	return store.In(t.Context())
}

func liveBytes() float64 {
	runtime.GC()
	runtime.GC() // the second empties the pools
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// heldBy gives the bytes that a finished run holds.
func heldBy(t testing.TB, ctx context.Context, plan *eval.Plan, options eval.Options) float64 {
	t.Helper()
	before := liveBytes()
	run, diags := plan.Run(ctx, options)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	defer runtime.KeepAlive(run)
	return liveBytes() - before
}

// grid has some options under 10 models. Each option has a variable of its own.
func grid(options int) string {
	text := `
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = lognormal({ median = [1, 1000], sd_log = 0.3 })
  weight      = 1
  maturity    = [0, 1]
  selectivity = 1
}
recruitment "r" {
  constant { recruits = 100 }
}
mortality "m" {
  for_each = seq(0.11, 0.2, 0.01)
  m        = each.value
}
operating_model "m" {
  for_each    = mortality.m
  stock       = stock.s
  mortality   = each.value
  recruitment = recruitment.r
}
option "f" {
  for_each = local.f
  f        = each.value
}
evaluation "e" {
  models  = operating_model.m
  options = option.f
  until   = 2029
  objective "ssb" { value = median(run.ssb[2029]) }
  objective "catch" { value = mean(mean_over(run.catch, seq(2020, 2029))) }
}
`
	byName := ""
	for i := range options {
		text += fmt.Sprintf("variable \"f%d\" { default = %d / 100 }\n", i, i)
		byName += fmt.Sprintf("f%d = var.f%d + %d / 1e6,", i, i, i)
	}
	return text + "locals { f = {" + byName + "} }\n"
}

const tuning = `
solve "tuning" {
  for_each      = option.f
  vary          = var[each.key]
  between       = [0, 1]
  step          = 0.01
  largest_where = evaluation.e.mean[each.key].ssb >= 200
}
`

// The limits leave room over the figures in docs/performance.md. One series of one year would add 16 kB, and pass them.
func TestACellHoldsAFewKilobytesWhateverItsTrajectories(t *testing.T) {
	const few, many, models = 2, 12, 10
	options := eval.Options{Settings: eval.Map{"trajectories": eval.Num(2000)}}
	for _, c := range []struct {
		name, more string
		stored     bool
		kilobytes  float64
	}{
		{name: "alone", kilobytes: 8},
		{name: "with a store", stored: true, kilobytes: 8},
		{name: "with a search for each option", more: tuning, kilobytes: 16},
		{name: "with a report", more: `report "r" { formats = ["csv"] }`, kilobytes: 24},
	} {
		held := func(count int) float64 {
			ctx := t.Context()
			if c.stored {
				ctx = withStore(t)
			}
			return heldBy(t, ctx, compile(t, plantest.Files(t, "plan.hcl", grid(count)+c.more), "."), options)
		}
		held(1) // whatever is made once, on first use
		perCell := (held(many) - held(few)) / ((many - few) * models) / 1000
		t.Logf("%s, a cell holds %.1f kB", c.name, perCell)
		if perCell > c.kilobytes {
			t.Errorf("%s, a cell holds %.1f kB, and the limit is %g", c.name, perCell, c.kilobytes)
		}
	}
}

// BenchmarkCells gives the live heap of each cell of a finished evaluation, with an assessment in the loop.
func BenchmarkCells(b *testing.B) {
	const few, many, options = 4, 40, 10
	plan := compile(b, afero.NewOsFs(), testkit.Root(b, "cmd/stockplan/testdata/cluster"))
	held := func(models int) float64 {
		variables := eval.Map{"models": eval.Num(models)}
		return heldBy(b, b.Context(), plan, eval.Options{Variables: variables, Nodes: plan.Without("report")})
	}
	held(few)
	for b.Loop() {
		b.ReportMetric((held(many)-held(few))/((many-few)*options), "live-B/cell")
	}
}

func TestPartsAnswerObjectivesThatWaitForOtherWork(t *testing.T) {
	const unfished = `
projection "unfished" {
  operating_model = operating_model.m["low"]
  until           = 2024
}
`
	above := objective("above", "probability(run.ssb[2025] > 0.5 * median(projection.unfished.ssb[2024]))")
	plan := compile(t, plantest.Files(t, "plan.hcl", random+unfished+evaluating(above)), ".")
	ctx := withStore(t)
	for k := 1; k <= 2; k++ {
		_, _, diags, err := work.RunPart(ctx, plan, eval.Options{}, work.Share{K: k, N: 2})
		if diags != nil || err != nil {
			t.Fatal(diags, err)
		}
	}
	var simulated atomic.Bool
	_, diags := plan.Run(ctx, eval.Options{Progress: func(string, int, int) { simulated.Store(true) }})
	if diags.HasErrors() || simulated.Load() {
		t.Errorf("the last run simulated again: %t, and said %v", simulated.Load(), diags)
	}
}
