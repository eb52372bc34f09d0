package survey

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A pastIndex is a survey's real values by year: in total, or for each age.
type pastIndex struct {
	total map[int]float64
	byAge map[int]map[int]float64
}

func pastIndexType() eval.Type[pastIndex] {
	return eval.Type[pastIndex]{
		Name: "a map by year or a column of a table with years; at age, a table by year and age, " +
			"or a map of them by age",
		Decode: decodePastIndex,
	}
}

func decodePastIndex(c *eval.Context, v eval.Value) (past pastIndex, err error) {
	columns, err := ColumnsByAge(c, v)
	if err != nil {
		return past, err
	}
	if columns == nil {
		past.total, err = decodeByYear(c, v)
		return past, err
	}
	past.byAge = map[int]map[int]float64{}
	for _, column := range columns {
		if past.byAge[column.Age], err = decodeByYear(c, column.ByYear); err != nil {
			return past, fmt.Errorf("at age %d: %w", column.Age, err)
		}
	}
	return past, nil
}

func decodeByYear(c *eval.Context, v eval.Value) (map[int]float64, error) {
	if list, isList := v.(eval.List); isList {
		for i, year := range series.YearsOfCells(list) {
			if err := RefuseNegative(list[i], year); err != nil {
				return nil, err
			}
		}
	}
	undated, err := series.AnnualType(eval.NonNegative).Decode(c, v)
	if err != nil {
		return nil, err
	}
	if list, isList := v.(eval.List); isList && series.YearsOfCells(list) == nil {
		return nil, errors.New("this list does not know its years. " +
			"Write a map by year, as in zipmap(years, values), or give a column of a table with a year column")
	}
	annual, err := undated.Dated(nil)
	byYear := map[int]float64{}
	for i, year := range annual.Years {
		byYear[year] = annual.Values[i]
	}
	return byYear, err
}

// RefuseNegative refuses a year's index or catch if it is below 0. Many files mark a missing value in that way.
func RefuseNegative(v eval.Value, year int) error {
	number, _ := v.(eval.Number)
	if number.X >= 0 {
		return nil
	}
	if data.CellOf(v) == nil {
		v = eval.Num(number.X) // any other note would only repeat the year
	}
	return fmt.Errorf("the value of %d is %s, but it cannot be negative. "+
		"For a year without a value, leave the cell empty, or write null", year, eval.Describe(v))
}

func (p pastIndex) agesOr(fallback []int) []int {
	if p.byAge == nil {
		return fallback
	}
	ages := slices.Collect(maps.Keys(p.byAge))
	return values.Seq(slices.Min(ages), slices.Max(ages))
}

// atAges gives the values in the form of project.Survey.Past, or nil if there are none.
func (p pastIndex) atAges(atAge bool, ages []int) (past []map[int]float64, err error) {
	switch {
	case p.total == nil && p.byAge == nil:
		return nil, nil
	case atAge && p.byAge == nil:
		return nil, errors.New("this survey is at age, so its past values must be too. Give a table by year and age")
	case !atAge && p.byAge != nil:
		return nil, fmt.Errorf("these values are at age, but the survey has one index. "+
			"Give one column, or set measure = %q", numbersAtAge)
	case !atAge:
		return []map[int]float64{p.total}, nil
	case ages == nil:
		ages = p.agesOr(nil)
	}
	for _, age := range ages {
		if p.byAge[age] == nil {
			return nil, fmt.Errorf("there are no values at age %d. Add them, or change the survey's ages", age)
		}
		past = append(past, p.byAge[age])
	}
	return past, nil
}

func lastYear(past []map[int]float64) (last int, ok bool) {
	for _, byYear := range past {
		for year := range byYear {
			last, ok = max(last, year), true
		}
	}
	return last, ok
}

// calibrate gives a survey the years of the stock's past to which its catchability is fitted.
func (v *block) calibrate(s *Survey, stock *population.Stock) error {
	b, f := v.body, v.fields
	var known map[int]dist.Quantity
	plain := !f.selectivity.Given(b) && !f.timing.Given(b)
	switch {
	case f.pastStock.Given(b):
		var err error
		if known, err = population.ByYearOf(f.pastStock.Of(b)); err != nil {
			return f.pastStock.Blame(b, err)
		}
	case s.Ages != nil:
		return b.Errorf("This survey at age has a past, so its future must be on the same scale. " +
			"Add \"catchability\", such as the assessment's estimate at each age.")
	case s.Of == project.SSB && plain:
		known = stock.PastSSB
	case f.measure.Of(b) == recruits && s.Timing == 0:
		known = stock.PastRecruits
	}
	s.PastStock = map[int]dist.Quantity{}
	for year, amount := range known {
		if _, most := amount.Bounds(0); s.Past[0][year] > 0 && most > 0 {
			s.PastStock[year] = amount
		}
	}
	if len(s.PastStock) == 0 {
		return b.Errorf("This survey has a past, so its future must be on the same scale, but there is no year " +
			"with both an index above 0 and the stock that it measured. Add \"catchability\", or \"past_stock\" to " +
			"fit it. A survey of SSB or recruits with no selectivity or timing uses the stock's past_ssb or " +
			"past_recruits.")
	}
	return nil
}
