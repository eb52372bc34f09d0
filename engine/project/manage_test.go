package project

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
)

// proportional is a rule whose catch is a tenth of the SSB that it sees.
func proportional() *Model {
	return underRule(small(), harvest.Tier{IsCatch: true, Ramp: true},
		harvest.Tier{From: 1e6, Value: 1e5, IsCatch: true})
}

func TestRuleReadsUnfishedSSB(t *testing.T) {
	m := proportional()
	m.Stock.FBeforeSpawning = number(1)
	near(t, "catch", path(t, m, Series{Measure: Catch})[0], 130)
}

func TestDelayErrorAndInterval(t *testing.T) {
	m := proportional()
	m.Management = Management{Delay: 2, SSBError: number(1.5), Interval: 2}
	m.Stock.PastSSB = map[int]dist.Quantity{2018: number(400)}
	ssb := path(t, m, Series{Measure: SSB})
	for year, seen := range []float64{400, 400, ssb[0], ssb[0], ssb[2], ssb[2]} {
		near(t, "catch", path(t, m, Series{Measure: Catch})[year], 0.15*seen)
		near(t, "SSB seen", path(t, m, Series{Measure: SeenSSB})[year], 1.5*seen)
	}
}

func TestCapsStartFromTheFixedCatch(t *testing.T) {
	m := proportional()
	m.Fleets[0].Orders = []Order{
		{Control: ByCatch, Amount: number(50)}, {From: 2022, Control: ByRule, Amount: number(1)},
	}
	m.Management.Caps = &Caps{Increase: 0.2, Decrease: math.Inf(1)}
	for year, want := range []float64{50, 50, 60, 72} {
		near(t, "catch", path(t, m, Series{Measure: Catch})[year], want)
	}
}

func TestCapsAreLifted(t *testing.T) {
	m := proportional()
	m.Management.Caps = &Caps{Decrease: 0.1, PreviousTAC: 500}
	near(t, "a capped fall", path(t, m, Series{Measure: Catch})[0], 450)
	m.Management.Caps.FromSSB = 2000
	near(t, "a fall at low SSB", path(t, m, Series{Measure: Catch})[0], 130)

	underRule(m, harvest.Tier{Value: 5, IsCatch: true, Closed: true},
		harvest.Tier{From: 1301, Value: 200, IsCatch: true})
	m.Management.Caps.FromSSB = 0
	near(t, "closing", path(t, m, Series{Measure: Catch})[0], 5)
	near(t, "re-opening", path(t, m, Series{Measure: Catch})[1], 200)
	near(t, "closed", path(t, m, Series{Measure: Closed})[0], 1)
	near(t, "tier", path(t, m, Series{Measure: Tier})[1], 1)
}

func TestTACFromTheStockAsSeen(t *testing.T) {
	m := underRule(small(), harvest.Tier{Value: 0.3})
	m.Management.SSBError = number(1.2)
	near(t, "F when it is applied directly", path(t, m, Series{Measure: F})[0], 0.3)
	m.Management.AsTAC = true
	near(t, "catch", path(t, m, Series{Measure: Catch})[0], 1.2*smallCatch(0.3))
	near(t, "intended F", path(t, m, Series{Measure: IntendedF})[0], 0.3)
	near(t, "the catch at the realised F", smallCatch(path(t, m, Series{Measure: F})[0]), 1.2*smallCatch(0.3))
}

func TestImplementationErrorAndUnreportedCatch(t *testing.T) {
	m := proportional()
	m.Management = Management{ImplementationError: number(1.1), Unreported: number(20)}
	for measure, want := range map[Measure]float64{Catch: 163, Landings: 143, Unreported: 20, IntendedCatch: 130} {
		near(t, "a series", path(t, m, Series{Measure: measure})[0], want)
	}
	near(t, "the catch at the realised F", smallCatch(path(t, m, Series{Measure: F})[0]), 163)
	near(t, "the catch at the intended F", smallCatch(path(t, m, Series{Measure: IntendedF})[0]), 130)
}

