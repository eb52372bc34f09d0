package assess

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// The two stop once a step is below 1e-9, and rounding may let one of them take a step more.
const oneStep = 1e-8

func TestQuickXSATakesTheSameSteps(t *testing.T) {
	baranov := Baranov
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		d, _ := shapes()[[]string{"short-lived", "two surveys"}[seed%2]].simulate(seed, 0.3)
		x := XSA{
			Equation: CatchEquation(random.IntN(2)), PlateauAge: random.IntN(d.TrueAges()),
			MinSE:      0.3 * random.Float64(),
			TaperYears: 12 * random.IntN(2), ShrinkSE: 0.5 + random.Float64(), ShrinkYears: 1 + random.IntN(5),
			ShrinkAges: 1 + random.IntN(3), ShrinkRecruits: random.IntN(2) == 0, Iterations: 30 * random.IntN(2),
		}
		switch random.IntN(6) {
		case 0:
			x.ShrinkEquation = &baranov
		case 1:
			x.ShrinkSE, x.Iterations = 0, 30
		case 2:
			clear(d.Catch[d.Years()-1-random.IntN(3)]) // a closed year
		case 3:
			for _, row := range d.Catch {
				row[0] *= 1e-6
			}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { compareWithQuick(t, x, d) })
	}
}

func compareWithQuick(t *testing.T, x XSA, d *Data) {
	want, wantErr := Assess(t.Context(), x, d)
	got, err := Assess(t.Context(), x.Quick(), d)
	if (err == nil) != (wantErr == nil) {
		t.Fatalf("the quick XSA's error is %v, and XSA's is %v", err, wantErr)
	}
	if err != nil {
		return
	}
	if steps := got.Tuning.Iterations - want.Tuning.Iterations; max(steps, -steps) > 1 {
		t.Errorf("it took %d iterations, not %d", got.Tuning.Iterations, want.Tuning.Iterations)
	}
	compare := func(what string, got, want Grid) {
		for year, row := range want {
			for age, value := range row {
				if !(math.Abs(got[year][age]-value) <= oneStep*value) {
					t.Fatalf("%s in year %d at age %d is %g, not %g", what, year, age, got[year][age], value)
				}
			}
		}
	}
	compare("N", got.Draws[0].N, want.Draws[0].N)
	compare("F", got.Draws[0].F, want.Draws[0].F)
	for i, c := range want.Draws[0].Catchability {
		quick := got.Draws[0].Catchability[i]
		compare("an index's q, power or SD", Grid{{quick.Q, quick.Power, quick.SD}}, Grid{{c.Q, c.Power, c.SD}})
	}
}
