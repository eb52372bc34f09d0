package validation

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/importer"
)

// A VPA reproduces the catches, so a projection at recent F must start near them.
func TestLowestoftStocksRunFromImportToProjection(t *testing.T) {
	for _, stock := range []struct {
		path, year string
		catch      float64 // tonnes in the last year, from the stock's file of totals
	}{
		{"blue-whiting", "2011", 539539},
		{"herring-western-baltic", "2017", 51298},
	} {
		o := runImported(t, importer.Lowestoft, "lowestoft/"+stock.path, nil, "")
		if got := o.Number("median_catch", stock.year); math.Abs(math.Log2(got/stock.catch)) > 1 {
			t.Errorf("%s: the first catch is %g, after %g", stock.path, got, stock.catch)
		}
	}
}
