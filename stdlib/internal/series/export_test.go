package series_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib"
	"github.com/stockplan/stockplan/stdlib/internal/report"
)

// A cell is a scenario or a series, a trajectory and a year, which is 0 in a file without years.
type cell struct {
	name             string
	trajectory, year int
}

// readExport reads the first column of values in an exported file.
func readExport(t *testing.T, path string) map[cell]float64 {
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	values := map[cell]float64{}
	for _, row := range rows[1:] {
		at := cell{name: row[0]}
		at.trajectory, _ = strconv.Atoi(row[1])
		value := row[2]
		if rows[0][2] == "year" {
			at.year, _ = strconv.Atoi(row[2])
			value = row[3]
		}
		values[at], _ = strconv.ParseFloat(value, 64)
	}
	return values
}

// runWithReports runs the whole of a plan, where plantest leaves out its reports.
func runWithReports(t *testing.T, text string) (*eval.Run, hcl.Diagnostics) {
	source, diags := dsl.Load(plantest.Files(t, "plan.hcl", text), ".")
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	plan, _ := eval.Compile(stdlib.Language(), source)
	return plan.Run(t.Context(), eval.Options{})
}

func TestDerivedSeriesAgreeWithExportedTrajectories(t *testing.T) {
	plan := withOutputs(walks+`
locals {
  change = lag(local.random, 1) > local.drawn ? local.drifting - local.exact : -local.random
  lowest = min_over(local.change, seq(2031, 2034))
}
report "r" {
  formats = ["markdown"]
  figure {
    title = "Change"
    value = local.change
  }
  trajectories {}
  trajectories { value = { change = local.change, lowest = local.lowest } }
}
`, "probability(local.lowest < -150)", "mean(local.change)[2033]")
	run, diags := runWithReports(t, plan)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	folder := t.TempDir()
	if _, err := report.Write(t.Context(), run, folder, report.Provenance{}); err != nil {
		t.Fatal(err)
	}
	ssb := readExport(t, filepath.Join(folder, "r", "trajectories.csv"))
	yearly := readExport(t, filepath.Join(folder, "r", "series.csv"))
	single := readExport(t, filepath.Join(folder, "r", "series-of-one-year.csv"))
	if len(yearly) != 4*trajectories || len(single) != trajectories {
		t.Fatalf("the files have %d and %d rows", len(yearly), len(single))
	}
	var below, total float64
	for i := 1; i <= trajectories; i++ {
		lowest := math.Inf(1)
		for year := 2031; year <= 2034; year++ {
			change := -ssb[cell{"random", i, year}]
			if ssb[cell{"random", i, year - 1}] > ssb[cell{"drawn", i, year}] {
				change = ssb[cell{"drifting", i, year}] - ssb[cell{"exact", 1, year}]
			}
			if got := yearly[cell{"change", i, year}]; got != change {
				t.Fatalf("trajectory %d has %v in %d, want %v", i, got, year, change)
			}
			lowest = min(lowest, change)
		}
		if got := single[cell{"lowest", i, 0}]; got != lowest {
			t.Fatalf("trajectory %d has the lowest value %v, want %v", i, got, lowest)
		}
		if lowest < -150 {
			below++
		}
		total += yearly[cell{"change", i, 2033}]
	}
	outcome := plantest.Text(t, plan)
	outcome.Near(below/trajectories, 0, "o0")
	outcome.Near(total/trajectories, 1e-9, "o1") // summed in another order
}

func TestAReportRefusesWhatItCannotDrawOrWrite(t *testing.T) {
	for block, phrase := range map[string]string{
		"figure {\ntitle = \"x\"\nvalue = local.random[2031]\n}": "cannot be drawn by year",
		"figure {\ntitle = \"x\"\nvalue = local.random > 1\n}":   "Draw its probability()",
		"trajectories { value = { a = 1 } }":                     "a map of series",
		"trajectories { value = 1 / (local.drawn - 200) }":       "divides by 0",
		"trajectories {\nvalue = local.random\nat_age = true\n}": "no ages",
	} {
		_, diags := runWithReports(t, walks+"report \"r\" {\n"+block+"\n}\n")
		if !diags.HasErrors() || !strings.Contains(diags.Error(), phrase) {
			t.Errorf("%s gives %q, want %q", block, diags.Error(), phrase)
		}
	}
}
