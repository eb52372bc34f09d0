package population

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// pastSSBType takes a map by year, or a column of a table that has years.
func pastSSBType() eval.Type[map[string]quantity.Quantity] {
	byYear := eval.MapOf(quantity.UncertainType(quantity.ZeroOrMore))
	name := "a map by year or a column of a table with years, each a number of 0 or more, or a distribution"
	decode := func(c *eval.Context, v eval.Value) (map[string]quantity.Quantity, error) {
		list, isList := v.(eval.List)
		if !isList {
			return byYear.Decode(c, v)
		}
		members := eval.Map{}
		for i, year := range series.YearsOfCells(list) {
			members[strconv.Itoa(year)] = list[i]
		}
		if len(members) < len(list) {
			return nil, errors.New("this list does not give one year to each value. " +
				"Write a map by year, as in { 2024 = 50000 }, or give a column of a table with a year column")
		}
		return byYear.Decode(c, members)
	}
	return eval.Type[map[string]quantity.Quantity]{Name: name, Decode: decode}
}

func (s *Stock) setPastSSB(byYear map[string]quantity.Quantity) (err error) {
	s.PastSSB = map[int]dist.Quantity{}
	for _, key := range slices.Sorted(maps.Keys(byYear)) {
		year, ok := values.WholeKey(key)
		if !ok {
			return fmt.Errorf("%q is not a year. Write a map by year, as in { %d = 50000 }", key, s.Year-1)
		}
		if year >= s.Year {
			return fmt.Errorf("%d is not past: from %d on, SSB follows from the stock's numbers. "+
				"Keep only the years before it", year, s.Year)
		}
		if s.PastSSB[year], err = byYear[key].From(year); err != nil {
			return err
		}
	}
	return nil
}
