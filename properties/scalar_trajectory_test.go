package properties

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
)

// A record holds one year of one trajectory, by the names of the series.
type record map[string]float64

// A future is a projection's records, by trajectory and year.
type future [][]record

// simulate gives a function that runs the scalar model of a projection, once.
func (d *description) simulate(p projection) func() future {
	return sync.OnceValue(func() future {
		return each(d.trajectories, func(i int) []record {
			t := &trajectory{description: d, projection: p, decision: decision{tac: p.management.previousTAC}}
			numbers := d.values(d.stock.numbers, point{trajectory: i, year: d.year})
			for year := d.year; year <= d.until; year++ {
				numbers = t.step(point{trajectory: i, year: year}, numbers)
			}
			return t.years
		})
	})
}

// byYear gives a statistic of a series in each year.
func (f future) byYear(series string, statistic func([]float64) float64) []float64 {
	return each(len(f[0]), func(y int) float64 {
		return statistic(each(len(f), func(i int) float64 { return f[i][y][series] }))
	})
}

type trajectory struct {
	*description
	projection
	decision decision
	failures float64 // of a procedure's decisions
	years    []record
}

// step is "A year" of docs/model.md. It gives the survivors.
func (t *trajectory) step(at point, numbers []float64) []float64 {
	s := t.season(t.projection, at, numbers)
	m := s.m
	s.m = t.withPredation(m, s.numbers, at, false)
	t.recruit(s, at)
	s.m = t.withPredation(m, s.numbers, at, t.recruitment.lag > 0)

	asked := make([]demand, len(s.gears))
	for k, f := range t.fleets {
		o := f.orderIn(at.year)
		asked[k] = demand{o.control, o.amount.at(at)}
	}
	unreported := len(t.fleets)
	asked[unreported].control = byCatch
	fixed := at.year < t.ruleYear
	switch {
	case t.rule == nil:
	case fixed:
		t.decision = t.fixedYear(s, at)
	case (at.year-t.ruleYear)%max(1, t.management.interval) == 0:
		t.decision = t.decide(s, at, asked)
	}
	ordered := slices.Clone(asked)
	for k, d := range ordered {
		if d.control == byShare && t.decision.hasTAC {
			asked[k] = demand{byCatch, d.amount * t.decision.tac}
		} else if d.control == byShare {
			asked[k] = demand{byF, t.decision.value}
		}
	}

	attempted := slices.Clone(asked)
	if !fixed {
		for k := range attempted {
			attempted[k].amount *= t.management.implementationError.or(constant(1)).at(at)
		}
	}
	attempted[unreported].amount = t.management.unreportedCatch.or(constant(0)).at(at)
	y, lowered := s.settleUnder(t.maxTotalF, attempted)
	intended := s.settle(asked, 0)

	r := t.record(y, at)
	t.recordFleets(r, y, attempted, lowered)
	t.recordGroups(r, y, at)
	t.recordSurveys(r, y, at)
	t.recordIntent(r, intended, ordered, asked)
	t.years = append(t.years, r)
	if t.rule != nil && fixed {
		t.decision.tac = cmp.Or(t.management.previousTAC, t.impliedTAC(intended, at))
	}
	return t.withProcessError(y.survivors(t.stock.plusGroup), at.in(at.year+1))
}

// impliedTAC is the TAC whose shares come to what the rule's fleets catch in a fixed year.
func (t *trajectory) impliedTAC(y fishing, at point) float64 {
	var catch, shares float64
	for k, f := range t.fleets {
		if o := f.orderIn(t.ruleYear); o.control == byShare {
			catch += y.catch(k)
			shares += o.amount.at(at.in(t.ruleYear))
		}
	}
	return catch / shares
}

// recruit brings in the first age, or at a lag of 0 leaves it to be settled with f.
func (t *trajectory) recruit(s *season, at point) {
	r, supplied := t.recruitment, at.year-t.firstRecruitYear()
	if supplied < 0 {
		return
	}
	recruits := func(parents float64) float64 {
		if supplied < len(r.firstRecruits) {
			return r.firstRecruits[supplied].at(at)
		}
		return r.curve(parents, at) * r.deviation.or(constant(1)).at(at)
	}
	parents, known := t.stock.pastSSB[at.year-r.lag]
	switch {
	case r.lag == 0:
		s.recruits = recruits
		return
	case known:
	case at.year == t.year:
		parents = sum(s.afterRecruits(s.unfished().spawners))
	default:
		parents = t.years[max(0, at.year-r.lag-t.year)]["ssb"]
	}
	s.share(recruits(parents), s.numbers)
}

