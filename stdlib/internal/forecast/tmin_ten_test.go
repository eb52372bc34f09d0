package forecast_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// With a survival of 0.9, SSB in year y is 1000 · (1 − 0.9^(y+1)): 651 after 9 years, 686 after 10 and 718 after 11.
// The generation time is 1 / (1 − 0.9) = 10 years.
func TestThePlanChoosesAtATminOfTenYears(t *testing.T) {
	mortal := strings.Replace(growing, "m = 0 ", "m = -log(0.9) ", 1)
	o := plantest.Text(t, tminOf(mortal, "680", ""))
	o.Is("2030", "x", "deadline", "us_generation")
	o.Says("Tmin is exactly 10 years", "are all 2030", "the deadline is 2040", "extend_at_ten")

	for _, c := range []struct{ target, choice, generation, double string }{
		{"680", "extend_at_ten = false", "10", "10"},
		{"680", "extend_at_ten = true", "20", "20"},
		{"650", "extend_at_ten = true", "10", "10"},
		{"650", "", "10", "10"},
		{"710", "", "21", "22"},
	} {
		o := plantest.Text(t, tminOf(mortal, c.target, c.choice))
		o.SaysNothing()
		o.Is(c.generation, "x", "tmax", "us_generation")
		o.Is(c.double, "x", "tmax", "us_double")
	}
}
