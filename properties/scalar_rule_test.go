package properties

import (
	"math"
	"slices"
)

// advice is what a rule allows at an SSB.
type advice struct {
	tier       int
	value      float64 // an F or a catch
	catchScale float64
}

func (r *rule) advise(ssb float64, at point) advice {
	x, i := ssb/r.unit.at(at), 0
	for i+1 < len(r.tiers) && x >= r.tiers[i+1].from {
		i++
	}
	t := r.tiers[i]
	if !t.ramp {
		return advice{i, t.value.at(at), 1}
	}
	next := r.tiers[i+1]
	if t.scaleCatch {
		// The 40-10 rule's (0.4 / d) · (d − 0.1) / 0.3, arranged to be exactly 1 on a ramp from an SSB of 0.
		return advice{i, next.value.at(at), (1 - t.from/x) / (1 - t.from/next.from)}
	}
	along := (x - t.from) / (next.from - t.from)
	return advice{i, t.value.at(at) + along*(next.value.at(at)-t.value.at(at)), 1}
}

// A decision stands until the next.
type decision struct {
	advice
	seenSSB float64
	closed  bool
	hasTAC  bool
	tac     float64
}

// fixedYear classes a year before the rule's first.
func (t *trajectory) fixedYear(s *season, at point) decision {
	ssb := t.visibleSSB(s)
	a := t.rule.advise(ssb, at)
	return decision{advice: a, seenSSB: ssb, closed: t.rule.tiers[a.tier].closed || t.decision.closed}
}

// decide takes steps 1 to 3 of "Management as it happens".
func (t *trajectory) decide(s *season, at point, demands []demand) decision {
	m, last := t.management, t.decision
	seenYear := at.year - m.delay
	ssb, fromPast := t.stock.pastSSB[seenYear]
	seenYear = max(seenYear, t.year)
	switch {
	case fromPast:
	case seenYear < at.year:
		ssb = t.years[seenYear-t.year]["ssb"]
	default:
		ssb = t.visibleSSB(s)
	}
	d := decision{seenSSB: ssb * m.ssbError.or(constant(1)).at(at)}
	d.advice = t.rule.advise(d.seenSSB, at)
	if t.closedLoop != nil {
		d.advice = t.followProcedure(s, at, d.seenSSB)
	}
	d.closed = t.rule.tiers[d.tier].closed

	scales := slices.ContainsFunc(t.rule.tiers, func(t tier) bool { return t.scaleCatch })
	shared := slices.ContainsFunc(demands, func(d demand) bool { return d.control == byShare && d.amount != 1 })
	d.hasTAC, d.tac = t.rule.byCatch || m.capped() || m.asTAC || scales || shared, d.value
	if d.hasTAC && !t.rule.byCatch {
		y, catch := s.settle(demands, d.value), 0.0
		for k := range demands {
			if demands[k].control == byShare {
				catch += y.catch(k)
			}
		}
		comparable := t.visibleSSB(s)
		if fromPast {
			comparable = y.ssb()
		} else if seenYear < at.year {
			comparable *= ssb / t.years[seenYear-t.year]["visible_ssb"]
		}
		d.tac = catch * d.catchScale
		if comparable > 0 {
			d.tac *= d.seenSSB / comparable
		}
	}

	if last.tac > 0 && !d.closed && !last.closed && d.seenSSB >= m.capsFrom.or(constant(0)).at(at) {
		d.tac = m.hold(d.tac, last.tac)
	}
	return d
}

// hold changes the TAC in the three steps of "Management" in docs/procedures.md.
func (m management) hold(tac, last float64) float64 {
	if change := math.Abs(tac - last); change < m.minChange*last || change < m.minChangeAmount {
		return last
	}
	if m.maxIncrease != 0 {
		tac = min(tac, last*(1+m.maxIncrease))
	}
	if m.maxDecrease != 0 {
		tac = max(tac, last*(1-m.maxDecrease))
	}
	if m.maxIncreaseAmount != 0 {
		tac = min(tac, last+m.maxIncreaseAmount)
	}
	if m.maxDecreaseAmount != 0 {
		tac = max(tac, last-m.maxDecreaseAmount)
	}
	return tac
}