// visibleSSB is the SSB with F = 0, less any recruits that wait for f.
func (t *trajectory) visibleSSB(s *season) float64 {
	y := s.unfished()
	if s.recruits != nil && t.stock.fBeforeSpawning.given() {
		return sum(s.afterRecruits(y.spawners))
	}
	return y.ssb()
}

func (t *trajectory) record(y fishing, at point) record {
	s := t.stock
	r := record{
		"ssb":          y.ssb(),
		"visible_ssb":  t.visibleSSB(y.season),
		"peak_ssb":     y.ssb(),
		"lowest_ssb":   y.ssb(),
		"biomass":      dot(y.n, t.values(s.weight, at)),
		"mean_biomass": dot(y.alive, t.values(s.midYearWeight.or(s.catchWeight).or(s.weight), at)),
		"recruits":     sum(t.rowsAt(y.n, 0)),
		"f":            sum(y.f),
		"spr":          y.spr(s.plusGroup),
		"catch":        sum(each(len(y.f), y.catch)),
		"seen_ssb":     t.decision.seenSSB,
		"tier":         float64(t.decision.tier),
		"closed":       oneIf(t.decision.closed),
	}
	r["cumulative_catch"] = r["catch"]
	if len(t.years) > 0 {
		last := t.years[len(t.years)-1]
		r["cumulative_catch"] += last["cumulative_catch"]
		r["peak_ssb"], r["lowest_ssb"] = max(y.ssb(), last["peak_ssb"]), min(y.ssb(), last["lowest_ssb"])
	}
	var fished, counted float64
	for a := range t.ages {
		age := t.firstAge + a
		n := t.rowsAt(y.n, a)
		f := t.rowsAt(y.fAtAge, a)
		r[fmt.Sprintf("numbers[%d]", age)] = sum(n)
		r[fmt.Sprintf("m_at_age[%d]", age)] = t.meanAt(y.m, a)
		r[fmt.Sprintf("f_at_age[%d]", age)] = t.meanAt(y.fAtAge, a)
		r[fmt.Sprintf("catch_at_age[%d]", age)] = dot(t.rowsAt(y.alive, a), f)
		if s.fbarAges == nil || slices.Contains(s.fbarAges, age) {
			fished, counted = fished+dot(n, f), counted+sum(n)
		}
	}
	if counted > 0 {
		r["weighted_f"] = fished / counted
	}
	return r
}

func (t *trajectory) recordFleets(r record, y fishing, attempted []demand, lowered bool) {
	cut := func(k int) float64 {
		lostCatch := lowered && (y.catch(k) > 0 || attempted[k].control != byF && attempted[k].amount > 0)
		return oneIf(lostCatch || attempted[k].control != byF && y.f[k] == y.maxF)
	}
	for k, f := range t.fleets {
		own := record{
			"f": y.f[k], "catch": y.catch(k), "landings": y.landings(k), "discards": y.discards(k), "cut": cut(k),
		}
		for name, x := range own {
			r[fleetSeries(f, name)] = x
		}
		r["landings"] += y.landings(k)
		r["discards"] += y.discards(k)
	}
	r["unreported_catch"] = y.catch(len(t.fleets))
	r["cut"] = slices.Max(each(len(y.f), cut))
}

// recordIntent records the fishing before implementation error and unreported catch.
func (t *trajectory) recordIntent(r record, y fishing, ordered, asked []demand) {
	ruleF := 0.0
	for k := range t.fleets {
		if ordered[k].control == byShare && !t.rule.byCatch && t.decision.catchScale == 1 {
			ruleF = t.decision.value
		} else {
			r["intended_f"] += y.f[k]
		}
		r["intended_catch"] += intendedCatch(y, k, asked[k])
	}
	r["intended_f"] += ruleF
}

// intendedCatch is the catch that a fleet was asked for, or else the catch at its F.
func intendedCatch(y fishing, k int, asked demand) float64 {
	switch asked.control {
	case byCatch:
		return asked.amount
	case byLandings:
		return asked.amount + y.discards(k)
	}
	return y.catch(k)
}
