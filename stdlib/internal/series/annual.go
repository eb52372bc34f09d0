package series

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
)

// Annual is a run of observations, in rising order of year. Years that are missing are left out.
type Annual struct {
	Years  []int
	Values []float64
}

// Undated is an annual as a plan gives it: a map by year, or a list whose years may have to come from elsewhere.
type Undated struct {
	years  []int // nil for a list that does not know them
	Values []*float64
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
	return eval.Type[Undated]{Name: name, Decode: func(c *eval.Context, v eval.Value) (u Undated, err error) {
		list, isList := v.(eval.List)
		if byYear, isMap := v.(eval.Map); isMap {
			for _, key := range byYear.Keys() {
				year, err := eval.Whole.Decode(c, eval.Str(key))
				if err != nil {
					return u, fmt.Errorf("the key %q is not a year", key)
				}
				u.years = append(u.years, year)
				list = append(list, byYear[key])
			}
		} else if isList {
			u.years = YearsOfCells(list)
		} else if _, err := Type.Decode(c, v); err == nil {
			return u, errors.New("this is a series, with many values a year. Take one, as with median(...)")
		} else {
			return u, eval.Mismatch(name, v)
		}
		u.Values, err = eval.ListOf(orMissing).Decode(c, list)
		return u, err
	}}
}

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

// Dated puts the observations in order. The years given serve only a list that does not know its own.
func (u Undated) Dated(years []int) (a Annual, err error) {
	if u.years != nil {
		years = u.years
	}
	if years == nil && len(u.Values) > 0 {
		return a, errors.New("this list does not know its years. " +
			"Give `years`, a map by year, or a column of a table with a year column")
	} else if len(years) != len(u.Values) {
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

func (a Annual) At(year int) (value float64, ok bool) {
	if i, ok := slices.BinarySearch(a.Years, year); ok {
		return a.Values[i], true
	}
	return 0, false
}

func (a Annual) LastYear() int { return a.Years[len(a.Years)-1] }

// ByYear gives the observations as a plan sees them.
func (a Annual) ByYear(unit string) eval.Map {
	values := eval.Map{}
	for i, year := range a.Years {
		values[strconv.Itoa(year)] = Estimate{Value: a.Values[i]}.Number(unit)
	}
	return values
}
