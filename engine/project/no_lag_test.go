package project

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/recruit"
)

// noLag is the small stock from age 0, with half of F before spawning. Its first recruits come from the model.
func noLag(recruitment recruit.Model) *Model {
	m := small()
	m.Stock.FirstAge, m.Lag, m.Recruitment = 0, 0, recruitment
	m.Stock.FBeforeSpawning, m.Stock.ModelFirstRecruits = number(0.5), true
	return m
}

// noLagSSB and noLagCatch are its first year's at an F.
func noLagSSB(f float64) float64 { return 500*math.Exp(-f/4) + 800*math.Exp(-f/2) }

func noLagCatch(f, recruits float64) float64 {
	return smallCatch(f) + baranov(recruits-1000, f/4, 0.2+f/4)
}

func first(t *testing.T, m *Model, measure Measure) float64 {
	t.Helper()
	return path(t, m, Series{Measure: measure})[0]
}

func TestRecruitsWithoutALagCountTowardsTheCatch(t *testing.T) {
	const f = 0.8
	ssb := noLagSSB(f)
	for name, c := range map[string]struct {
		model    recruit.Model
		recruits float64
	}{
		"constant":       {recruit.Constant{Recruits: number(5000)}, 5000},
		"proportional":   {perSpawner(20), 20 * ssb},
		"Beverton-Holt":  {recruit.BevertonHolt{A: number(9000), B: number(700)}, 9000 * ssb / (700 + ssb)},
		"a steep Ricker": {recruit.Ricker{A: number(4e5), B: number(0.01)}, 4e5 * ssb * math.Exp(-0.01*ssb)},
	} {
		t.Run(name, func(t *testing.T) {
			m := noLag(c.model)
			catch := noLagCatch(f, c.recruits)
			m.Fleets = OneFleet(ByCatch, number(catch))
			near(t, "F", first(t, m, F), f)
			near(t, "recruits", first(t, m, Recruits), c.recruits)
			near(t, "catch", first(t, m, Catch), catch)

			m.Fleets = OneFleet(ByF, number(f))
			near(t, "the catch intended by an F", first(t, m, IntendedCatch), catch)

			m.Fleets = OneFleet(ByCatch, number(catch/2))
			m.Management = Management{ImplementationError: number(1.5), Unreported: number(catch / 4)}
			near(t, "F with an overrun and unreported catch", first(t, m, F), f)

			underRule(m, harvest.Tier{Value: f}).Management = Management{AsTAC: true}
			near(t, "the TAC from an F", first(t, m, IntendedCatch), catch)
			near(t, "the F that takes it", first(t, m, F), f)
		})
	}
}

func TestCapsWithoutALagStartFromTheWholeCatch(t *testing.T) {
	m := underRule(noLag(perSpawner(2)), harvest.Tier{Value: 1e4, IsCatch: true})
	m.Fleets[0].Orders = []Order{{Control: ByF, Amount: number(0.2)}, {From: 2021, Control: ByRule, Amount: number(1)}}
	m.Management.Caps = &Caps{Increase: 0.1}
	near(t, "catch", path(t, m, Series{Measure: Catch})[1], 1.1*noLagCatch(0.2, 2*noLagSSB(0.2)))
}

// Only recruits are caught, so the catch rises with F and then falls, as their parents are killed.
func TestTheLowestFTakesTheCatch(t *testing.T) {
	const f = 0.3
	m := noLag(perSpawner(2))
	m.Stock.Selectivity, m.Stock.CatchWeight, m.MaxF = number(1), list(1, 0, 0), 20
	m.Fleets = OneFleet(ByCatch, number(baranov(2*1300*math.Exp(-f/2), f, 0.2+f)))
	near(t, "F", first(t, m, F), f)
}

// Many recruits need a low F, which leaves an SSB that gives few; few need a high F, which leaves one that gives many.
func TestTheCatchIsMetWhereNoRecruitsAgreeWithTheirParents(t *testing.T) {
	m := noLag(recruit.Bins{Recruits: [][]float64{{9000}, {100}}, SwitchAt: []float64{noLagSSB(0.5)}})
	m.Fleets = OneFleet(ByCatch, number(noLagCatch(0.8, 100)))
	near(t, "recruits", first(t, m, Recruits), 100)
	near(t, "F", first(t, m, F), 0.8)
}

func TestRandomRecruitsWithoutALagAgreeWithTheirParents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyModel(t)
		m.Lag = 0
		m.Stock.FBeforeSpawning = number(0.4)
		maturity := m.Stock.Means(m.Stock.Maturity, m.Stock.Year)
		maturity[0] = 0
		m.Stock.Maturity = dist.Fixed(maturity)
		got := collect(t, m, some, Series{Measure: SSB}, Series{Measure: Recruits})

		// Under a curve that is 1 everywhere, the recruits are the deviations.
		flat := *m
		flat.Recruitment = recruit.Deviated{
			Model: recruit.Constant{Recruits: number(1)}, Deviation: m.Recruitment.(recruit.Deviated).Deviation,
		}
		deviations := collect(t, &flat, some, Series{Measure: Recruits})[0]
		each(got[0][1:], func(y, i int) {
			ssb := got[0][y+1][i]
			near(t, "recruits", got[1][y+1][i], 1000*ssb/(300+ssb)*deviations[y+1][i])
		})
	})
}
