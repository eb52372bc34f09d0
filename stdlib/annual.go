package stdlib

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
)

// annual is a run of observations, in rising order of year. Years that are missing are left out.
type annual struct {
	years  []int
	values []float64
}

// undated is an annual as a plan gives it: a map by year, or a list whose years may have to come from elsewhere.
type undated struct {
	years  []int // nil for a list that does not know them
	values []*float64
}

// annualType takes a map by year, a column of a table that has years, or a plain list. A null is a missing year.
func annualType(element eval.Type[float64]) eval.Type[undated] {
	name := "a map by year, or a list, each " + element.Name + " or missing"
	orMissing := eval.Type[*float64]{Name: element.Name, Decode: func(c *eval.Context, v eval.Value) (*float64, error) {
		if _, missing := v.(eval.Null); missing {
			return nil, nil
		}
		x, err := element.Decode(c, v)
		return &x, err
	}}
	return eval.Type[undated]{Name: name, Decode: func(c *eval.Context, v eval.Value) (u undated, err error) {
		list, isList := v.(eval.List)
		if byYear, isMap := v.(eval.Map); isMap {
			for _, key := range byYear.Keys() {
				year, err := eval.Whole.Decode(c, eval.Str(key))
				if err != nil {
					return u, fmt.Errorf("the key %q is not a year", key)
				}
				u.years, list = append(u.years, year), append(list, byYear[key])
			}
		} else if isList {
			u.years = yearsOfCells(list)
		} else if _, err := seriesType.Decode(c, v); err == nil {
			return u, errors.New("this is a series, with many values a year. Take one, as with median(...)")
		} else {
			return u, eval.Mismatch(name, v)
		}
		u.values, err = eval.ListOf(orMissing).Decode(c, list)
		return u, err
	}}
}

func yearsOfCells(list eval.List) (years []int) {
	for _, v := range list {
		c := cellOf(v)
		if c == nil || !c.year.known {
			return nil
		}
		years = append(years, c.year.value)
	}
	return years
}

// dated puts the observations in order. The years given serve only a list that does not know its own.
func (u undated) dated(years []int) (a annual, err error) {
	if u.years != nil {
		years = u.years
	}
	if years == nil && len(u.values) > 0 {
		return a, errors.New("this list does not know its years. Give `years`, a map by year, or a column of a table with a year column")
	} else if len(years) != len(u.values) {
		return a, fmt.Errorf("there are %d values but %d years. Give one year for each", len(u.values), len(years))
	}
	byYear := map[int]*float64{}
	for i, year := range years {
		if _, repeated := byYear[year]; repeated {
			return a, fmt.Errorf("the year %d stands twice. Give one value a year", year)
		}
		byYear[year] = u.values[i]
	}
	for _, year := range slices.Sorted(maps.Keys(byYear)) {
		if x := byYear[year]; x != nil {
			a.years, a.values = append(a.years, year), append(a.values, *x)
		}
	}
	if a.years == nil {
		return a, errors.New("there are no values here")
	}
	return a, nil
}

func (a annual) at(year int) (value float64, ok bool) {
	if i, ok := slices.BinarySearch(a.years, year); ok {
		return a.values[i], true
	}
	return 0, false
}

func (a annual) lastYear() int { return a.years[len(a.years)-1] }

// byYear gives the observations as a plan sees them.
func (a annual) byYear(unit string) eval.Map {
	values := eval.Map{}
	for i, year := range a.years {
		values[strconv.Itoa(year)] = estimate{value: a.values[i]}.number(unit)
	}
	return values
}
