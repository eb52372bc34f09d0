package functions_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The digits are those of C's printf, or the fewest that give the same 64-bit number back.
func TestTextKeepsEveryDigit(t *testing.T) {
	for expression, want := range map[string]string{
		`jsonencode([0.1 + 0.2, 1 / 3, 0.1])`:          `[0.30000000000000004,0.3333333333333333,0.1]`,
		`format("%.17g %.20f", 0.1 + 0.2, 1 / 3)`:      `0.30000000000000004 0.33333333333333331483`,
		`format("%v %s %g", 2 / 3, 2 / 3, 2 / 3)`:      `0.6666666666666666 0.6666666666666666 0.6666666666666666`,
		`format("%d %d", pow(2, 53) - 1, 1e23)`:        `9007199254740991 100000000000000000000000`,
		`format("%d %x", pow(2, 62), pow(2, 60))`:      `4611686018427387904 1000000000000000`,
		`formatlist("%.16e", [1 / 3])[0]`:              `3.3333333333333331e-01`,
		`join(" ", [1 / 3, 1e15 + 1])`:                 `0.3333333333333333 1000000000000001`,
		`format("%d", parseint("1fffffffffffff", 16))`: `9007199254740991`,
		`tostring(log(1000, 10) == 3)`:                 `true`,
		`tostring(log(7, 3) == log(7) / log(3))`:       `true`,

		// A template, a key and tostring keep 15 digits, since the names of instances are made from them.
		`"${1 / 3} ${tostring(1 / 3)}"`: `0.333333333333333 0.333333333333333`,
		`keys({ (1 / 3) = 1 })[0]`:      `0.333333333333333`,

		// What binary arithmetic leaves on a short decimal is not written, and does not stop %d.
		`"${0.1 * 3} ${tostring(0.1 * 3)} ${join("", [0.1 * 3])}"`: `0.3 0.3 0.3`,
		`format("%v %d %v", 0.1 * 3, 1.1 * 100, null)`:             `0.3 110 null`,
		`format("%d %.17g", 1.1 * 100, 0.1 + 0.2)`:                 `110 0.30000000000000004`,
		`formatlist("%d", [12345678901 + 2e-6])[0]`:                `12345678901`,
	} {
		plantest.Text(t, fixture.OutputOf(expression)).Is(strconv.Quote(want), "x")
	}
	plantest.Refused(t, fixture.OutputOf(`format("%d", 1.5)`), "an integer is required")
}

func TestNumbersComeBackFromText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var numbers []string
	for exponent := -100; exponent <= 100; exponent++ {
		for _, fraction := range []float64{1, 1 + random.Float64()} {
			numbers = append(numbers, strconv.FormatFloat(math.Ldexp(fraction, exponent), 'g', -1, 64))
		}
	}
	for _, trip := range []string{
		`jsondecode(jsonencode(x))`, `tonumber(format("%.17g", x))`, `tonumber(format("%v", x))`,
		`tonumber(join("", [x]))`, `tonumber(trimspace(x))`,
	} {
		lost := "[for x in [" + strings.Join(numbers, ", ") + "] : x if " + trip + " != x]"
		t.Run(trip, func(t *testing.T) { plantest.Text(t, fixture.OutputOf(lost)).Is("[]", "x") })
	}
}
