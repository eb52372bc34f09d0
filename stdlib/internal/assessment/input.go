package assessment

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// An input is an assessment's data as the plan gives them, before they are fitted to its years and ages.
// Its values are still the plan's, so that a message can name their cells.
type input struct {
	source      string      // the file, or a phrase in its place
	rows        []eval.List // by year, then by age
	years, ages []int       // nil where the plan does not say
	flat        bool        // it was one number, or one plain list
}

const inputName = "a table by year and age, a map by year of lists at age, a list at age, or a number"

var inputType = eval.Type[input]{Name: inputName, Decode: decodeInput}

// inputNamed is inputType for a field that takes only some of its forms.
func inputNamed(name string) eval.Type[input] {
	return eval.Type[input]{Name: name, Decode: decodeInput}
}

func decodeInput(c *eval.Context, v eval.Value) (input, error) {
	switch v := v.(type) {
	case eval.Number:
		return input{source: "this number", rows: []eval.List{{v}}, flat: true}, nil
	case eval.List:
		return inputOfList(c, v)
	case eval.Map:
		if !isTable(v) {
			return inputOfMap(v)
		}
	case *eval.Instance:
	default:
		return input{}, eval.Mismatch(inputName, v)
	}
	columns, err := data.ColumnsType.Decode(c, v)
	if err != nil {
		return input{}, err
	}
	return inputOfTable(c, columns)
}

// isTable reports whether a map is columns, among them one of ages or years.
func isTable(m eval.Map) bool {
	return slices.ContainsFunc(values.InKeyOrder(m), func(v eval.Value) bool {
		column, _ := v.(eval.List)
		return len(column) > 0 && data.CellOf(column[0]) != nil && data.CellOf(column[0]).IsKey()
	})
}

func inputOfTable(c *eval.Context, columns eval.Map) (input, error) {
	grid, err := data.NewYearByAge(c, columns)
	if err != nil {
		return inputByYear(columns, err)
	}
	in := input{source: grid.File, years: slices.Sorted(maps.Keys(grid.Years)), ages: grid.Ages}
	for _, year := range in.years {
		row, err := grid.Row(year)
		if err != nil {
			return in, err
		}
		in.rows = append(in.rows, row)
	}
	return in, nil
}

// inputByYear reads a table that has one number a year, and fails as told if it has not.
func inputByYear(columns eval.Map, otherwise error) (in input, err error) {
	byYear := map[int]eval.Value{}
	for _, column := range values.InKeyOrder(columns) {
		for _, v := range column.(eval.List) {
			at := data.CellOf(v)
			if _, isText := v.(eval.Text); at == nil || isText || at.IsKey() || !at.Year.Known {
				continue
			} else if first := data.CellOf(byYear[at.Year.Value]); first != nil {
				return in, fmt.Errorf("%s has no ages, yet two values for %d (%s, and %s). "+
					"Give a table by year and age, or pick one column", at.File, at.Year.Value, first.Origin(),
					at.Origin())
			}
			in.source, byYear[at.Year.Value] = at.File, v
		}
	}
	if len(byYear) == 0 {
		return in, otherwise
	}
	for _, year := range slices.Sorted(maps.Keys(byYear)) {
		in.years = append(in.years, year)
		in.rows = append(in.rows, eval.List{byYear[year]})
	}
	return in, nil
}

func inputOfMap(m eval.Map) (input, error) {
	if len(m) == 0 {
		return input{}, eval.Mismatch(inputName, m)
	}
	in := input{source: "this map"}
	for _, key := range m.Keys() {
		year, ok := values.WholeKey(key)
		if !ok || year < 0 {
			return in, fmt.Errorf("a map here is by year, as in { 2001 = […] }, but one key is %q.%s", key,
				quantity.AdviceOnBareMap(m))
		}
		in.years = append(in.years, year)
	}
	slices.Sort(in.years)
	for _, year := range in.years {
		row, isList := m[strconv.Itoa(year)].(eval.List)
		if !isList {
			row = eval.List{m[strconv.Itoa(year)]}
		}
		in.rows = append(in.rows, row)
	}
	return in.evened()
}

func inputOfList(c *eval.Context, list eval.List) (input, error) {
	if len(list) == 0 {
		return input{}, eval.Mismatch(inputName, list)
	}
	if years := series.YearsOfCells(list); years != nil && slices.Min(years) < slices.Max(years) {
		return inputOfTable(c, eval.Map{"": list})
	}
	if _, nested := list[0].(eval.List); !nested {
		return input{source: "this list", rows: []eval.List{list}, flat: true}.evened()
	}
	in := input{source: "this list"}
	var firsts eval.List
	for _, v := range list {
		row, _ := v.(eval.List)
		if len(row) == 0 {
			return in, eval.Mismatch("a list at age", v)
		}
		in.rows = append(in.rows, row)
		firsts = append(firsts, row[0])
	}
	// Rows that repeat a year, or are out of order, were put together on purpose and count by their places.
	if years := series.YearsOfCells(firsts); slices.IsSorted(years) &&
		len(slices.Compact(slices.Clone(years))) == len(list) {
		in.years = years
	}
	return in.evened()
}

// evened checks that the rows are of one length, but for a year given as null, and reads their ages from their cells.
func (in input) evened() (input, error) {
	widest := slices.MaxFunc(in.rows, func(a, b eval.List) int { return len(a) - len(b) })
	if labels := quantity.AgeLabelsOf(widest); labels.Ages != nil {
		in.ages, in.source = labels.Ages, labels.File
	}
	for i, row := range in.rows {
		if err := values.RefuseTextOrder(row); err != nil {
			return in, err
		}
		if len(row) == 1 && values.IsNull(row[0]) {
			in.rows[i] = slices.Repeat(row, len(widest))
		} else if len(row) != len(widest) || len(row) == 0 {
			return in, fmt.Errorf("%s has %d values, and another year has %d. Give one for each age, or null",
				in.nameOfRow(i), len(row), len(widest))
		}
	}
	return in, nil
}

func (in input) width() int { return len(in.rows[0]) }

func (in input) nameOfRow(i int) string {
	if in.years == nil {
		return fmt.Sprintf("list %d", i+1)
	}
	return "the row for " + strconv.Itoa(in.years[i])
}

// placeOf names a value's cell, or else the input.
func (in input) placeOf(v eval.Value) string {
	if at := data.CellOf(v); at != nil {
		return at.Origin()
	}
	return in.source
}

// byYear reads a plain list as having one value a year, not one for each age.
func (in input) byYear() input {
	if in.flat && in.width() > 1 {
		in.rows = slices.Collect(slices.Chunk(in.rows[0], 1))
		in.ages = nil
		in.flat = false
	}
	return in
}
