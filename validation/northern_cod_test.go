package validation

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func TestNorthernCodTable2(t *testing.T) {
	pairs := eval.Str(filepath.ToSlash(testkit.Shared(t, "stocks/northern-cod/stock_recruit.csv")))
	options := eval.Options{Variables: eval.Map{"pairs": pairs}}
	o := plantest.Path(t, testkit.Root(t, "examples/northern-cod"), options)
	s := newSheet(t, "northern-cod")
	claims := map[string]claim{
		"uniform, after 10 years": approximated("+11.6%"),
		"uniform, after 20 years": approximated("-2.5%"),
		"kernel, after 10 years":  approximated("-17.5%"),
		"kernel, after 20 years":  notReproduced("-49.4%"),
	}
	for _, row := range printed(t, "rice_1986_table_2") {
		name := row["start_year"] + " " + row["method"]
		if row["year_classes"] == "1962-1980" {
			name += ", all data"
		}
		name += ", F " + row["f"]
		which := fmt.Sprintf("%s, after %s years", row["method"], row["years"])
		ours := o.Number("after_"+row["years"]+"_years", name, "ssb") / 1e6
		s.near("mean SSB in million t, "+which, name, ours, row.Number(t, "ssb_mean"), claims[which])
	}
}
