package report_test

import (
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
)

func TestTheSeriesOfAnExportComeFromOneSimulation(t *testing.T) {
	run, diags := runWithReports(t, `
plan { trajectories = 40 }
stock "s" {
  ages       = [1]
  plus_group = false
  year       = 2030
  numbers    = 100
  weight     = 2
  maturity   = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = lognormal({ mean = 100, cv = 0.3 }) }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2031
}
report "r" {
  trajectories { value = { a = projection.p.ssb, b = projection.p.recruits, c = projection.p.ssb + 1 } }
}`, eval.Options{})
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	projection, _ := eval.Native[*forecast.Projection](run.Instances("projection")[0])
	var simulated atomic.Int64
	projection.Simulation().Sampling.Progress = func(more int) { simulated.Add(int64(more)) }
	folder := t.TempDir()
	if _, err := stdlib.WriteReports(t.Context(), run, folder, stdlib.Provenance{}); err != nil {
		t.Fatal(err)
	}
	if simulated.Load() != 40 {
		t.Errorf("three series of 40 trajectories took %d", simulated.Load())
	}
	file, err := os.ReadFile(filepath.Join(folder, "r", "series.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Fields(string(file))
	wanted := map[int]string{1: "a,1,2030,200", 79: "a,40,2030,200", 81: "b,1,2030,100", 239: "c,40,2030,201"}
	for row, want := range wanted {
		if rows[row] != want {
			t.Errorf("row %d is %s, not %s", row, rows[row], want)
		}
	}
}
