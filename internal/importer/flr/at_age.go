package flr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

// A group is one of an FLStock's units, such as a sex.
type group struct {
	name  string
	share float64 // of the recruits
}

var sexes = map[string]string{"f": "female", "female": "female", "m": "male", "male": "male"}

// findGroups gives each unit its share of the recent recruits.
func (k *flStock) findGroups() {
	units := k.n.Dim[unitAxis]
	if units == 1 {
		k.groups = []group{{share: 1}}
		return
	}
	recruits := build(units, func(unit int) float64 {
		return mean(list.Map(k.recentMeans(unit, k.n.at), func(atAge []float64) float64 { return atAge[0] }))
	})
	if !positive(sum(recruits)) {
		k.Fail(k.n.source.Errorf("has no recruits in its last years, to show how its units share them"))
		return
	}
	var shares, described []string
	for unit := range units {
		g := group{fmt.Sprint("unit_", unit+1), recruits[unit] / sum(recruits)}
		if labels := k.n.Labels[unitAxis]; labels != nil {
			sex := sexes[strings.ToLower(labels[unit])]
			if sex != "" && !slices.ContainsFunc(k.groups, func(other group) bool { return other.name == sex }) {
				g.name = sex
			}
		}
		k.groups = append(k.groups, g)
		shares = append(shares, write.Set(g.name, write.Number(g.share)))
		described = append(described, fmt.Sprintf("%s %.3g", g.name, g.share))
	}
	k.stock.Hooks.Stock = write.Set("groups", write.Object(shares...))
	k.stock.Note("The units are groups that share one recruitment, as they did in the last %d years: %s. "+
		"Fbar weights them by those shares, and SSB is their sum.", k.stock.RecentYears, strings.Join(described, ", "))
}

func (k *flStock) firstRecentYear() int { return k.years - k.stock.RecentYears }

// inRecentYears reports whether any cell that the forecast reads passes a test.
func (k *flStock) inRecentYears(test func(cell) bool) bool {
	for _, iteration := range k.iterations {
		for unit := range k.groups {
			for year := k.firstRecentYear(); year < k.years; year++ {
				for age := range k.stock.Ages.Len() {
					if test(cell{age, year, unit, iteration}) {
						return true
					}
				}
			}
		}
	}
	return false
}

// recent gives the values of a cell's age, unit and iteration in the years that are averaged.
func (k *flStock) recent(value measure, c cell) []float64 {
	return build(k.stock.RecentYears, func(i int) float64 {
		return value(cell{c.age, k.firstRecentYear() + i, c.unit, c.iteration})
	})
}

// filled puts an iteration's own recent mean in each recent gap, or else another measure.
func (k *flStock) filled(value measure, isGood func(float64) bool, otherwise measure) measure {
	return func(c cell) float64 {
		if x := value(c); isGood(x) || c.year < k.firstRecentYear() {
			return x
		}
		if good := slices.DeleteFunc(k.recent(value, c), func(x float64) bool { return !isGood(x) }); len(good) > 0 {
			return mean(good)
		}
		return otherwise(c)
	}
}

// draws has a list at age for each iteration, in the last year.
func (k *flStock) draws(unit int, value measure) [][]float64 {
	return list.Map(k.iterations, func(iteration int) []float64 {
		return build(k.stock.Ages.Len(), func(age int) float64 {
			return value(cell{age, k.years - 1, unit, iteration})
		})
	})
}

func (k *flStock) recentMeans(unit int, value measure) [][]float64 {
	return k.draws(unit, func(c cell) float64 { return mean(k.recent(value, c)) })
}

// ofUnit gives the medians by year and age, and draws as well if the iterations differ in recent years.
func (k *flStock) ofUnit(unit int, value measure) assessed.AtAge {
	q := assessed.AtAge{FirstYear: k.stock.History.FirstYear}
	q.Rows = build(k.years, func(year int) []float64 {
		return build(k.stock.Ages.Len(), func(age int) float64 {
			return median(k.drawn(func(_, iteration int) float64 {
				return value(cell{age, year, unit, iteration})
			}, year))
		})
	})
	if k.inRecentYears(func(c cell) bool {
		x, first := value(c), value(cell{c.age, c.year, c.unit, k.iterations[0]})
		return c.unit == unit && x != first && (known(x) || known(first))
	}) {
		q.Draws, q.LaterDraws = k.draws(unit, value), k.recentMeans(unit, value)
	}
	return q
}

// quantity gives a measure for the whole stock. The name and the description are those of its tables.
func (k *flStock) quantity(name, description string, value measure) assessed.AtAge {
	k.refuseGaps(name, value)
	return k.byGroup(name, description, func(unit int) assessed.AtAge { return k.ofUnit(unit, value) })
}

func (k *flStock) refuseGaps(name string, value measure) {
	k.inRecentYears(func(c cell) bool {
		x := value(c)
		if !known(x) || x < 0 {
			k.Fail(k.Errorf("has %v as its %s at age %d in %d, but the forecast needs a number of 0 or more",
				x, name, k.stock.Ages.First+c.age, k.stock.History.FirstYear+c.year))
		}
		return k.Err() != nil
	})
}

func (k *flStock) numbers() assessed.AtAge {
	ofUnit := func(unit int) assessed.AtAge {
		q := k.ofUnit(unit, k.n.at)
		q.LaterDraws = nil
		if len(k.groups) > 1 {
			q.FirstYear, q.Rows = 0, q.Rows[k.years-1:]
		}
		if len(k.iterations) > 1 { // the plan's number of trajectories follows from these draws
			q.Draws = k.draws(unit, k.n.at)
		}
		return q
	}
	// The first unit's rows or draws tell the plan whether the numbers are uncertain.
	numbers := ofUnit(0)
	numbers.HCL = k.byGroup("numbers", "Numbers on 1 January", ofUnit).HCL
	return numbers
}

func (k *flStock) byGroup(name, description string, ofUnit func(unit int) assessed.AtAge) assessed.AtAge {
	if len(k.groups) == 1 || k.Err() != nil {
		return ofUnit(0)
	}
	var entries []string
	for unit, g := range k.groups {
		expression := k.stock.Expression(name+"_"+g.name, description+" ("+g.name+")", ofUnit(unit))
		entries = append(entries, write.Set(g.name, expression))
	}
	return assessed.AtAge{HCL: write.Call("by_group", write.Object(entries...))}
}
