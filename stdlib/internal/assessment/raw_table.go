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

// A rawTable is values by year and age as the plan gives them, before they are matched to an assessment's dimensions.
// The values are not yet converted to float64, so that a message can name the cell that each came from.
type rawTable struct {
	source      string      // for messages: the file, or a phrase such as "this list"
	rows        []eval.List // by year, then by age
	years, ages []int       // nil where the plan does not say
	flat        bool        // it was one number or one plain list, and so says nothing of years
}

const rawTableForms = "a table by year and age, a map by year of lists at age, a list at age, or a number"

var rawTableType = eval.Type[rawTable]{Name: rawTableForms, Decode: decodeRawTable}

// rawTableTypeNamed is rawTableType under another description, for an attribute that takes only some of its forms.
func rawTableTypeNamed(name string) eval.Type[rawTable] {
	return eval.Type[rawTable]{Name: name, Decode: decodeRawTable}
}

func decodeRawTable(c *eval.Context, v eval.Value) (rawTable, error) {
	switch v := v.(type) {
	case eval.Number:
		return rawTable{source: "this number", rows: []eval.List{{v}}, flat: true}, nil
	case eval.List:
		return rawTableOfList(c, v)
	case eval.Map:
		if !isTable(v) {
			return rawTableOfMap(v)
		}
	case *eval.Instance:
	default:
		return rawTable{}, eval.Mismatch(rawTableForms, v)
	}
	columns, err := data.ColumnsType.Decode(c, v)
	if err != nil {
		return rawTable{}, err
	}
	return rawTableOfColumns(c, columns)
}

// isTable reports whether a map holds the columns of a table, one of which is its ages or years.
func isTable(m eval.Map) bool {
	return slices.ContainsFunc(values.InKeyOrder(m), func(v eval.Value) bool {
		column, _ := v.(eval.List)
		return len(column) > 0 && data.CellOf(column[0]) != nil && data.CellOf(column[0]).IsKey()
	})
}

func rawTableOfColumns(c *eval.Context, columns eval.Map) (rawTable, error) {
	grid, err := data.NewYearByAge(c, columns)
	if err != nil {
		return rawTableByYear(columns, err)
	}
	in := rawTable{source: grid.File, years: slices.Sorted(maps.Keys(grid.Years)), ages: grid.Ages}
	for _, year := range in.years {
		row, err := grid.Row(year)
		if err != nil {
			return in, err
		}
		in.rows = append(in.rows, row)
	}
	return in, nil
}

// rawTableByYear reads a table that has one number a year. If it finds no such number, it returns the error otherwise.
func rawTableByYear(columns eval.Map, otherwise error) (in rawTable, err error) {
	byYear := map[int]eval.Value{}
	for _, column := range values.InKeyOrder(columns) {
		for _, v := range column.(eval.List) {
			at := data.CellOf(v)
			if _, isText := v.(eval.Text); at == nil || isText || at.IsKey() || !at.Year.Known {
				continue
			}
			if first := data.CellOf(byYear[at.Year.Value]); first != nil {
				return in, fmt.Errorf("%s has no ages, yet two values for %d (%s, and %s). "+
					"Give a table by year and age, or pick one column", at.File, at.Year.Value, first.Origin(),
					at.Origin())
			}
			in.source = at.File
			byYear[at.Year.Value] = v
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

func rawTableOfMap(m eval.Map) (rawTable, error) {
	if len(m) == 0 {
		return rawTable{}, eval.Mismatch(rawTableForms, m)
	}
	in := rawTable{source: "this map"}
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
	return in.withEqualRows()
}

func rawTableOfList(c *eval.Context, list eval.List) (rawTable, error) {
	if len(list) == 0 {
		return rawTable{}, eval.Mismatch(rawTableForms, list)
	}
	if years := series.YearsOfCells(list); years != nil && slices.Min(years) < slices.Max(years) {
		return rawTableOfColumns(c, eval.Map{"": list})
	}
	if _, nested := list[0].(eval.List); !nested {
		return rawTable{source: "this list", rows: []eval.List{list}, flat: true}.withEqualRows()
	}
	in := rawTable{source: "this list"}
	var firsts eval.List
	for _, v := range list {
		row, _ := v.(eval.List)
		if len(row) == 0 {
			return in, eval.Mismatch("a list at age", v)
		}
		in.rows = append(in.rows, row)
		firsts = append(firsts, row[0])
	}
	// Rows that repeat a year, or are out of order, were put together on purpose and are taken by position.
	years := series.YearsOfCells(firsts)
	if slices.IsSorted(years) && len(slices.Compact(slices.Clone(years))) == len(list) {
		in.years = years
	}
	return in.withEqualRows()
}

// withEqualRows checks that all rows have the same length, and takes the ages from their cells. A year given as null
// becomes a row of nulls.
func (in rawTable) withEqualRows() (rawTable, error) {
	widest := slices.MaxFunc(in.rows, func(a, b eval.List) int { return len(a) - len(b) })
	if labels := quantity.AgeLabelsOf(widest); labels.Ages != nil {
		in.ages = labels.Ages
		in.source = labels.File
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

func (in rawTable) width() int { return len(in.rows[0]) }

func (in rawTable) nameOfRow(i int) string {
	if in.years == nil {
		return fmt.Sprintf("list %d", i+1)
	}
	return "the row for " + strconv.Itoa(in.years[i])
}

// originOf names the cell that a value came from, or else the whole table.
func (in rawTable) originOf(v eval.Value) string {
	if at := data.CellOf(v); at != nil {
		return at.Origin()
	}
	return in.source
}

// byYear reads a plain list as having one value a year, not one for each age.
func (in rawTable) byYear() rawTable {
	if in.flat && in.width() > 1 {
		in.rows = slices.Collect(slices.Chunk(in.rows[0], 1))
		in.ages = nil
		in.flat = false
	}
	return in
}
