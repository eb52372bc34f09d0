package refpoint

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Exact is the equilibrium of a stock with nothing random in it: the SSB at which curve(SSB) × SSB per recruit = SSB.
// The curve may have any form, so it can be depensatory, with several equilibria.
type Exact struct {
	schedule Schedule
	curve    func(ssb float64) float64
	// ssb holds levels between which recruits per spawner only rise or only fall. perSpawnerAtSSB has
	// their values at those levels.
	ssb, perSpawnerAtSSB []float64
	// predation is nil unless M depends on the stock. The levels above are then not used.
	predation *project.MeanPredation
	// scheduleByPrey has the schedules that the search at every F needs.
	scheduleByPrey map[float64]*Schedule
}

// State is a stock at equilibrium at some F.
type State struct {
	F, Yield, SSB, Biomass, Recruits float64
}

// The levels of SSB searched, wide enough for any unit.
const leastSSB, mostSSB, ssbStep = 1e-12, 1e18, 1.01

// NewExact prepares to find equilibria. It reports false if there is none, because the unfished stock grows without
// end.
func NewExact(s Schedule, curve func(ssb float64) float64) (Exact, bool) {
	if s.Immortal() {
		return Exact{}, false
	}
	e := Exact{schedule: s, curve: curve}
	e.ssb, e.perSpawnerAtSSB = profile(e.perSpawner, ssbStep)
	return e, e.perSpawner(mostSSB)*s.PerRecruit(0).parentSSB < 1
}

// profile gives levels of biomass between which g only rises or only falls, and its values at them. It looks at levels
// that are a factor of step apart.
func profile(g func(biomass float64) float64, step float64) (levels, values []float64) {
	const flat = 1 + 1e-12
	levels = []float64{leastSSB, mostSSB}
	before := g(leastSSB / step)
	here := g(leastSSB)
	for level := leastSSB; level < mostSSB; level *= step {
		next := g(level * step)
		if here > before*flat && here >= next {
			levels = append(levels, maximise(g, level/step, level*step, fullPrecisionSteps))
		} else if here*flat < before && here <= next {
			negated := func(x float64) float64 { return -g(x) }
			levels = append(levels, maximise(negated, level/step, level*step, fullPrecisionSteps))
		}
		before, here = here, next
	}
	slices.Sort(levels)
	for _, level := range levels {
		values = append(values, g(level))
	}
	return levels, values
}

// lastLevel finds by bisection the highest level at which a condition holds. It must hold at low, and not at high.
func lastLevel(low, high float64, holds func(level float64) bool) float64 {
	for high > low*(1+1e-15) {
		middle := math.Sqrt(low * high)
		if middle <= low || middle >= high {
			break
		}
		if holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

func (e Exact) perSpawner(ssb float64) float64 { return e.curve(ssb) / ssb }

// States gives the stable equilibria above 0 at an F, and the thresholds of SSB between them, both in rising order.
// Just below a threshold the stock declines, and just above it the stock grows. It does not check whether a steep dome
// would make the stock cycle.
func (e Exact) States(f float64) (stable []State, thresholds []float64) {
	if e.predation != nil {
		return e.statesWithPredation(f)
	}
	c := e.schedule.PerRecruit(f)
	surplus := func(perSpawner float64) float64 { return float64(perSpawner*c.parentSSB) - 1 }
	for i := range len(e.ssb) - 1 {
		grows := surplus(e.perSpawnerAtSSB[i]) > 0
		if grows == (surplus(e.perSpawnerAtSSB[i+1]) > 0) {
			continue
		}
		parents := lastLevel(e.ssb[i], e.ssb[i+1], func(ssb float64) bool {
			return grows == (surplus(e.perSpawner(ssb)) > 0)
		})
		ssb := parents * (c.SSB / c.parentSSB)
		if grows {
			recruits := parents / c.parentSSB
			stable = append(stable, State{f, recruits * c.Yield, ssb, recruits * c.Biomass, recruits})
		} else {
			thresholds = append(thresholds, ssb)
		}
	}
	return stable, thresholds
}

// At gives the highest stable state at F, which is empty where the stock dies out.
func (e Exact) At(f float64) State {
	if stable, _ := e.States(f); len(stable) > 0 {
		return stable[len(stable)-1]
	}
	return State{F: f}
}

// FCrash is the lowest F at which the stock dies out from any level. There is none if it survives an F of 10.
func (e Exact) FCrash() (f float64, ok bool) {
	if e.predation != nil {
		return e.fCrashWithPredation()
	}
	best := slices.Max(e.perSpawnerAtSSB)
	if best*e.schedule.PerRecruit(0).parentSSB <= 1 {
		return 0, true
	}
	return e.schedule.firstRoot(func(f float64) float64 { return e.schedule.PerRecruit(f).parentSSB - 1/best })
}

// MSY gives the state of greatest yield. There is none if the stock gives no yield, or gives its most at an F of 10.
func (e Exact) MSY() (State, bool) {
	const steps = 400
	top, crashes := e.FCrash()
	if !crashes {
		top = e.schedule.highestF()
	}
	grid := func(i int) float64 { return top * float64(i*i) / (steps * steps) } // finest where stocks are fished
	best, most := 0, 0.0
	for i := 1; i <= steps; i++ {
		if y := e.yield(grid(i)); y > most*(1-1e-13) && y > 0 {
			best, most = i, y
		}
	}
	if best == 0 || best == steps && !crashes {
		return State{}, false
	}
	return e.At(maximise(e.yield, grid(best-1), grid(min(best+1, steps)), fullPrecisionSteps)), true
}

func (e Exact) yield(f float64) float64 { return e.At(f).Yield }

// Range gives the F on each side of msy at which yield has fallen to a share of it. The upper one may not exist.
func (e Exact) Range(msy State, share float64) (lower, upper float64, hasUpper bool) {
	excess := func(f float64) float64 { return e.yield(f) - float64(share*msy.Yield) }
	lower, _ = portmath.Root(excess, 0, msy.F)
	upper, hasUpper = portmath.Root(excess, msy.F, e.schedule.highestF())
	return lower, upper, hasUpper
}

// fullPrecisionSteps is enough steps for maximise to narrow its interval by 1e-11.
const fullPrecisionSteps = 52

// maximise finds the maximum of g between low and high by golden section. It returns a point that it has tried. On a
// tie it moves left, so that it stays below the F at which a hockey stick's yield drops to 0.
func maximise(g func(float64) float64, low, high float64, steps int) float64 {
	const golden = 0.3819660112501051
	a := low + float64(golden*(high-low))
	b := high - float64(golden*(high-low))
	ga, gb := g(a), g(b)
	for range steps {
		if ga >= gb {
			high, b, gb = b, a, ga
			a = low + float64(golden*(high-low))
			ga = g(a)
		} else {
			low, a, ga = a, b, gb
			b = high - float64(golden*(high-low))
			gb = g(b)
		}
	}
	if ga >= gb {
		return a
	}
	return b
}
