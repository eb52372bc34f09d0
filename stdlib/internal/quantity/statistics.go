package quantity

import (
	"fmt"
	"strconv"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A statistic gives a value and its standard error.
type statistic func(dist.Summary) (value, err float64)

// statistic gives a number, or a list at age. For a distribution that changes by year, it gives a map or a list by
// year, as the plan wrote it. It gives nil for the draws of a table, whose statistics are those of a sample.
func (q Quantity) statistic(c *eval.Context, name string, of statistic) (eval.Value, error) {
	results, err := q.statistics(c, name, []statistic{of})
	if results == nil {
		return nil, err
	}
	return results[0], nil
}

// quantiles gives the quantile at a probability, or a list with that at each of several.
func (q Quantity) quantiles(c *eval.Context, levels eval.Value) (eval.Value, error) {
	ps, err := eval.OneOrMore(eval.Share).Decode(c, levels)
	if err != nil {
		return nil, err
	}
	var wanted []statistic
	for _, p := range ps {
		wanted = append(wanted, func(s dist.Summary) (_, _ float64) { return s.Quantile(p) })
	}
	results, err := q.statistics(c, "quantile", wanted)
	if results == nil {
		return nil, err
	}
	if _, isList := levels.(eval.List); !isList {
		return results[0], nil
	}
	return results, nil
}

// stepsPerSummary is the work that a statistic is counted as, at one age in one year, for each unit of size.
const stepsPerSummary = 100

func (q Quantity) statistics(c *eval.Context, name string, wanted []statistic) (eval.List, error) {
	if q.IsByGroup() {
		return nil, fmt.Errorf("these values are by group, so they have no single %s. Take that of one group's value",
			name)
	}
	if _, isSample := dist.Tabulate(q.Quantity); isSample {
		return nil, nil
	}
	years, calendar, err := dist.Changes(q.Quantity)
	if err != nil {
		return nil, fmt.Errorf("%w, so it has no single %s. Take that of a projection's series instead", err, name)
	}
	changes := years != nil
	if !changes {
		years = []int{0}
	}
	if !calendar { // a list has an element for every year
		years = values.Seq(0, years[len(years)-1])
	}
	if !c.Spend(stepsPerSummary*max(q.Shape().Ages, 1)*(q.size+len(years)*len(wanted)), hcl.Range{}) {
		return eval.ListFrom(wanted, func(statistic) eval.Value { return eval.Unknown{} }), nil
	}
	byYear := make([]eval.List, len(wanted))
	for _, year := range years {
		summaries := dist.Summaries(q.Quantity, years[0], year)
		for i, of := range wanted {
			v, ok := q.atEachAge(summaries, of)
			if !ok {
				return nil, fmt.Errorf("this distribution has no finite %s. Clip or truncate it", name)
			}
			byYear[i] = append(byYear[i], v)
		}
	}
	return eval.ListFrom(byYear, func(list eval.List) eval.Value {
		switch {
		case !changes:
			return list[0]
		case calendar:
			return keyedByYear(years, list)
		}
		return list
	}), nil
}

// atEachAge reports false if the statistic is not finite.
func (q Quantity) atEachAge(summaries []dist.Summary, of statistic) (eval.Value, bool) {
	list := make(eval.List, len(summaries))
	for age, summary := range summaries {
		x, err := of(summary)
		if !portmath.Finite(x) {
			return nil, false
		}
		number := eval.Number{X: x, Note: q.ageNote(age)}
		if err > 0 {
			number.Note = eval.Measure{Error: err}
		}
		list[age] = number
	}
	if q.Shape().Ages == 0 {
		return list[0], true
	}
	return list, true
}

// ageNote gives a value the age that a table gave to its place in q's lists, if any did.
func (q Quantity) ageNote(place int) eval.Note {
	for _, labels := range q.AgeLabels {
		if len(labels.Ages) == q.Shape().Ages && labels.Ages != nil {
			age := data.Label{Value: labels.Ages[place], Known: true}
			return &data.Cell{File: labels.File, Header: labels.header, Age: age}
		}
	}
	return nil
}

func keyedByYear(years []int, list eval.List) eval.Map {
	m := eval.Map{}
	for i, year := range years {
		m[strconv.Itoa(year)] = list[i]
	}
	return m
}
