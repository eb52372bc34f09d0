package properties

import (
	"math"
	"slices"
)

// This file follows docs/procedures.md.

// index is what a survey gives in a year that was fished in some way.
func (t *trajectory) index(s survey, y fishing, at point) float64 {
	weight := each(len(y.n), func(int) float64 { return 1 })
	switch s.measure {
	case "biomass":
		weight = t.values(t.stock.weight, at)
	case "ssb":
		weight = y.spawning
	}
	found := each(len(y.n), func(row int) float64 {
		return weight[row] * y.n[row] * math.Exp(-s.timing*(y.fAtAge[row]+y.m[row]))
	})
	switch {
	case s.measure == "ssb" && s.timing == 0:
		found = y.spawners
	case s.measure == "numbers_at_age":
		found = t.rowsAt(found, t.ages-1)
	}
	catchability := s.catchability
	if s.pastStock != nil {
		logs := each(len(s.past), func(i int) float64 {
			return math.Log(s.past[i] / math.Pow(s.pastStock[i], s.power))
		})
		catchability = math.Exp(mean(logs))
	}
	measured := s.selectivity.or(constant(1)).at(at) * sum(found)
	drift := math.Pow(1+s.creep, float64(at.year-t.year))
	return catchability * drift * math.Pow(measured, s.power) * s.error.or(constant(1)).at(at)
}

func (t *trajectory) recordSurveys(r record, y fishing, at point) {
	if loop := t.closedLoop; loop != nil {
		r[totalIndex] = t.index(loop.total, y, at)
		r[t.indexAtAge()] = t.index(loop.atAge, y, at)
		r["failed_decisions"] = t.failures
	}
}

// seenIndex gives the years and the values of a survey that a decision sees.
func (t *trajectory) seenIndex(s survey, name string, now *season, at point) (years, values []float64) {
	waitsForF := t.stock.fBeforeSpawning.given() && (s.measure == "ssb" || t.recruitment.lag == 0)
	last := at.year - t.closedLoop.dataLag
	if s.timing > 0 || waitsForF {
		last = min(last, at.year-1)
	}
	for year := t.year - len(s.past); year <= last; year++ {
		switch {
		case year < t.year:
			values = append(values, s.past[year-t.year+len(s.past)])
		case (year-(t.year-1))%s.interval != 0 || year == s.missed:
			continue
		case year == at.year:
			values = append(values, t.index(s, now.unfished(), at))
		default:
			values = append(values, t.years[year-t.year][name])
		}
		years = append(years, float64(year))
	}
	return years, values
}

// logSlope is NaN if a value has no logarithm.
func logSlope(years, values []float64) float64 {
	if slices.Min(values) <= 0 {
		return math.NaN()
	}
	offsets := each(len(years), func(i int) float64 { return years[i] - mean(years) })
	return dot(offsets, each(len(values), func(i int) float64 { return math.Log(values[i]) })) / dot(offsets, offsets)
}

// followProcedure gives the catch or the F that the generated procedure advises.
func (t *trajectory) followProcedure(now *season, at point, seenSSB float64) advice {
	loop := t.closedLoop
	years, index := t.seenIndex(loop.total, totalIndex, now, at)
	n := len(index)
	var signal float64
	switch loop.signal {
	case bySlope:
		signal = math.Exp(logSlope(years[n-3:], index[n-3:]))
	case byQuotient:
		signal = index[n-1] / mean(index[n-3:n-1])
	case bySlopeAtAge:
		signal = 1 + logSlope(t.seenIndex(loop.atAge, t.indexAtAge(), now, at))/4
	}
	last := t.decision.tac
	switch {
	case t.rule.byCatch:
	case at.year == t.ruleYear:
		last = loop.previousF
	default:
		last = t.decision.value
	}
	if math.IsNaN(signal) || math.IsInf(signal, 0) {
		t.failures++
		return advice{value: last, catchScale: 1}
	}
	advised := last * min(1+loop.gain*(signal-1), 1.5)
	if seenSSB < loop.lowSSB {
		advised *= 0.8
	}
	if at.year >= t.year+2 {
		if r := t.years[at.year-max(loop.dataLag, 1)-t.year]; r["catch"]-r["unreported_catch"] < loop.lowCatch {
			advised *= 1.1
		}
	}
	return advice{value: max(advised, 0), catchScale: 1}
}
