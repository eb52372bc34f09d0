package project

import "github.com/stockplan/stockplan/internal/numeric/vec"

// A layout says which fish each row of a population holds. Numbers, weights, selectivities and mortalities all have
// these rows, and the kernels multiply and sum over them without knowing what they mean.
//
// There is one row for each age, the youngest first. Code that needs a particular age must ask the layout for its row.
type layout struct {
	firstAge, ages int
	plusGroup      bool
}

func (s *Stock) layout() layout {
	return layout{firstAge: s.FirstAge, ages: s.Ages, plusGroup: s.PlusGroup}
}

// newRows makes a zero for each row and lane.
func (l layout) newRows() []vec.Lanes { return make([]vec.Lanes, l.ages) }

// rowOf gives the row that holds an age.
func (l layout) rowOf(age int) int { return age - l.firstAge }

// recruitRow gives the row at which recruits enter.
func (l layout) recruitRow() int { return l.rowOf(l.firstAge) }

// ageRange gives the part of some rows that holds the ages from first to last, inclusive.
func (l layout) ageRange(rows []vec.Lanes, first, last int) []vec.Lanes {
	return rows[l.rowOf(first) : l.rowOf(last)+1]
}

// A population is the numbers of fish at the start of a year, in one block of trajectories.
type population struct {
	layout
	numbers []vec.Lanes
	next    []vec.Lanes // scratch for growOlder
}

func newPopulation(l layout) population {
	return population{layout: l, numbers: l.newRows(), next: l.newRows()}
}

// recruits gives the numbers at the first age, to be read or set.
func (p *population) recruits() *vec.Lanes { return &p.numbers[p.recruitRow()] }

// growOlder moves the survivors to the start of the next year: N[a+1] = N[a] · survival[a]. A plus group keeps its own
// survivors too. The first age is left empty.
func (p *population) growOlder(survival []vec.Lanes) {
	oldest := p.ages - 1
	vec.Mul(p.next[1:], p.numbers[:oldest], survival[:oldest])
	if p.plusGroup {
		vec.MulAdd(p.next[oldest:], p.numbers[oldest:], survival[oldest:], p.next[oldest:])
	}
	p.numbers, p.next = p.next, p.numbers
	*p.recruits() = vec.Lanes{}
}

// scaleSurvivors multiplies the numbers at every age but the first by that age's factor.
func (p *population) scaleSurvivors(factor []vec.Lanes) {
	vec.Mul(p.numbers[1:], p.numbers[1:], factor[1:])
}
