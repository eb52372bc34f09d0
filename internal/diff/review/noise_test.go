package review

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
)

// Here SSB is the sum of two ages, so that a change in one's weight shifts each trajectory by its own amount.
const twoAges = `
plan {
  trajectories = 4096
}
stock "cod" {
  ages        = seq(1, 2)
  plus_group  = false
  year        = 2020
  numbers     = lognormal({ median = [1000, 1000], sd_log = 0.5 })
  weight      = [1, 1]
  maturity    = 1
  selectivity = 1
}
mortality "natural" {
  m = 0.2
}
recruitment "varying" {
  constant {
    recruits = 1000
  }
  deviation = lognormal({ median = 1, sd_log = 0.5 })
}
projection "closed" {
  stock       = stock.cod
  mortality   = mortality.natural
  recruitment = recruitment.varying
  until       = 2021
}
equilibrium "long" {
  stock        = stock.cod
  mortality    = mortality.natural
  recruitment  = recruitment.varying
  f            = [0, 0.1]
  years        = 4
  average_last = 1
}
output "median" {
  value = median(projection.closed.ssb)[2021] / 1000
}
output "tail" {
  value = quantile(projection.closed.ssb, 0.05)[2021]
}
output "long_run" {
  value = equilibrium.long.ssb[0]
}
`

// TestErrorOfAQuantile goes from a change that leaves the trajectories in order to one that shuffles them.
func TestErrorOfAQuantile(t *testing.T) {
	// The spread over 60 seeds is itself known to 9%, or 0.3 in the log at three errors. Halves whose quantiles fall
	// on unrelated trajectories each have the variance of half the sample, and so overstate by up to √2.
	const seeds, slack = 60, 0.3
	var memos [seeds]eval.Memo // the old plan is the same at every weight
	for _, weight := range []string{"1.0001", "1.01", "2"} {
		differences := map[string][]float64{}
		variances := map[string][]float64{}
		for seed := range seeds {
			old := side(t, twoAges)
			new := side(t, twoAges, "[1, 1]", "[1, "+weight+"]")
			old.Options.Settings = eval.Map{"seed": eval.Num(seed)}
			new.Options.Settings = old.Options.Settings
			new.Options.Memo = &memos[seed]
			effects := compare(t, old, new).effects
			for _, address := range []string{"output.median", "output.tail", "output.long_run"} {
				e := find(t, effects, address)
				difference, _ := e.difference()
				differences[address] = append(differences[address], difference)
				variances[address] = append(variances[address], e.standardError*e.standardError)
			}
		}
		for address, most := range map[string]float64{"output.median": math.Sqrt2, "output.tail": math.Sqrt2,
			"output.long_run": 1} {
			ratio := math.Sqrt(stat.Mean(variances[address])) / stat.SD(differences[address])
			t.Logf("weight %s, %s: %.2f", weight, address, ratio)
			if math.Log(ratio) < -slack || math.Log(ratio/most) > slack {
				t.Errorf("at a weight of %s, the error of %s is %.2f times its spread", weight, address, ratio)
			}
		}
	}
}

// A weight that is 0.1% more adds 0.1% to every trajectory, which no seed could undo.
func TestKeptValueIsNotJudgedByUnpairedErrors(t *testing.T) {
	plan := strings.Replace(cohort, "f           = 0.1", "f = var.f", 1) + `
variable "f" {
  default = 0.1
}
solve "most" {
  vary          = var.f
  between       = [0, 1]
  step          = 0.5
  largest_where = var.f < 0.7
  keep          = median(projection.fished.ssb[2021])
}
output "kept" {
  value = solve.most.kept
}
`
	e := find(t, compare(t, side(t, plan), side(t, plan, "weight      = 1", "weight = 1.001")).effects, "output.kept")
	if row := e.row(e.within(chanceErrors)); e.estimated || row.note != "error not estimated" {
		t.Errorf("the change is shown as %s, %s", row.change, row.note)
	}
}

// Only the first age is random, so more weight at the second adds the same to every trajectory.
func TestEvenShiftHasNoError(t *testing.T) {
	plan := strings.Replace(twoAges, "lognormal({ median = [1000, 1000], sd_log = 0.5 })", "1000", 1)
	e := find(t, compare(t, side(t, plan), side(t, plan, "[1, 1]", "[1, 1.001]")).effects, "output.tail")
	if !e.estimated || e.standardError != 0 {
		t.Errorf("the error is %g, estimated %v", e.standardError, e.estimated)
	}
}

func TestBatchesThatJumpAreLeftOutWhileFew(t *testing.T) {
	e := effect{old: eval.Num(100), new: eval.Num(100)}
	for jumped, want := range map[int]int{0: 12, 1: 11, 4: 8, 5: 12, 9: 12} {
		old := []float64{99, 101, 98, 102, 100, 97, 103, 99, 101, 100, 98, 102}
		new := slices.Clone(old)
		for k := range jumped {
			new[k] += 500
		}
		if kept, _ := e.withoutJumps(old, new); len(kept) != want {
			t.Errorf("with %d jumps, %d batches are kept, want %d", jumped, len(kept), want)
		}
	}
}
