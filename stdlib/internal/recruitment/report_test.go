package recruitment_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib"
)

// stockRecruitFigure draws a curve without observations, beside a stock that has these attributes of weight.
func stockRecruitFigure(t *testing.T, weights string) string {
	t.Helper()
	text := strings.Replace(fixture.AlikeStock, "weight      = 1", weights, 1) + `
recruitment "r" {
  hockey_stick {
    breakpoint = 500
    plateau    = 100
  }
}
report "r" { formats = ["markdown"] }`
	source, diags := dsl.Load(plantest.Files(t, "plan.hcl", text), ".")
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	plan, _ := eval.Compile(stdlib.Language(), source)
	run, diags := plan.Run(t.Context(), eval.Options{})
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	folder := t.TempDir()
	names, err := stdlib.WriteReports(t.Context(), run, folder, stdlib.Provenance{})
	if err != nil {
		t.Fatal(err)
	}
	i := slices.IndexFunc(names, func(name string) bool { return strings.HasSuffix(name, "stock-recruit.svg") })
	if i < 0 {
		t.Fatalf("no figure of stock and recruits among %q", names)
	}
	svg, err := os.ReadFile(filepath.Join(folder, names[i]))
	if err != nil {
		t.Fatal(err)
	}
	return string(svg)
}

func TestTheSSBAxisOfACurveFollowsTheSpawningWeight(t *testing.T) {
	got := stockRecruitFigure(t, "weight = 1\n spawning_weight = 5")
	if got != stockRecruitFigure(t, "weight = 5") {
		t.Error("two stocks with the same SSB have different figures")
	}
	if got == stockRecruitFigure(t, "weight = 1") {
		t.Error("a stock with five times the SSB has the same figure")
	}
}
