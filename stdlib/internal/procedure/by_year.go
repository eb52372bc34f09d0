package procedure

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A date is the note on a value of a list by year.
type date struct {
	Year int
	// Counted says that the list had no years, and that Year is only a position in it.
	Counted bool
	// Doubtful says that the list had no years, and may have lost them. See [mayHaveLostYears].
	Doubtful bool
}

// Origin implements [eval.Note].
func (d date) Origin() string {
	return words.If(d.Counted, "", "the value of "+strconv.Itoa(d.Year))
}

// Label gives the same year to what a loop makes from the value.
func (d date) Label(made eval.Value) eval.Value { return dated(made, d) }

// Label is [date.Label], for a simulated value.
func (t *term) Label(made eval.Value) eval.Value {
	if t.date == nil {
		return made
	}
	return t.date.Label(made)
}

// dateOf gives the year that a value remembers, from a list by year, a table or a loop.
func dateOf(v eval.Value) (d date, ok bool) {
	if t := termIn(v); t != nil && t.date != nil {
		return *t.date, true
	}
	if cell := data.CellOf(v); cell != nil {
		return date{Year: cell.Year.Value}, cell.Year.Known
	}
	if year, kept := data.LoopYear(v); kept {
		return date{Year: year}, true
	}
	d, ok = eval.NoteOf(v).(date)
	return d, ok
}

// dated gives a number that remembers its year. Any other value is given as it is.
func dated(v eval.Value, d date) eval.Value {
	if known, ok := dateOf(v); ok && known == d {
		return v
	}
	if t := termIn(v); t != nil {
		own := *t
		own.date = &d
		return own.value()
	}
	if number, ok := v.(eval.Number); ok {
		return eval.Number{X: number.X, Note: d}
	}
	return v
}

// A yearly is values in rising order of year, without the years that have none.
type yearly struct {
	values   eval.List // each is dated
	years    []int
	counted  bool // the years are only positions
	doubtful bool // as in a [date]
}

// yearlyType takes a map by year, or a list. A list whose values do not all remember a year has one value a year.
var yearlyType = eval.Type[yearly]{Name: "a list or a map by year", Decode: decodeYearly}

func decodeYearly(c *eval.Context, v eval.Value) (yearly, error) {
	switch v := v.(type) {
	case eval.List:
		dates, known := datesOf(v)
		if !known {
			doubtful := mayHaveLostYears(c, v)
			for i := range dates {
				dates[i] = date{Year: i, Counted: true, Doubtful: doubtful}
			}
		}
		return newYearly(v, dates)
	case eval.Map:
		var list eval.List
		var dates []date
		for _, key := range v.Keys() {
			year, isYear := values.WholeKey(key)
			if !isYear {
				return yearly{}, fmt.Errorf("a map here is by year, but one key is %q. Pick one of its members", key)
			}
			if _, isList := v[key].(eval.List); isList {
				return yearly{}, fmt.Errorf("this has a list under each key. If it is by age, pick one, as in x[%s]",
					key)
			}
			list = append(list, v[key])
			dates = append(dates, date{Year: year})
		}
		return newYearly(list, dates)
	}
	return yearly{}, eval.Mismatch("a list or a map by year", v)
}

// datesOf gives the date of each element. known is false unless all but the nulls have one.
func datesOf(list eval.List) (dates []date, known bool) {
	dates = make([]date, len(list))
	for i, v := range list {
		if dates[i], known = dateOf(v); !known && !values.IsNull(v) {
			return dates, false
		}
	}
	return dates, true
}

func newYearly(list eval.List, dates []date) (y yearly, err error) {
	order := slices.DeleteFunc(values.Seq(0, len(list)-1), func(i int) bool { return values.IsNull(list[i]) })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(dates[a].Year, dates[b].Year) })
	y.values = make(eval.List, 0, len(order))
	for _, i := range order {
		if len(y.years) > 0 && y.years[len(y.years)-1] == dates[i].Year {
			return y, fmt.Errorf("there are two values for %d, but this needs one a year. "+
				"Pick the rows of one series first, with subset()", dates[i].Year)
		}
		y.values = append(y.values, dated(list[i], dates[i]))
		y.years = append(y.years, dates[i].Year)
		y.counted = y.counted || dates[i].Counted
		y.doubtful = y.doubtful || dates[i].Doubtful
	}
	return y, nil
}

// with gives other values in the same years.
func (y yearly) with(terms []*term) eval.List {
	list := make(eval.List, len(terms))
	for i, t := range terms {
		list[i] = dated(t.value(), date{Year: y.years[i], Counted: y.counted, Doubtful: y.doubtful})
	}
	return list
}

// describe says how many values there are, and of which years.
func (y yearly) describe() string {
	switch {
	case len(y.years) == 0:
		return "there are none"
	case y.counted:
		return fmt.Sprint("there are only ", len(y.years))
	}
	return fmt.Sprintf("there are only %d, of %s", len(y.years), words.Range(y.years))
}

var errNoYears = errors.New("this list does not know its years. " +
	"Give a map by year, as in zipmap(years, values), or a column of a table with a year column")

func last(_ *eval.Context, x yearly, n, skip int) (eval.Value, error) {
	end := len(x.values) - skip
	if end < n {
		return nil, fmt.Errorf("this needs %d values, but %s. Ask for fewer; or give more years of data, "+
			"as a survey's past_index or the stock's past_catch", n+skip, x.describe())
	}
	return slices.Clip(x.values[end-n : end]), nil
}

func inYears(c *eval.Context, x yearly, wanted eval.Value) (eval.Value, error) {
	years, err := eval.OneOrMore(eval.Whole).Decode(c, wanted)
	if err != nil {
		return nil, err
	}
	if x.counted {
		return nil, errNoYears
	}
	var found eval.List
	for i, year := range x.years {
		if slices.Contains(years, year) {
			found = append(found, x.values[i])
		}
	}
	if found == nil {
		return nil, fmt.Errorf("there is no value for %s: %s. Ask for a year that has one", words.Range(years),
			x.describe())
	}
	if _, several := wanted.(eval.List); !several {
		return found[0], nil
	}
	return found, nil
}

func yearsOf(_ *eval.Context, x yearly) (eval.Value, error) {
	if x.counted {
		return nil, errNoYears
	}
	return eval.ListFrom(x.years, func(year int) eval.Value { return dated(eval.Num(year), date{Year: year}) }), nil
}
