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

// historyFields are the attributes that give a stock's years before its first.
type historyFields struct {
	ssb, catch, f, recruits historyField
}

type historyField = eval.Field[map[string]quantity.Quantity]

func declareHistory(k eval.Holder) historyFields {
	return historyFields{
		ssb: eval.Optional(k, "past_ssb", HistoryType(),
			"The SSB of years before `year`. It gives the first recruits, and a harvest rule with a `delay` reads it. "+
				"For a year that is left out, the SSB of the first year is used."),
		catch: eval.Optional(k, "past_catch", HistoryType(), "The reported catch of years before `year`."),
		f: eval.Optional(k, "past_f", HistoryType(),
			"The F of years before `year`, in the units of a projection's `f`. It changes no projection."),
		recruits: eval.Optional(k, "past_recruits", HistoryType(),
			"The numbers at the first age in years before `year`. It changes no projection."),
	}
}

// read gives the stock its history.
func (h historyFields) read(b *eval.Body, s *Stock) error {
	var errs []error
	past := func(f historyField, later string) map[int]dist.Quantity {
		byYear, err := s.pastYears(f.Of(b), later)
		errs = append(errs, f.Blame(b, err))
		return byYear
	}
	s.PastSSB = past(h.ssb, "SSB follows from the stock's numbers")
	s.PastCatch = past(h.catch, "the catch is a projection's, which can fix it with first_catch")
	s.PastF = past(h.f, "F is a projection's, which can fix it with first_f")
	s.PastRecruits = past(h.recruits, "recruits come from the stock's numbers and the recruitment block")
	return errors.Join(errs...)
}

// HistoryType takes a map by year, or a column of a table that has years.
func HistoryType() eval.Type[map[string]quantity.Quantity] {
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

// pastYears reads a map whose keys must be years before the stock's. later says where the values of other years come
// from.
func (s *Stock) pastYears(byKey map[string]quantity.Quantity, later string) (map[int]dist.Quantity, error) {
	byYear, err := ByYearOf(byKey)
	for _, year := range slices.Sorted(maps.Keys(byYear)) {
		if year >= s.Year {
			return nil, fmt.Errorf("%d is not past: from %d on, %s. Keep only the years before it", year, s.Year, later)
		}
	}
	return byYear, err
}

// ByYearOf gives the engine's form of what [HistoryType] takes.
func ByYearOf(byKey map[string]quantity.Quantity) (byYear map[int]dist.Quantity, err error) {
	byYear = map[int]dist.Quantity{}
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		year, ok := values.WholeKey(key)
		if !ok {
			return nil, fmt.Errorf("%q is not a year. Write a map by year, as in { 2024 = 50000 }", key)
		}
		if byYear[year], err = byKey[key].From(year); err != nil {
			return nil, err
		}
	}
	return byYear, nil
}
