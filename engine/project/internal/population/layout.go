package population

import (
	"github.com/stockplan/stockplan/engine/internal/lifetable"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Layout says which fish each row of a population holds. Numbers, weights, selectivities and mortalities all have
// these rows, and the kernels multiply and sum over them without knowing what they mean.
//
// A row is one group at one age: all the ages of the first group, youngest first, then those of the next. A stock
// without groups has one. Code that needs a particular age must ask the layout for its row in each group.
type Layout struct {
	FirstAge, Ages int
	PlusGroup      bool
	Shares         []float64 // of the recruits, by group
}

func (l *Layout) Groups() int   { return len(l.Shares) }
func (l *Layout) RowCount() int { return l.Groups() * l.Ages }

func (l *Layout) LifeTable() lifetable.Layout {
	return lifetable.Layout{Ages: l.Ages, Shares: l.Shares, PlusGroup: l.PlusGroup}
}

// NewRows makes a zero for each row and lane.
func (l *Layout) NewRows() []vec.Lanes { return make([]vec.Lanes, l.RowCount()) }

// Row gives the row that holds an age of a group, which is counted from 0.
func (l *Layout) Row(group, age int) int { return group*l.Ages + age - l.FirstAge }

// AgeRange gives the part of some rows that holds a group's ages from first to last, inclusive.
func (l *Layout) AgeRange(rows []vec.Lanes, group, first, last int) []vec.Lanes {
	return rows[l.Row(group, first) : l.Row(group, last)+1]
}

// AddMeanAtAge adds a rate at one age to sum. It is the mean over the groups, weighted by their shares of the recruits.
func (l *Layout) AddMeanAtAge(sum *vec.Lanes, rates []vec.Lanes, age int) {
	if l.Groups() == 1 {
		lanes.Add(sum, &rates[l.Row(0, age)])
		return
	}
	for group, share := range l.Shares {
		for i, rate := range &rates[l.Row(group, age)] {
			sum[i] += float64(share * rate)
		}
	}
}
