package series

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// Annual holds one observation a year, in rising order of year. Years that are missing are left out.
type Annual struct {
	Years  []int
	Values []float64
}

// Undated is observations as a plan gives them: a map by year, or a list whose years may have to come from another
// attribute. [Undated.Dated] makes it an [Annual].
type Undated struct {
	years  []int      // nil for a list that does not know them
	Values []*float64 // nil for a missing year
}

// AnnualType takes a map by year, a column of a table that has years, or a plain list. A null is a missing year.
func AnnualType(element eval.Type[float64]) eval.Type[Undated] {
	name := "a map by year, or a list, each " + element.Name + " or missing"
	orMissing := eval.Type[*float64]{Name: element.Name, Decode: func(c *eval.Context, v eval.Value) (*float64, error) {
		if _, missing := v.(eval.Null); missing {
			return nil, nil
		}
		x, err := element.Decode(c, v)
		return &x, err
	}}
	decode := func(c *eval.Context, v eval.Value) (u Undated, err error) {
		var list eval.List
		switch v := v.(type) {
		case eval.Map:
			list = values.InKeyOrder(v)
			if u.years, err = yearsOfKeys(c, v); err != nil {
				return u, err
			}
		case eval.List:
			list = v
			u.years = YearsOfCells(v)
		default:
			if _, err := Type.Decode(c, v); err == nil {
				return u, errors.New("this is a series, with many values a year. Take one, as with median(...)")
			}
			return u, eval.Mismatch(name, v)
		}
		u.Values, err = eval.ListOf(orMissing).Decode(c, list)
		return u, err
	}
	return eval.Type[Undated]{Name: name, Decode: decode}
}

func yearsOfKeys(c *eval.Context, byYear eval.Map) (years []int, err error) {
	for _, key := range byYear.Keys() {
		year, err := eval.Whole.Decode(c, eval.Str(key))
		if err != nil {
			return nil, fmt.Errorf("the key %q is not a year", key)
		}
		years = append(years, year)
	}
	return years, nil
}

// YearsOfCells gives the year that each value had in its table, or nil if any value has none.
func YearsOfCells(list eval.List) (years []int) {
	for _, v := range list {
		c := data.CellOf(v)
		if c == nil || !c.Year.Known {
			return nil
		}
		years = append(years, c.Year.Value)
	}
	return years
}

// Dated puts the observations in order of year. The years given are used only for a list that has none of its own.
func (u Undated) Dated(years []int) (a Annual, err error) {
	if u.years != nil {
		years = u.years
	}
	if years == nil && len(u.Values) > 0 {
		return a, errors.New("this list does not know its years. " +
			"Give `years`, a map by year, or a column of a table with a year column")
	}
	if len(years) != len(u.Values) {
		return a, fmt.Errorf("there are %d values but %d years. Give one year for each", len(u.Values), len(years))
	}
	byYear := map[int]*float64{}
	for i, year := range years {
		if _, repeated := byYear[year]; repeated {
			return a, fmt.Errorf("the year %d stands twice. Give one value a year", year)
		}
		byYear[year] = u.Values[i]
	}
	for _, year := range slices.Sorted(maps.Keys(byYear)) {
		if x := byYear[year]; x != nil {
			a.Years = append(a.Years, year)
			a.Values = append(a.Values, *x)
		}
	}
	if a.Years == nil {
		return a, errors.New("there are no values here")
	}
	return a, nil
}

// At gives the observation of a year, if there is one.
func (a Annual) At(year int) (value float64, ok bool) {
	if i, ok := slices.BinarySearch(a.Years, year); ok {
		return a.Values[i], true
	}
	return 0, false
}

// LastYear is the year of the last observation.
func (a Annual) LastYear() int { return a.Years[len(a.Years)-1] }

// ByYear gives the observations as a map by year.
func (a Annual) ByYear(unit string) eval.Map {
	byYear := eval.Map{}
	for i, year := range a.Years {
		byYear[strconv.Itoa(year)] = Estimate{Value: a.Values[i]}.Number(unit)
	}
	return byYear
}
