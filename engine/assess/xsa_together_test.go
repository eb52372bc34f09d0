package assess

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// The two stop once a step is below 1e-9, and rounding may let one of them take a step more.
const oneStep = 1e-8

func TestFitsTogetherTakeTheSameSteps(t *testing.T) {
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
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			sets := []*Data{d, withOtherSamples(d, random)}
			fits, errs := x.AssessTogether(t.Context(), sets)
			for i, set := range sets {
				compareWithFit(t, x, set, fits[i], errs[i])
			}
		})
	}
}

// withOtherSamples gives the data with more error, some index values of 0, and one index that has too few left.
func withOtherSamples(d *Data, random *rand.Rand) *Data {
	other := d.First(d.Years())
	other.Catch = NewGrid(d.Years(), d.Ages())
	for year, row := range d.Catch {
		for age, catch := range row {
			other.Catch[year][age] = catch * (0.9 + 0.2*random.Float64())
		}
	}
	for i := range other.Indices {
		values := slices.Clone(d.Indices[i].Values)
		values[random.IntN(len(values))] = 0
		other.Indices[i].Values = values
	}
	clear(other.Indices[random.IntN(len(other.Indices))].Values[2:])
	return other
}

func TestAFitDoesNotDependOnThoseBesideIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	d, _ := shapes()["two surveys"].simulate(1, 0.3)
	x := XSA{PlateauAge: 3, MinSE: 0.3, ShrinkSE: 0.5, ShrinkYears: 3, ShrinkAges: 2, ShrinkRecruits: true}
	sets := make([]*Data, 35) // more than a block
	for i := range sets {
		sets[i] = withOtherSamples(d, random)
	}
	const withoutIndex = 1
	for _, index := range sets[withoutIndex].Indices {
		clear(index.Values)
	}
	fits, errs := x.AssessTogether(t.Context(), sets)
	if !errors.Is(errs[withoutIndex], errNoIndex) {
		t.Errorf("the set without an index has the error %v", errs[withoutIndex])
	}
	for _, i := range []int{0, 2, 31, 34} {
		alone, _ := x.AssessTogether(t.Context(), sets[i:i+1])
		if errs[i] != nil || !reflect.DeepEqual(fits[i].Draws, alone[0].Draws) {
			t.Errorf("set %d has another fit when it is alone, or the error %v", i, errs[i])
		}
	}
}

func compareWithFit(t *testing.T, x XSA, d *Data, got *Fit, err error) {
	want, wantErr := Assess(t.Context(), x, d)
	if (err == nil) != (wantErr == nil) {
		t.Fatalf("the error is %v, and Fit's is %v", err, wantErr)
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
		own := got.Draws[0].Catchability[i]
		compare("an index's q, power or SD", Grid{{own.Q, own.Power, own.SD}}, Grid{{c.Q, c.Power, c.SD}})
	}
}
