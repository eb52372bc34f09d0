package functions_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestHabitsFromRAndExcelAreAnswered(t *testing.T) {
	for value, want := range map[string]string{
		"c(1, 2)":            "[1, 2, 3]",
		"ifelse(true, 1, 2)": "condition ? value_if_true",
		"AVERAGE([1])":       "Write mean().",
		"rlnorm(1, 2, 3)":    "lognormal({",
		"wobble(1)":          "stockplan doc lists",
		"lognormal(9, 0.2)":  "as in lognormal({",
		"mean(1, 2, 3)":      "x is a list",
		"T":                  "Write true.",
		"data.csv":           `quotes: "data.csv"`,
	} {
		plantest.Refused(t, `output "x" { value = `+value+" }", want)
	}
}

func TestACVInPercentGetsAWarning(t *testing.T) {
	for _, cv := range []string{"25", "[5, 25, 30]"} {
		plantest.Text(t, `mortality "m" { m = lognormal({ mean = 0.2, cv = `+cv+` }) }
output "x" { value = mortality.m.m }`).Says("cv = 25", "write 0.25")
	}
}
