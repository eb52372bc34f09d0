package stdlib_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/plantest"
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
