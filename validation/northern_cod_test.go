package validation

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

func TestNorthernCodTable2(t *testing.T) {
	pairs := eval.Str(filepath.ToSlash(testkit.Shared(t, "stocks/northern-cod/stock_recruit.csv")))
	o := plantest.Path(t, testkit.Root(t, "examples/northern-cod"), eval.Options{Variables: eval.Map{"pairs": pairs}})
	s := newSheet(t, "northern-cod")
	for _, row := range testkit.Rows(t, testkit.Shared(t, "papers/cod-2j3kl-1986/published_projections.csv")) {
		name := row["start_year"] + " " + row["method"]
		if row["year_classes"] == "1962-1980" {
			name += ", all data"
		}
		name += ", F " + row["f"]
		allowed := map[string]float64{"uniform10": 0.13, "uniform20": 0.13, "kernel10": 0.18, "kernel20": 0.5}[row["method"]+row["years"]]
		s.near(fmt.Sprintf("mean SSB in million t, %s, after %s years", row["method"], row["years"]), name,
			o.Number("after_"+row["years"]+"_years", name, "ssb")/1e6, row.Number(t, "ssb_mean"), allowed)
	}
}
