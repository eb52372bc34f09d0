package assessment

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// dimensions are an assessment's years and ages. Every table that it reads must match them.
type dimensions struct {
	context     *eval.Context
	years, ages []int
	source      string // names the catches, from which the years and ages come
	endsEarly   bool   // last_year is set, so later rows are left out on purpose
	plusAges    []int  // by year, the age of the catch's plus group, counted from 0; nil if there is none
}

func (dims dimensions) lastYear() int { return dims.years[len(dims.years)-1] }
func (dims dimensions) lastAge() int  { return dims.ages[len(dims.ages)-1] }

func (dims dimensions) spellYears() string {
	return fmt.Sprintf("%d to %d, as in %s", dims.years[0], dims.lastYear(), dims.source)
}

// rows gives a table's row for each assessed year, or nil where it has none.
func (dims dimensions) rows(in rawTable) ([]eval.List, error) {
	switch {
	case in.flat:
		return slices.Repeat(in.rows, len(dims.years)), nil
	case in.years == nil && len(in.rows) != len(dims.years):
		return nil, fmt.Errorf("%s has values for %d years, but the assessment has %d (%s)", in.source, len(in.rows),
			len(dims.years), dims.spellYears())
	case in.years == nil:
		return in.rows, nil
	}
	rows := make([]eval.List, len(dims.years))
	for i, year := range in.years {
		if year >= dims.years[0] && year <= dims.lastYear() {
			rows[year-dims.years[0]] = in.rows[i]
		} else if year < dims.years[0] || !dims.endsEarly {
			return nil, fmt.Errorf("%s is for %d, outside the assessed years (%s). "+
				"Correct the year, add it to the catches, or leave it out with subset(…, \"year\", %d, %d)",
				in.originOf(in.rows[i][0]), year, dims.spellYears(), dims.years[0], dims.lastYear())
		}
	}
	return rows, nil
}

// checkAges returns an error unless a table has one value for all ages, or one for each assessed age.
func (dims dimensions) checkAges(in rawTable) error {
	for i, age := range in.ages {
		if age < dims.ages[0] || age > dims.lastAge() {
			return fmt.Errorf("%s is for age %d, but the assessed ages are %s. Make the tables' ages agree",
				in.originOf(in.rows[0][i]), age, words.Range(dims.ages))
		}
	}
	for _, age := range dims.ages {
		if in.ages != nil && !slices.Contains(in.ages, age) {
			return fmt.Errorf("%s has no column for age %d. It has ages %s, and the assessed ages are %s", in.source,
				age, words.Range(in.ages), words.Range(dims.ages))
		}
	}
	if in.ages != nil && !slices.Equal(in.ages, dims.ages) {
		return fmt.Errorf("the values from %s are for ages %s. Put them in order, youngest first", in.source,
			words.Range(in.ages))
	}
	if in.width() != 1 && in.width() != len(dims.ages) {
		return fmt.Errorf("%s has %d values at age, but there are %d ages (%s). "+
			"Give one for each age, or a single number for all", in.source, in.width(), len(dims.ages),
			words.Range(dims.ages))
	}
	return nil
}

// numbers reads rows of the given ages. Blank cells and absent rows become NaN. Without ages, a row is one value.
func (dims dimensions) numbers(rows []eval.List, ages []int, r quantity.Range) (assess.Grid, error) {
	const mostReported = 5
	grid := assess.NewGrid(len(rows), max(len(ages), 1))
	number := r.Number()
	var errs []error
	for y, row := range rows {
		for a := range grid[y] {
			if row == nil || values.IsNull(valueAt(row, a)) {
				grid[y][a] = math.NaN()
				continue
			}
			var err error
			grid[y][a], err = number.Decode(dims.context, valueAt(row, a))
			if err != nil && len(row) == 1 {
				return nil, fmt.Errorf("in %d: %w", dims.years[y], err)
			}
			if err != nil && len(errs) < mostReported {
				errs = append(errs, fmt.Errorf("in %d at age %d: %w", dims.years[y], ages[a], err))
			}
		}
	}
	return grid, errors.Join(errs...)
}

// grid reads a table that needs a value for every year and age. A blank beyond the year's plus group takes the plus
// group's value. Any other blank is read as 0, where mayLack is not nil and returns true.
func (dims dimensions) grid(in rawTable, r quantity.Range, mayLack func(year, age int) bool) (assess.Grid, error) {
	rows, err := dims.rows(in)
	if err = errors.Join(err, dims.checkAges(in)); err != nil {
		return nil, err
	}
	grid, err := dims.numbers(rows, dims.ages, r)
	if err != nil {
		return nil, err
	}
	for y, row := range rows {
		if row == nil {
			return nil, fmt.Errorf("%s has no row for %d, but the assessed years are %s. Add the row", in.source,
				dims.years[y], dims.spellYears())
		}
		for a, x := range grid[y] {
			if !math.IsNaN(x) {
				continue
			}
			if dims.plusAges != nil && a > dims.plusAges[y] {
				grid[y][a] = grid[y][a-1]
				continue
			}
			if mayLack == nil || !mayLack(y, a) {
				return nil, fmt.Errorf("the value for %d at age %d is missing (%s). Fill it in", dims.years[y],
					dims.ages[a],
					in.originOf(valueAt(row, a)))
			}
			grid[y][a] = 0
		}
	}
	return grid, nil
}

// yearly reads a table with one value a year. A year without a value gets NaN.
func (dims dimensions) yearly(in rawTable, r quantity.Range) ([]float64, error) {
	in = in.byYear()
	if in.width() > 1 {
		return nil, fmt.Errorf("%s has %d values a year, but one is wanted here. Pick a column", in.source, in.width())
	}
	rows, err := dims.rows(in)
	if err != nil {
		return nil, err
	}
	grid, err := dims.numbers(rows, nil, r)
	return slices.Concat(grid...), err
}

// yearOffsets turns years into offsets from the first assessed year. No offset may be less than first.
func (dims dimensions) yearOffsets(years []int, first int) ([]int, error) {
	yearOffsets := make([]int, len(years))
	for i, year := range years {
		yearOffsets[i] = year - dims.years[0]
		if yearOffsets[i] < first || year > dims.lastYear() {
			return nil, fmt.Errorf("%d is not among the years that will do here, %d to %d", year, dims.years[0]+first,
				dims.lastYear())
		}
	}
	return yearOffsets, nil
}

// valueAt gives a row's value for an age, counted from 0. A row of one value serves all ages.
func valueAt(row eval.List, age int) eval.Value { return row[min(age, len(row)-1)] }
