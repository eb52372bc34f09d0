package properties

import "fmt"

// This is docs/groups.md. A list of the scalar model has a row for each group at the first age, then for each at the
// next. Without groups, a row is an age.

// recruitShares gives each group's share of the recruits. Its length is the number of rows at one age.
func (d *description) recruitShares() []float64 {
	if d.groups == nil {
		return []float64{1}
	}
	return each(len(d.groups), func(i int) float64 { return d.groups[i].share })
}

// rowsAt gives the rows of an age, which counts from 0.
func (d *description) rowsAt(rows []float64, age int) []float64 {
	groups := len(d.recruitShares())
	return rows[age*groups : (age+1)*groups]
}

// meanAt is the mean of a rate over the groups, at an age that counts from 0.
func (d *description) meanAt(rates []float64, age int) float64 {
	return dot(d.rowsAt(rates, age), d.recruitShares())
}

// afterRecruits gives the rows of all ages but the first.
func (s *season) afterRecruits(rows []float64) []float64 { return rows[len(s.shares):] }

// share puts recruits in the first age of some numbers.
func (s *season) share(recruits float64, numbers []float64) {
	for i, share := range s.shares {
		numbers[i] = share * recruits
	}
}

// recordGroups records each group's own series.
func (t *trajectory) recordGroups(r record, y fishing, at point) {
	if t.groups == nil {
		return
	}
	s := t.stock
	weight := t.values(s.weight, at)
	midYearWeight := t.values(s.midYearWeight.or(s.catchWeight).or(s.weight), at)
	for row, n := range y.n {
		add := func(name string, x float64) { r[groupSeries(t.groups[row%len(t.groups)], name)] += x }
		add("ssb", y.spawners[row])
		add("biomass", n*weight[row])
		add("mean_biomass", y.alive[row]*midYearWeight[row])
		age := t.firstAge + row/len(t.groups)
		add("recruits", n*oneIf(age == t.firstAge))
		add(fmt.Sprintf("numbers[%d]", age), n)
		add(fmt.Sprintf("m_at_age[%d]", age), y.m[row])
		add(fmt.Sprintf("f_at_age[%d]", age), y.fAtAge[row])
		add(fmt.Sprintf("catch_at_age[%d]", age), y.alive[row]*y.fAtAge[row])
		for k, gear := range y.gears {
			exposed := y.f[k] * y.alive[row]
			reported := oneIf(k < len(t.fleets))
			add("catch", exposed*(gear.landed[row]+gear.discarded[row]))
			add("landings", reported*exposed*gear.landed[row])
			add("discards", reported*exposed*gear.discarded[row])
		}
	}
}
