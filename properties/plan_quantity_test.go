package properties

import (
	"fmt"
	"slices"
)

// A quantity is an input, as the plan spells it and as the scalar model reads it. The zero value is not given.
type quantity struct {
	hcl string
	at  func(point) float64
}

// A point is where a quantity is read. Its age and its group count from 0.
type point struct{ trajectory, year, age, group int }

func (p point) aged(age int) point { return point{p.trajectory, p.year, age, p.group} }

func (p point) in(year int) point { return point{p.trajectory, year, p.age, p.group} }

func (q quantity) given() bool { return q.hcl != "" }

// or gives q, or its default if it is not given.
func (q quantity) or(fallback quantity) quantity {
	if q.given() {
		return q
	}
	return fallback
}

// sometimesGiven gives a quantity with chance p.
func (g *generator) sometimesGiven(p float64, give func() quantity) quantity {
	if g.chance(p) {
		return give()
	}
	return quantity{}
}

func constant(x float64) quantity { return quantity{number(x), func(point) float64 { return x }} }

// A role says what values suit a quantity.
type role struct {
	// stream is the name of its draws, if the docs give one.
	stream  string
	typical []float64 // at age, or one value if it has no ages
	share   bool      // it is at most 1
}

// jittered gives values like the typical ones.
func (g *generator) jittered(r role) []float64 {
	return each(len(r.typical), func(a int) float64 {
		if r.share {
			return min(1, g.near(r.typical[a]))
		}
		return g.near(r.typical[a])
	})
}

func (g *generator) jitteredRows(r role, count int) [][]float64 {
	return each(count, func(int) []float64 { return g.jittered(r) })
}

// single gives one number, which may stand in a local or a variable.
func (g *generator) single(x float64) quantity {
	q := constant(x)
	switch g.IntN(12) {
	case 0:
		q.hcl = g.local(q.hcl)
	case 1:
		q.hcl = g.variable(q.hcl, g.sometimes(0.5, "number"))
	}
	return q
}

// fixedAtAge gives a list at age, in one of its spellings.
func (g *generator) fixedAtAge(values []float64) quantity {
	q := quantity{numbers(values), func(p point) float64 { return values[p.age] }}
	switch g.IntN(12) {
	case 0, 1:
		q.hcl = g.columnAtAge(values)
	case 2:
		q.hcl = g.local(q.hcl)
	case 3:
		q.hcl = fmt.Sprintf("[for x in %s : x]", g.columnAtAge(values))
	case 4:
		// A set of rising values equals their list, but its keys are the values and not the positions.
		source := pick(g.dice, g.local, func(v string) string { return g.variable(v, "list(number)") })(q.hcl)
		q.hcl = fmt.Sprintf("[for i, x in %s : x / (1 + i / 50)]", source)
		q.at = func(p point) float64 { return values[p.age] / (1 + float64(p.age)/50) }
	}
	return q
}

// steadyAtAge gives a quantity at age that is not by year, though it may be drawn each year.
func (g *generator) steadyAtAge(r role) quantity {
	if g.chance(0.75) {
		return g.fixedAtAge(g.jittered(r))
	}
	switch g.IntN(5) {
	case 0:
		return g.resampled(r)
	case 1:
		return g.posterior(r)
	case 2:
		if !r.share {
			return product(g.fixedAtAge(g.jittered(r)), g.distribution(role{stream: r.stream}, constant(1), false))
		}
	}
	return g.distribution(r, g.fixedAtAge(g.jittered(r)), true)
}

// atAge gives a quantity at age, in any of its forms.
func (g *generator) atAge(r role) quantity { return g.sometimesByGroup(r, g.ungroupedAtAge) }

func (g *generator) ungroupedAtAge(r role) quantity {
	if g.chance(0.8) {
		return g.steadyAtAge(r)
	}
	rows := g.jitteredRows(r, g.between(2, 3))
	years := each(len(rows), func(y int) quantity {
		return quantity{numbers(rows[y]), func(p point) float64 { return rows[y][p.age] }}
	})
	if g.chance(0.4) {
		return g.mapOfYears(g.year, years)
	}
	q := listOfYears(g.year, years)
	if g.ages > 1 && g.chance(0.5) {
		table := g.tableByYearAndAge(g.year, rows, g.stock.plusGroup && g.chance(0.5))
		q.hcl = fmt.Sprintf("by_year(%s, %s)", table, sequence(g.year, g.year+len(rows)-1))
	}
	return q
}

// steady gives a quantity without ages that is not by year: a number or a distribution.
func (g *generator) steady(typical float64) quantity {
	q := g.single(g.near(typical))
	if g.chance(0.2) {
		return g.distribution(role{}, q, false)
	}
	return q
}

// byYear gives a quantity without ages, in any of its forms. A list of them starts in the first year.
func (g *generator) byYear(first int, typical float64) quantity {
	if g.chance(0.75) {
		return g.steady(typical)
	}
	count := g.between(2, 3)
	if g.chance(0.25) {
		values := each(count, func(int) float64 { return g.near(typical) })
		q := listOfYears(first, each(count, func(y int) quantity { return constant(values[y]) }))
		q.hcl = g.mapByYear(first, values)
		return q
	}
	years := each(count, func(int) quantity { return g.steady(typical) })
	return pick(g.dice, listOfYears, g.mapOfYears)(first, years)
}

// listOfYears takes one value a year, and the last carries on.
func listOfYears(first int, values []quantity) quantity {
	return quantity{listOf(values), func(p point) float64 {
		return values[min(max(p.year-first, 0), len(values)-1)].at(p)
	}}
}

// listOf spells a list, or gives nothing if it is empty.
func listOf(values []quantity) string {
	if len(values) == 0 {
		return ""
	}
	return list(each(len(values), func(i int) string { return values[i].hcl })...)
}

// mapOfYears takes each value from its year until the next.
func (g *generator) mapOfYears(first int, values []quantity) quantity {
	var pairs []string
	var years []int
	year := first - g.IntN(2)
	for _, value := range values {
		pairs, years = append(pairs, whole(year), value.hcl), append(years, year)
		year += g.between(1, 3)
	}
	return quantity{object(pairs...), func(p point) float64 {
		later, _ := slices.BinarySearch(years, p.year+1)
		return values[max(later-1, 0)].at(p)
	}}
}

func product(a, b quantity) quantity {
	return quantity{a.hcl + " * " + b.hcl, func(p point) float64 { return a.at(p) * b.at(p) }}
}

// alongAges gives values that run in a straight line from the youngest age to the oldest.
func (g *generator) alongAges(youngest, oldest float64) []float64 {
	return each(g.ages, func(a int) float64 {
		return oldest - (oldest-youngest)*float64(g.ages-1-a)/float64(max(1, g.ages-1))
	})
}
