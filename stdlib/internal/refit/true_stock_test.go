package refit_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestDecisionsOnTheTrueStockAreWarnedOf(t *testing.T) {
	const warning = "worked out on the true stock"
	limited := func(settings string) string {
		return plan{method: xsa, projection: byRule + "\ncatch_limit {\nf = 0.3\n" + settings + "\n}"}.String()
	}
	plantest.Text(t, limited("cap = true")).Says(warning)
	plantest.Text(t, limited("")).SaysNothing()
	plantest.Text(t, strings.Replace(limited(""), "f    = 0.35", "spr = 0.4", 1)).Says(warning)
}
