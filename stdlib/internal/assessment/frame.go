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

// A frame is an assessment's years and ages, which all its inputs must fit.
type frame struct {
	context     *eval.Context
	years, ages []int
	source      string // of the catches, which set them
	endsEarly   bool   // last_year is set, so later rows are left out on purpose
}

func (f frame) lastYear() int { return f.years[len(f.years)-1] }
func (f frame) lastAge() int  { return f.ages[len(f.ages)-1] }

func (f frame) spellYears() string {
	return fmt.Sprintf("%d to %d, as in %s", f.years[0], f.lastYear(), f.source)
}

// rows gives an input's row for each year, or nil where it has none.
func (f frame) rows(in input) ([]eval.List, error) {
	switch {
	case in.flat:
		return slices.Repeat(in.rows, len(f.years)), nil
	case in.years == nil && len(in.rows) != len(f.years):
		return nil, fmt.Errorf("%s has values for %d years, but the assessment has %d (%s)", in.source, len(in.rows),
			len(f.years), f.spellYears())
	case in.years == nil:
		return in.rows, nil
	}
	rows := make([]eval.List, len(f.years))
	for i, year := range in.years {
		if year >= f.years[0] && year <= f.lastYear() {
			rows[year-f.years[0]] = in.rows[i]
		} else if year < f.years[0] || !f.endsEarly {
			return nil, fmt.Errorf("%s is for %d, outside the assessed years (%s). "+
				"Correct the year, add it to the catches, or leave it out with subset(…, \"year\", %d, %d)",
				in.placeOf(in.rows[i][0]), year, f.spellYears(), f.years[0], f.lastYear())
		}
	}
	return rows, nil
}

// checkAges refuses an input that has neither one value for all ages nor one for each.
func (f frame) checkAges(in input) error {
	for i, age := range in.ages {
		if age < f.ages[0] || age > f.lastAge() {
			return fmt.Errorf("%s is for age %d, but the assessed ages are %s. Make the tables' ages agree",
				in.placeOf(in.rows[0][i]), age, words.Range(f.ages))
		}
	}
	for _, age := range f.ages {
		if in.ages != nil && !slices.Contains(in.ages, age) {
			return fmt.Errorf("%s has no column for age %d. It has ages %s, and the assessed ages are %s", in.source,
				age, words.Range(in.ages), words.Range(f.ages))
		}
	}
	if in.ages != nil && !slices.Equal(in.ages, f.ages) {
		return fmt.Errorf("the values from %s are for ages %s. Put them in order, youngest first", in.source,
			words.Range(in.ages))
	} else if in.width() != 1 && in.width() != len(f.ages) {
		return fmt.Errorf("%s has %d values at age, but there are %d ages (%s). "+
			"Give one for each age, or a single number for all", in.source, in.width(), len(f.ages),
			words.Range(f.ages))
	}
	return nil
}

// numbers reads rows of the given ages. Blank cells and absent rows become NaN. Without ages, a row is one value.
func (f frame) numbers(rows []eval.List, ages []int, r quantity.Range) (assess.Grid, error) {
	const mostReported = 5
	grid := assess.NewGrid(len(rows), max(len(ages), 1))
	number := r.Number()
	var errs []error
	for y, row := range rows {
		for a := range grid[y] {
			var err error
			if row == nil || values.IsNull(row[min(a, len(row)-1)]) {
				grid[y][a] = math.NaN()
			} else if grid[y][a], err = number.Decode(f.context, row[min(a, len(row)-1)]); err == nil {
				continue
			} else if len(row) == 1 {
				return nil, fmt.Errorf("in %d: %w", f.years[y], err)
			} else if len(errs) < mostReported {
				errs = append(errs, fmt.Errorf("in %d at age %d: %w", f.years[y], ages[a], err))
			}
		}
	}
	return grid, errors.Join(errs...)
}

// grid reads an input that needs a value for every year and age, but where mayLack, if not nil, allows a 0 to stand in.
func (f frame) grid(in input, r quantity.Range, mayLack func(year, age int) bool) (assess.Grid, error) {
	rows, err := f.rows(in)
	if err = errors.Join(err, f.checkAges(in)); err != nil {
		return nil, err
	}
	grid, err := f.numbers(rows, f.ages, r)
	if err != nil {
		return nil, err
	}
	for y, row := range rows {
		if row == nil {
			return nil, fmt.Errorf("%s has no row for %d, but the assessed years are %s. Add the row", in.source,
				f.years[y], f.spellYears())
		}
		for a, x := range grid[y] {
			if !math.IsNaN(x) {
				continue
			} else if mayLack == nil || !mayLack(y, a) {
				return nil, fmt.Errorf("the value for %d at age %d is missing (%s). Fill it in", f.years[y], f.ages[a],
					in.placeOf(row[min(a, len(row)-1)]))
			}
			grid[y][a] = 0
		}
	}
	return grid, nil
}

// yearly reads an input with one value a year, which is NaN where there is none.
func (f frame) yearly(in input, r quantity.Range) ([]float64, error) {
	in = in.byYear()
	if in.width() > 1 {
		return nil, fmt.Errorf("%s has %d values a year, but one is wanted here. Pick a column", in.source, in.width())
	}
	rows, err := f.rows(in)
	if err != nil {
		return nil, err
	}
	grid, err := f.numbers(rows, nil, r)
	return slices.Concat(grid...), err
}

// places turns years into places in the frame, which must be from a first place on.
func (f frame) places(years []int, first int) ([]int, error) {
	places := make([]int, len(years))
	for i, year := range years {
		places[i] = year - f.years[0]
		if places[i] < first || year > f.lastYear() {
			return nil, fmt.Errorf("%d is not among the years that will do here, %d to %d", year, f.years[0]+first,
				f.lastYear())
		}
	}
	return places, nil
}
