package properties

import (
	"math"
	"slices"
)

// The scalar model follows one trajectory at a time, by the equations of docs/model.md, fleets.md and harvest-rules.md.
// It shares no code with the engine. Where the two disagree, settle it from the docs.

// A season is one year of one trajectory, before its fishing is settled.
type season struct {
	numbers, m                       []float64
	spawning                         []float64 // spawning output, or maturity times spawning weight
	shares                           []float64 // of the recruits, by group
	fBeforeSpawning, mBeforeSpawning []float64
	gears                            []gear
	maxF                             float64
	// recruits, unless nil, gives the first age from this year's SSB of the older ages.
	recruits func(parents float64) float64
}

// A gear holds rates at age for an f of 1.
type gear struct {
	deadly            []float64 // s · (1 − d · v)
	landed, discarded []float64 // the same for the fish landed and the dead discards, times their weights
}

func (d *description) values(q quantity, at point) []float64 {
	groups := len(d.recruitShares())
	return each(d.ages*groups, func(row int) float64 {
		return q.or(constant(0)).at(point{at.trajectory, at.year, row / groups, row % groups})
	})
}

func (d *description) season(p projection, at point, numbers []float64) *season {
	matureWeight := product(d.stock.maturity, d.stock.spawningWeight.or(d.stock.weight))
	s := &season{
		shares:          d.recruitShares(),
		numbers:         numbers,
		m:               d.values(d.mortality.m, at),
		spawning:        d.values(d.stock.spawningOutput.or(matureWeight), at),
		fBeforeSpawning: d.values(d.stock.fBeforeSpawning, at),
		mBeforeSpawning: d.values(d.stock.mBeforeSpawning, at),
		gears:           each(len(p.fleets), func(k int) gear { return d.gear(p.fleets[k], at) }),
		maxF:            p.maxF,
	}
	for _, scale := range d.mortality.scales {
		for row := range s.m {
			if scale.age == everyAge || scale.age == d.firstAge+row/len(s.shares) {
				s.m[row] *= scale.by.at(at)
			}
		}
	}
	// The last gear takes the unreported catch.
	s.gears = append(s.gears, s.gears[p.management.unreportedFleet])
	return s
}

func (d *description) gear(f fleet, at point) gear {
	s, unit := d.values(f.selectivity.or(d.stock.selectivity), at), 1.0
	switch ages := d.stock.fbarAges; {
	case ages != nil:
		unit = mean(each(len(ages), func(i int) float64 { return d.meanAt(s, ages[i]-d.firstAge) }))
	case f.peakSelectivity, d.stock.peakSelectivity && !f.selectivity.given():
		unit = slices.Max(s)
	}
	weight := f.catchWeight.or(d.stock.catchWeight).or(d.stock.weight)
	landedWeight, discardWeight := d.values(weight, at), d.values(f.discardWeight.or(weight), at)
	discarded, survives := d.values(f.discardShare, at), d.values(f.discardSurvival, at)
	var g gear
	for a := range s {
		caught := s[a] / unit
		g.deadly = append(g.deadly, caught*(1-discarded[a]*survives[a]))
		g.landed = append(g.landed, caught*(1-discarded[a])*landedWeight[a])
		g.discarded = append(g.discarded, caught*discarded[a]*(1-survives[a])*discardWeight[a])
	}
	return g
}

// A fishing is a season with an f for each gear.
type fishing struct {
	*season
	f []float64
	// By age: N with this fishing's recruits, F, N̄ and SSB.
	n, fAtAge, alive, spawners []float64
}

func (s *season) fished(f []float64) fishing {
	y := fishing{season: s, f: f, n: slices.Clone(s.numbers)}
	ages := len(s.numbers)
	y.fAtAge = each(ages, func(a int) float64 {
		return sum(each(len(f), func(k int) float64 { return f[k] * s.gears[k].deadly[a] }))
	})
	spawners := func(a int) float64 {
		return y.n[a] * s.spawning[a] * math.Exp(-s.fBeforeSpawning[a]*y.fAtAge[a]-s.mBeforeSpawning[a]*s.m[a])
	}
	y.spawners = each(ages, spawners)
	if s.recruits != nil {
		s.share(s.recruits(sum(s.afterRecruits(y.spawners))), y.n)
		y.spawners = each(ages, spawners)
	}
	y.alive = each(ages, func(a int) float64 {
		z := y.fAtAge[a] + s.m[a]
		return y.n[a] * -math.Expm1(-z) / z
	})
	return y
}

func (s *season) unfished() fishing { return s.fished(make([]float64, len(s.gears))) }

func (y fishing) ssb() float64 { return sum(y.spawners) }

func (y fishing) landings(k int) float64 { return y.f[k] * dot(y.alive, y.gears[k].landed) }

func (y fishing) discards(k int) float64 { return y.f[k] * dot(y.alive, y.gears[k].discarded) }

func (y fishing) catch(k int) float64 { return y.landings(k) + y.discards(k) }

// yield is what counts towards a fleet's quota, for each unit of its f.
func (y fishing) yield(k int, c control) float64 {
	if c == byLandings {
		return dot(y.alive, y.gears[k].landed)
	}
	return dot(y.alive, y.gears[k].landed) + dot(y.alive, y.gears[k].discarded)
}

// survivors gives next year's numbers, without recruits.
func (y fishing) survivors(plusGroup bool) []float64 {
	next := make([]float64, len(y.n))
	for a, n := range y.n {
		left := n * math.Exp(-y.fAtAge[a]-y.m[a])
		if older := a + len(y.shares); older < len(next) {
			next[older] += left
		} else if plusGroup {
			next[a] += left
		}
	}
	return next
}

// A demand is what one gear is to do in one year.
type demand struct {
	control control
	amount  float64
}

// settle finds the f of each gear. Those with a share have Fs that add up to sharedF, and catches in their shares.
// It repeats f = quota / yield from f = 0, which is slow but rises surely to the lowest solution.
func (s *season) settle(demands []demand, sharedF float64) fishing {
	y := s.unfished()
	for range 100_000 {
		effort := each(len(demands), func(k int) float64 {
			if demands[k].amount == 0 {
				return 0
			}
			return demands[k].amount / y.yield(k, demands[k].control)
		})
		sharedEffort := 0.0
		for k, d := range demands {
			if d.control == byShare {
				sharedEffort += effort[k]
			}
		}
		f := each(len(demands), func(k int) float64 {
			switch demands[k].control {
			case byF:
				return demands[k].amount
			case byShare:
				return sharedF * effort[k] / sharedEffort
			}
			return min(effort[k], s.maxF)
		})
		settled := slices.EqualFunc(f, y.f, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*a })
		if y = s.fished(f); settled {
			break
		}
	}
	return y
}

func sum(xs []float64) (total float64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func dot(xs, ys []float64) (total float64) {
	for i, x := range xs {
		total += x * ys[i]
	}
	return total
}

func mean(xs []float64) float64 { return sum(xs) / float64(len(xs)) }

func median(xs []float64) float64 {
	sorted := slices.Sorted(slices.Values(xs))
	return (sorted[(len(xs)-1)/2] + sorted[len(xs)/2]) / 2
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
