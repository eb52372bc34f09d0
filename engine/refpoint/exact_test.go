package refpoint

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
)

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

// pooled is a single plus group of unit weight, for which yield per recruit is F / Z and SSB per recruit 1 / (1 −
// e^−Z).
func pooled(m float64) Schedule {
	one, zero := []float64{1}, []float64{0}
	return Schedule{
		Rates: project.Rates{M: []float64{m}, Selectivity: one, Caught: one, Weight: one, Spawning: one,
			FBeforeSpawning: zero}, PlusGroup: true,
	}
}

func growing() Schedule {
	stock := growingStock()
	return Schedule{Rates: stock.MeanRates(dist.Constant(0.2), stock.Year), PlusGroup: true}
}

func growingStock() project.Stock {
	var weight, maturity, selectivity []float64
	for age := 1.0; age <= 12; age++ {
		weight = append(weight, 10*math.Pow(1-math.Exp(-0.15*age), 3))
		maturity = append(maturity, 1/(1+math.Exp(5-age)))
		selectivity = append(selectivity, 1/(1+math.Exp(3-age)))
	}
	return project.Stock{
		FirstAge: 1, Ages: 12, PlusGroup: true, Year: 2000, Numbers: dist.Constant(100),
		Weight: dist.Fixed(weight), Maturity: dist.Fixed(maturity), Selectivity: dist.Fixed(selectivity),
		FBeforeSpawning: dist.Constant(0.3), MBeforeSpawning: dist.Constant(0.25), FbarAges: []int{3, 4, 5},
	}
}

func TestPerRecruitInClosedForm(t *testing.T) {
	s := pooled(0.2)
	if f, _ := s.F01(); !near(f, 0.2*(math.Sqrt(10)-1), 1e-12) {
		t.Errorf("F0.1 is %v", f)
	}
	if f, ok := s.FMax(); ok {
		t.Errorf("found a peak at %v in a curve that has none", f)
	}
	if f, _ := s.FAtSPR(0.4); !near(f, -math.Log(1-(1-math.Exp(-0.2))/0.4)-0.2, 1e-12) {
		t.Errorf("F40%% is %v", f)
	}
	if f, ok := s.FAtSPR(0.1); ok {
		t.Errorf("F10%% is %v, but recruits spawn before they can be caught", f)
	}
}

func TestSlopeIsTheDerivativeOfYield(t *testing.T) {
	s := growing()
	for _, f := range []float64{0, 0.1, 0.7, 3} {
		const h = 1e-6
		want := (s.PerRecruit(f+h).Yield - s.PerRecruit(f-h).Yield) / (2 * h)
		if !near(s.PerRecruit(f).slope, want, 1e-7) {
			t.Errorf("at %g the slope is %v, want %v", f, s.PerRecruit(f).slope, want)
		}
	}
}

func TestExactEquilibriaInClosedForm(t *testing.T) {
	s := growing()
	bevertonHolt, _ := NewExact(s, func(ssb float64) float64 { return 1000 * ssb / (400 + ssb) })
	ricker, _ := NewExact(s, func(ssb float64) float64 { return 2.5 * ssb * math.Exp(-ssb/900) })
	for _, f := range []float64{0, 0.1, 0.3} {
		spr := s.PerRecruit(f).SSB
		if got, want := bevertonHolt.At(f).SSB, 1000*spr-400; !near(got, want, 1e-12) {
			t.Errorf("Beverton-Holt at %g: %v, want %v", f, got, want)
		}
		if got, want := ricker.At(f).SSB, 900*math.Log(2.5*spr); !near(got, want, 1e-12) {
			t.Errorf("Ricker at %g: %v, want %v", f, got, want)
		}
	}
	if f, _ := ricker.FCrash(); !near(s.PerRecruit(f).SSB, 1/2.5, 1e-12) || ricker.At(f*1.001).SSB != 0 {
		t.Errorf("Fcrash is %v", f)
	}
}

func TestAHockeySticksMSYIsAtItsBreakpointOrAtFMax(t *testing.T) {
	s := growing()
	fmax, _ := s.FMax()
	for _, breakpoint := range []float64{0.5, 2} {
		breakpoint *= s.PerRecruit(fmax).SSB
		e, _ := NewExact(s, func(ssb float64) float64 { return min(ssb/breakpoint, 1) })
		want := max(breakpoint, s.PerRecruit(fmax).SSB)
		if msy, _ := e.MSY(); !near(msy.SSB, want, 1e-6) {
			t.Errorf("Bmsy is %v, want %v", msy.SSB, want)
		}
	}
}

func TestDepensationGivesTwoStableStates(t *testing.T) {
	s := growing()
	spr := s.PerRecruit(0.2).SSB
	// The cubic crosses the replacement line at 1, 2 and 4.
	e, _ := NewExact(s, func(x float64) float64 { return x / spr * math.Exp(-(x-1)*(x-2)*(x-4)) })
	stable, thresholds := e.States(0.2)
	if len(stable) != 2 || len(thresholds) != 1 || !near(stable[0].SSB, 1, 1e-12) || !near(thresholds[0], 2, 1e-12) ||
		!near(stable[1].SSB, 4, 1e-12) {
		t.Errorf("stable %v, thresholds %v", stable, thresholds)
	}
}

func TestNoEquilibriumWithoutDensityDependence(t *testing.T) {
	if _, ok := NewExact(growing(), func(ssb float64) float64 { return 5 * ssb }); ok {
		t.Error("found an equilibrium")
	}
}
