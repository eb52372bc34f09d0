package project

import "github.com/stockplan/stockplan/internal/numeric/vec"

// groupsOf gives the groups that a series covers, counted from 0: those from first up to, but not including, end.
func (l layout) groupsOf(series Series) (first, end int) {
	if series.Group == 0 {
		return 0, l.groups()
	}
	return series.Group - 1, series.Group
}

// rowsOf gives the part of some rows that a series covers.
func (l layout) rowsOf(rows []vec.Lanes, series Series) []vec.Lanes {
	first, end := l.groupsOf(series)
	return rows[first*l.ages : end*l.ages]
}

// rateAtAge gives a rate at a series' age: that of its group, or else the mean of all groups.
func (l layout) rateAtAge(rates []vec.Lanes, series Series) (rate vec.Lanes) {
	if first, end := l.groupsOf(series); end == first+1 {
		return rates[l.row(first, series.Age)]
	}
	l.addMeanAtAge(&rate, rates, series.Age)
	return rate
}

// groupSSB writes the SSB of a series' group.
func (s *simulation) groupSSB(dst *vec.Lanes, series Series) {
	numbers := s.rowsOf(s.numbers, series)
	perFish := s.rowsOf(s.ssbPerFish.Now(), series)
	if s.spawningDependsOnF() {
		vec.Dot3(dst, numbers, perFish, s.rowsOf(s.mortality.escapeToSpawn(), series))
	} else {
		vec.Dot(dst, numbers, perFish)
	}
}

// addGroupCatch adds what a fleet takes from a series' group, at a weight that includes the selectivity.
func (s *simulation) addGroupCatch(sum *vec.Lanes, fl *fleet, weight []vec.Lanes, series Series) {
	var perF vec.Lanes
	vec.Dot3(&perF, s.rowsOf(s.numbers, series), s.rowsOf(weight, series), s.rowsOf(s.mortality.meanAlive(), series))
	vec.AddScaled(vec.One(sum), vec.One(sum), vec.One(&perF), &fl.f)
}
