package properties

import (
	"math"
	"slices"
	"sync"
)

// simulateSteered is simulate for a steered projection.
func (d *description) simulateSteered(p steered) func() future {
	return sync.OnceValue(func() future {
		return each(d.trajectories, func(i int) []record {
			t := &steeredTrajectory{trajectory: trajectory{description: d, projection: p.projection}, steered: p}
			numbers := d.values(d.stock.numbers, point{trajectory: i, year: d.year})
			for year := d.year; year <= d.until; year++ {
				numbers = t.step(point{trajectory: i, year: year}, numbers)
			}
			return t.years
		})
	})
}

type steeredTrajectory struct {
	trajectory
	steered steered
	pastF   [][]float64 // by year and fleet
}

// A ratioYear is a season in which some fleets have a relative F above 0, and the others their own demands.
type ratioYear struct {
	*season
	relativeF []float64
	own       []demand
}

// at fishes with one multiplier.
func (y ratioYear) at(multiplier float64) fishing {
	demands := slices.Clone(y.own)
	for k, relativeF := range y.relativeF {
		if relativeF > 0 {
			demands[k] = demand{byF, multiplier * relativeF}
		}
	}
	return y.settle(demands, 0)
}

// inRatio sums something over the fleets in ratio.
func (y ratioYear) inRatio(of func(k int) float64) float64 {
	return sum(each(len(y.relativeF), func(k int) float64 { return oneIf(y.relativeF[k] > 0) * of(k) }))
}

// taken is what the fleets in ratio take towards a quota.
func (y ratioYear) taken(f fishing, c control) float64 {
	return y.inRatio(func(k int) float64 { return f.f[k] * f.yield(k, c) })
}

// reach finds the lowest multiplier, within max_f, at which something that rises with it meets a target. It doubles
// the multiplier until it has a bracket, and then uses the Illinois method.
func (y ratioYear) reach(target float64, of func(fishing) float64) float64 {
	excess := func(multiplier float64) float64 { return of(y.at(multiplier)) - target }
	most := y.maxF / sum(y.relativeF)
	a, atA := 0.0, excess(0)
	if atA >= 0 {
		return 0
	}
	b, atB := most/16, excess(most/16)
	for ; atB < 0; atB = excess(b) {
		if b == most {
			return most
		}
		a, atA, b = b, atB, 2*b
	}
	for step := 0; step < 100 && math.Abs(atB) > 1e-11*math.Abs(target); step++ {
		next := b - atB*(b-a)/(atB-atA)
		atNext := excess(next)
		if atNext*atB < 0 {
			a, atA = b, atB
		} else {
			atA /= 2
		}
		b, atB = next, atNext
	}
	return b
}

// multiplier meets a demand on the fleets in ratio.
func (y ratioYear) multiplier(d demand, plusGroup bool) float64 {
	switch {
	case sum(y.relativeF) == 0:
		return 0
	case d.control == byF:
		return d.amount
	case d.control == bySPR:
		return y.reach(-d.amount, func(f fishing) float64 { return -f.spr(plusGroup) })
	}
	return y.reach(d.amount, func(f fishing) float64 { return y.taken(f, d.control) })
}

func (y fishing) totalCatch() float64 { return sum(each(len(y.f), y.catch)) }

func (t *steeredTrajectory) step(at point, numbers []float64) []float64 {
	s := t.season(t.projection, at, numbers)
	m := s.m
	s.m = t.withPredation(m, s.numbers, at, false)
	t.recruit(s, at)
	s.m = t.withPredation(m, s.numbers, at, t.recruitment.lag > 0)

	year := ratioYear{s, make([]float64, len(t.fleets)), each(len(s.gears), func(int) demand { return demand{byF, 0} })}
	for k, f := range t.fleets {
		if o := f.orderIn(at.year); o.control == byRatio {
			year.relativeF[k] = o.amount.at(at)
		} else if at.year >= t.steered.start {
			year.own[k] = demand{o.control, o.amount.at(at)}
		}
	}
	asked := t.demand(year, at)
	ofl, abc := t.limits(year, at)
	multiplier := year.multiplier(asked, t.stock.plusGroup)
	if t.steered.capped && at.year >= t.steered.start && sum(year.relativeF) > 0 &&
		year.at(multiplier).totalCatch() > abc {
		if asked.control != byLandings {
			asked.control = byCatch
		}
		asked.amount = year.taken(year.at(year.reach(abc, fishing.totalCatch)), asked.control)
	}

	if at.year >= t.ruleYear {
		factor := t.management.implementationError.or(constant(1)).at(at)
		asked.amount *= factor
		for k := range year.own {
			year.own[k].amount *= factor
		}
	}
	year.own[len(t.fleets)] = demand{byCatch, t.management.unreportedCatch.or(constant(0)).at(at)}
	y := year.at(year.multiplier(asked, t.stock.plusGroup))

	r := t.record(y, at)
	t.recordFleets(r, y, year.own, false)
	r["ofl"], r["abc"] = ofl, abc
	t.years = append(t.years, r)
	t.pastF = append(t.pastF, y.f)
	return t.withProcessError(y.survivors(t.stock.plusGroup), at.in(at.year+1))
}

// demand turns the projection's own order into a multiplier or a quota.
func (t *steeredTrajectory) demand(year ratioYear, at point) demand {
	if sum(year.relativeF) == 0 {
		return demand{byF, 0}
	}
	o := fleet{orders: t.steered.orders}.orderIn(at.year)
	switch o.control {
	case bySPR:
		return demand{byF, t.multiplierOf(o, year, at)}
	case byMultiple:
		base := at.year - 1
		if t.steered.baseYear != 0 {
			base = t.steered.baseYear
		}
		earlier := year.inRatio(func(k int) float64 { return t.pastF[base-t.year][k] })
		return demand{byF, o.amount.at(at) * earlier / sum(year.relativeF)}
	case byShare:
		r := t.steered.fortyTen
		d := t.visibleSSB(year.season) / r.b0
		factor := r.buffer.or(constant(1)).at(at) * min(max(0.4/d*(d-0.1)/0.3, 0), 1)
		limit := t.multiplierOf(r.top, year, at)
		if r.onF {
			return demand{byF, limit * factor}
		}
		return demand{byCatch, year.taken(year.at(limit), byCatch) * factor}
	}
	return demand{o.control, o.amount.at(at)}
}

func (t *steeredTrajectory) multiplierOf(o order, year ratioYear, at point) float64 {
	return year.multiplier(demand{o.control, o.amount.at(at)}, t.stock.plusGroup)
}

// limits gives the OFL and the ABC, or zeros.
func (t *steeredTrajectory) limits(year ratioYear, at point) (ofl, abc float64) {
	if !t.steered.limit.amount.given() {
		return 0, 0
	}
	if sum(year.relativeF) == 0 {
		year.relativeF = each(len(t.fleets), func(k int) float64 {
			o := t.fleets[k].orderIn(t.until)
			return oneIf(o.control == byRatio) * o.amount.at(at)
		})
	}
	ofl = year.at(t.multiplierOf(t.steered.limit, year, at)).totalCatch()
	return ofl, ofl * t.steered.buffer.or(constant(1)).at(at)
}
