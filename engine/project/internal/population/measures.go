package population

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Part is some of the fish of a population. A measure reads only the fields that it needs.
type Part struct {
	Group        int // counted from 1; 0 for all groups
	Age, LastAge int // LastAge ends a range of ages
}

// GroupsOf gives the groups of a part, counted from 0: those from first up to, but not including, end.
func (l *Layout) GroupsOf(part Part) (first, end int) {
	if part.Group == 0 {
		return 0, l.Groups()
	}
	return part.Group - 1, part.Group
}

// rowsOf gives those of some rows that hold a part's groups.
func (l *Layout) rowsOf(rows []vec.Lanes, part Part) []vec.Lanes {
	first, end := l.GroupsOf(part)
	return rows[first*l.Ages : end*l.Ages]
}

// factorsOf is rowsOf for factors.
func (l *Layout) factorsOf(f vec.Factors, part Part) vec.Factors {
	f.Rows = l.rowsOf(f.Rows, part)
	return f
}

// RateAtAge gives a rate at a part's age: that of its group, or else the mean of all groups.
func (l *Layout) RateAtAge(rates []vec.Lanes, part Part) (rate vec.Lanes) {
	if first, end := l.GroupsOf(part); end == first+1 {
		return rates[l.Row(first, part.Age)]
	}
	l.AddMeanAtAge(&rate, rates, part.Age)
	return rate
}

// SSB writes the SSB of a year that has been closed.
func (p *Population) SSB(dst *vec.Lanes, part Part) {
	if part.Group == 0 {
		*dst = *p.thisSSB()
		return
	}
	numbers := p.rowsOf(p.Numbers, part)
	perFish := p.rowsOf(p.SSBPerFish.Now(), part)
	if p.SpawningDependsOnF() {
		vec.Dot3(dst, numbers, perFish, p.rowsOf(p.Mortality.EscapeToSpawn(), part))
	} else {
		vec.Dot(dst, numbers, perFish)
	}
}

// Biomass writes the biomass on 1 January.
func (p *Population) Biomass(dst *vec.Lanes, part Part) {
	p.factorsOf(p.Weight.Factors(), part).Sum(dst, p.rowsOf(p.Numbers, part))
}

// MeanBiomass writes the biomass over the year, at mid-year weights.
func (p *Population) MeanBiomass(dst *vec.Lanes, part Part) {
	p.MeanOverYear(dst, p.MidYearWeight, part)
}

// MeanOverYear writes Σ N · weight · (1 − exp(−Z)) / Z.
func (p *Population) MeanOverYear(dst *vec.Lanes, weight *schedule.Schedule, part Part) {
	alive := p.factorsOf(p.Mortality.Factors(p.Mortality.MeanAlive()), part)
	p.factorsOf(weight.Factors(), part).SumWith(dst, p.rowsOf(p.Numbers, part), alive)
}

// Recruits writes the numbers at the first age.
func (p *Population) Recruits(dst *vec.Lanes, part Part) {
	part.Age = p.FirstAge
	p.NumbersAtAge(dst, part)
}

// NumbersAtAge writes the numbers at one age, on 1 January.
func (p *Population) NumbersAtAge(dst *vec.Lanes, part Part) {
	first, end := p.GroupsOf(part)
	*dst = p.Numbers[p.Row(first, part.Age)]
	for group := first + 1; group < end; group++ {
		lanes.Add(dst, &p.Numbers[p.Row(group, part.Age)])
	}
}

// MAtAge writes the natural mortality at one age, with any predation.
func (p *Population) MAtAge(dst *vec.Lanes, part Part) {
	*dst = p.RateAtAge(p.Mortality.Natural.Now(), part)
}