// The 40-10 catch is ABC · (0.4 / d) · (d − 0.1) / 0.3, at a depletion d.
func TestFortyTenScalesCatch(t *testing.T) {
	const unfished, d = 5200, 0.25
	m := underRule(small(), harvest.Tier{}, harvest.Tier{From: 0.1 * unfished, Ramp: true, ScaleCatch: true},
		harvest.Tier{From: 0.4 * unfished, Value: 0.5})
	near(t, "catch", path(t, m, Series{Measure: Catch})[0], smallCatch(0.5)*(0.4/d)*(d-0.1)/0.3)
}

// From an SSB of 0 the ramp scales nothing: (0.4 / d) · d / 0.4 is 1.
func TestARampFromZeroIntendsTheRulesF(t *testing.T) {
	for top := 20000.0; top < 20020; top++ {
		m := underRule(small(), harvest.Tier{Ramp: true, ScaleCatch: true}, harvest.Tier{From: top, Value: 0.3})
		m.Management.SSBError = number(1.2)
		for _, f := range path(t, m, Series{Measure: IntendedF}) {
			near(t, "intended F", f, 0.3)
		}
	}
}

func TestFleetsShareTheCatchOfTheRulesF(t *testing.T) {
	m := underRule(small(), harvest.Tier{Value: 0.4})
	m.Fleets = []Fleet{
		{Orders: []Order{{Control: ByRule, Amount: number(0.7)}}},
		{Orders: []Order{{Control: ByRule, Amount: number(0.3)}}, Selectivity: list(1, 0.2, 0)},
	}
	near(t, "total F", path(t, m, Series{Measure: F})[1], 0.4)
	near(t, "share", path(t, m, Series{Measure: Catch, Fleet: 2})[1], 0.3*path(t, m, Series{Measure: Catch})[1])
}

// moratorium is closed under an SSB, and has three fixed years at its by-catch.
// SSB starts at 1,300 and rises past 2,000.
func moratorium(opensAt float64) *Model {
	m := underRule(small(),
		harvest.Tier{Value: 10, IsCatch: true, Closed: true}, harvest.Tier{From: opensAt, Value: 500, IsCatch: true})
	m.Fleets[0].Orders = []Order{
		{Control: ByCatch, Amount: number(10)}, {From: 2023, Control: ByRule, Amount: number(1)},
	}
	m.Management.Caps = &Caps{Increase: 0.1}
	return m
}

func TestFixedYearsAreClassedByTheirTrueSSB(t *testing.T) {
	m := moratorium(1000)
	m.Stock.PastSSB = map[int]dist.Quantity{2019: number(900)}
	m.Management.Delay, m.Management.SSBError = 1, number(0.5)
	same(t, path(t, m, Series{Measure: Closed})[:4], []float64{0, 0, 0, 0})
	same(t, path(t, m, Series{Measure: SeenSSB})[:3], path(t, m, Series{Measure: SSB})[:3])
	near(t, "the first decision", path(t, m, Series{Measure: Catch})[3], 11)
}

func TestNothingReopensBeforeTheRule(t *testing.T) {
	m := moratorium(2000)
	same(t, path(t, m, Series{Measure: Tier})[:4], []float64{0, 1, 1, 1})
	same(t, path(t, m, Series{Measure: Closed})[:4], []float64{1, 1, 1, 0})
	near(t, "the first decision", path(t, m, Series{Measure: Catch})[3], 500)
}

func TestAQuotaThatOverflowsIsCut(t *testing.T) {
	m := small()
	m.Fleets = OneFleet(ByCatch, number(1e308))
	m.Management.ImplementationError = number(2)
	near(t, "catch", path(t, m, Series{Measure: Catch})[0], smallCatch(m.MaxF))
}
