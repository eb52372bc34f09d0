package procedure

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// decodeSight reads real data as a projection would show them to a procedure.
func decodeSight(c *eval.Context, v eval.Value) (seen sight, err error) {
	data, isMap := v.(eval.Map)
	if !isMap || data["year"] == nil {
		return seen, eval.Mismatch("the procedure's data, as in { year = 2026, advice = 1000, index = { … } }", v)
	}
	year, err := attr.Year.Decode(c, data["year"])
	if err != nil {
		return seen, fmt.Errorf("in year: %w", err)
	}
	number := func(v eval.Value) (eval.Value, error) {
		x, err := numberType.Decode(c, v)
		if err != nil {
			return nil, err
		}
		if x.constant < 0 && !inProcedure(c) {
			return nil, eval.Mismatch(eval.NonNegative.Name, v)
		}
		return x.value(), nil
	}
	parts := []struct {
		name   string
		into   *eval.Value
		decode func(eval.Value) (eval.Value, error)
	}{
		{"year", &seen.year, number},
		{"advice", &seen.advice, number},
		{"ssb", &seen.ssb, number},
		{"catch", &seen.catch, func(v eval.Value) (eval.Value, error) { return observations(c, v, year) }},
		{"index", &seen.index, func(v eval.Value) (eval.Value, error) { return indices(c, v, year) }},
	}
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
		*part.into = notSeen("the data given to advice() have no " + part.name)
		if given := data[part.name]; given != nil && !values.IsNull(given) {
			if *part.into, err = part.decode(given); err != nil {
				return seen, fmt.Errorf("in %s: %w", part.name, err)
			}
		}
	}
	for _, key := range data.Keys() {
		if !slices.Contains(names, key) {
			return seen, fmt.Errorf("a procedure's data have no %q. %s", key, dsl.Suggest(key, names))
		}
	}
	return seen, nil
}

// observations gives a list by year. One that does not know its years ends in the year before that of the advice.
func observations(c *eval.Context, v eval.Value, adviceYear int) (eval.Value, error) {
	y, err := yearlyType.Decode(c, v)
	if err != nil {
		return nil, err
	}
	terms, err := y.terms(c)
	if err != nil {
		return nil, err
	}
	if list, isList := v.(eval.List); isList && y.counted {
		y.counted = false
		for i := range y.years {
			y.years[i] += adviceYear - len(list)
		}
	}
	if !inProcedure(c) { // which may hand another whatever it has computed
		for i, year := range y.years {
			if err := survey.RefuseNegative(y.values[i], year); err != nil {
				return nil, err
			}
		}
	}
	return y.with(terms), nil
}

// indices gives a map by survey of its observations, or of a map of them by age.
func indices(c *eval.Context, v eval.Value, adviceYear int) (eval.Value, error) {
	given, isMap := v.(eval.Map)
	if !isMap {
		return nil, eval.Mismatch("a map by survey, as in { trawl = table.x.index }", v)
	}
	all := eval.Map{}
	for _, name := range given.Keys() {
		columns, err := survey.ColumnsByAge(c, given[name])
		if err == nil && columns == nil {
			all[name], err = observations(c, given[name], adviceYear)
		} else if err == nil {
			all[name], err = observationsByAge(c, columns, adviceYear)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return all, nil
}

func observationsByAge(c *eval.Context, columns []survey.Column, adviceYear int) (byAge eval.Map, err error) {
	byAge = eval.Map{}
	for _, column := range columns {
		if byAge[strconv.Itoa(column.Age)], err = observations(c, column.ByYear, adviceYear); err != nil {
			return nil, fmt.Errorf("at age %d: %w", column.Age, err)
		}
	}
	return byAge, nil
}

// overdueAfter is the number of years that may be missing from the end of a yearly series without a warning.
const overdueAfter = 2

// warnOfDates warns of lists that were read, and that end at another time than in a test of the procedure.
// The data of a decision end from leastLag to usualLag years before it.
func warnOfDates(c *eval.Context, given, read dataRead, year, leastLag, usualLag int) {
	for _, name := range slices.SortedFunc(maps.Keys(read), text.CompareNatural) {
		years := slices.Sorted(maps.Keys(given[name]))
		if len(years) == 0 {
			continue
		}
		lastRead := slices.Max(slices.Collect(maps.Keys(read[name])))
		latest := year - leastLag
		if name == "catch" { // a year's catch is never known at its own decision
			latest = min(latest, year-1)
		}
		due := year - usualLag
		switch {
		case lastRead > latest:
			c.Warn(hcl.Range{}, "Data run past the advice",
				"The advice for %d reads the %s of %d, but that decision would see only up to %d. "+
					"Correct \"year\", or leave out the later values, as in in_years(x, seq(%d, %d)).",
				year, name, lastRead, latest, min(years[0], latest), latest)
		case lastRead == years[len(years)-1] && due-lastRead > max(overdueAfter, longestGap(years)):
			c.Warn(hcl.Range{}, "Data end long before the advice",
				"The advice for %d rests on the %s up to %d, but that decision would see up to %d. "+
					"Add the later values, or correct \"year\".", year, name, lastRead, due)
		}
	}
}

// longestGap is the most years in a row that are missing between some rising years, as from a survey of every fifth.
func longestGap(years []int) (gap int) {
	for i := 1; i < len(years); i++ {
		gap = max(gap, years[i]-years[i-1]-1)
	}
	return gap
}
