package project

import (
	"github.com/stockplan/stockplan/engine/internal/lifetable"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A layout says which fish each row of a population holds. Numbers, weights, selectivities and mortalities all have
// these rows, and the kernels multiply and sum over them without knowing what they mean.
//
// A row is one group at one age: all the ages of the first group, youngest first, then those of the next. A stock
// without groups has one. Code that needs a particular age must ask the layout for its row in each group.
type layout struct {
	firstAge, ages int
	plusGroup      bool
	shares         []float64 // of the recruits, by group
}

func (s *Stock) layout() layout {
	return layout{firstAge: s.FirstAge, ages: s.Ages, plusGroup: s.PlusGroup, shares: s.RecruitShares()}
}

func (l layout) groups() int   { return len(l.shares) }
func (l layout) rowCount() int { return l.groups() * l.ages }

func (l layout) lifeTable() lifetable.Layout {
	return lifetable.Layout{Ages: l.ages, Shares: l.shares, PlusGroup: l.plusGroup}
}

// newRows makes a zero for each row and lane.
func (l layout) newRows() []vec.Lanes { return make([]vec.Lanes, l.rowCount()) }

// row gives the row that holds an age of a group, which is counted from 0.
func (l layout) row(group, age int) int { return group*l.ages + age - l.firstAge }

// ofGroup gives the part of some rows that holds one group.
func (l layout) ofGroup(rows []vec.Lanes, group int) []vec.Lanes {
	return rows[group*l.ages : (group+1)*l.ages]
}

// ageRange gives the part of some rows that holds a group's ages from first to last, inclusive.
func (l layout) ageRange(rows []vec.Lanes, group, first, last int) []vec.Lanes {
	return rows[l.row(group, first) : l.row(group, last)+1]
}

// addMeanAtAge adds a rate at one age to sum. It is the mean over the groups, weighted by their shares of the recruits.
func (l layout) addMeanAtAge(sum *vec.Lanes, rates []vec.Lanes, age int) {
	if l.groups() == 1 {
		add(sum, &rates[l.row(0, age)])
		return
	}
	for group, share := range l.shares {
		for i, rate := range &rates[l.row(group, age)] {
			sum[i] += float64(share * rate)
		}
	}
}

// A population is the numbers of fish at the start of a year, in one block of trajectories.
type population struct {
	layout
	numbers []vec.Lanes
	next    []vec.Lanes // scratch for growOlder, and for a lifetime
	// recruits is the sum of the groups' numbers at the first age. shareRecruits must follow any change to it.
	recruits vec.Lanes
}

func newPopulation(l layout) population {
	return population{layout: l, numbers: l.newRows(), next: l.newRows()}
}

// setNumbers starts the population from some numbers, recruits included.
func (p *population) setNumbers(numbers []vec.Lanes) {
	copy(p.numbers, numbers)
	p.recruits = numbers[0]
	for group := 1; group < p.groups(); group++ {
		add(&p.recruits, &numbers[p.row(group, p.firstAge)])
	}
}

// shareRecruits gives each group its share of the recruits, at the first age.
func (p *population) shareRecruits() {
	if p.groups() == 1 {
		p.numbers[0] = p.recruits
		return
	}
	for group, share := range p.shares {
		youngest := &p.numbers[p.row(group, p.firstAge)]
		for i, recruits := range &p.recruits {
			youngest[i] = share * recruits
		}
	}
}

// emptyFirstAge takes the recruits out of the numbers, until shareRecruits puts them back.
func (p *population) emptyFirstAge() {
	for group := range p.shares {
		p.numbers[p.row(group, p.firstAge)] = vec.Lanes{}
	}
}

// growOlder moves the survivors to the start of the next year: N[a+1] = N[a] · survival[a]. A plus group keeps its own
// survivors too. The first age is left empty.
func (p *population) growOlder(survival []vec.Lanes) {
	last := len(p.numbers) - 1
	vec.Mul(p.next[1:], p.numbers[:last], survival[:last]) // what this carries into the next group is emptied below
	for oldest := p.ages - 1; p.plusGroup && oldest <= last; oldest += p.ages {
		plus := p.next[oldest : oldest+1]
		vec.MulAdd(plus, p.numbers[oldest:], survival[oldest:], plus)
	}
	p.numbers, p.next = p.next, p.numbers
	p.emptyFirstAge()
}

// scaleSurvivors multiplies the numbers at every age but the first by that age's factor.
func (p *population) scaleSurvivors(factor []vec.Lanes) {
	for group := range p.shares {
		older := p.ofGroup(p.numbers, group)[1:]
		vec.Mul(older, older, p.ofGroup(factor, group)[1:])
	}
}
