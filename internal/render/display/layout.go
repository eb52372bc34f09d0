package display

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/numeral"
)

// A Section is a named value, laid out as one line or as a table.
type Section struct {
	Name  string
	Line  string
	Table *Table
	Notes []string // lines under the table
}

// A Working is a note on a member of a map, which can show how that map was worked out.
type Working interface {
	// Describes reports whether the map is still the one that was worked out.
	Describes(eval.Map) bool
	Sections(name string) []Section
}

// Sections lays a value out. What is nested too deep for one table becomes several.
func Sections(name string, v eval.Value) []Section { return SectionsIn(Terminal, name, v) }

// SectionsIn is [Sections] in a report's format.
func SectionsIn(numerals numeral.Format, name string, v eval.Value) []Section {
	name = text.Printable(name)
	keys, members := orderedMembers(v)
	for _, key := range keys {
		if working, ok := eval.NoteOf(members[key]).(Working); ok && working.Describes(members) {
			return working.Sections(name)
		}
	}
	const mostOnALine = 12
	if list, ok := v.(eval.List); ok && len(list) <= mostOnALine && !slices.ContainsFunc(list, isCollection) {
		return []Section{{Name: name, Line: listLine(numerals, list)}}
	}
	if len(keys) == 0 {
		line := ScalarIn(numerals, v)
		if remark := eval.MeasureOf(v).Remark; remark != "" {
			line += "  (" + text.Printable(remark) + ")"
		}
		return []Section{{Name: name, Line: line}}
	}
	if g, ok := gridOf(v); ok {
		table := g.table(numerals)
		return []Section{{Name: name, Table: &table}}
	}
	var sections []Section
	flat := maps.Clone(members)
	maps.DeleteFunc(flat, func(_ string, item eval.Value) bool { return isCollection(item) })
	if len(flat) > 0 {
		sections = SectionsIn(numerals, name, flat)
	}
	for _, key := range keys {
		if flat[key] == nil {
			sections = append(sections, SectionsIn(numerals, name+" / "+key, members[key])...)
		}
	}
	return sections
}

// listLine puts values on one line. A report parts them with semicolons, since its numbers hold commas.
func listLine(numerals numeral.Format, items eval.List) string {
	if numerals.KeepingInFull() == Terminal {
		return List(items, func(v eval.Value) string { return ScalarIn(numerals, v) })
	}
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = ScalarIn(numerals, item)
	}
	return cmp.Or(strings.Join(parts, "; "), none)
}

// List puts values on one line. So that a comma always separates two values, numbers lose their commas and text that
// has one is quoted.
func List(items eval.List, show func(eval.Value) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = show(item)
		if _, isNumber := item.(eval.Number); isNumber {
			parts[i] = strings.ReplaceAll(parts[i], ",", "")
		} else if _, isText := item.(eval.Text); isText && strings.Contains(parts[i], ",") {
			parts[i] = `"` + parts[i] + `"`
		}
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// Members gives a collection's members, or nil. A list's keys are its positions.
func Members(v eval.Value) (members eval.Map, isList bool) {
	members, _ = v.(eval.Map)
	list, isList := v.(eval.List)
	if isList {
		members = make(eval.Map, len(list))
	}
	for i, item := range list {
		members[strconv.Itoa(i)] = item
	}
	return members, isList
}

// orderedMembers gives a collection's members, with their keys in reading order.
func orderedMembers(v eval.Value) (keys []string, members eval.Map) {
	members, isList := Members(v)
	if !isList {
		return slices.SortedFunc(maps.Keys(members), text.CompareNatural), members
	}
	for i := range len(members) {
		keys = append(keys, strconv.Itoa(i))
	}
	return keys, members
}

func isList(v eval.Value) bool {
	_, ok := v.(eval.List)
	return ok
}

func isCollection(v eval.Value) bool {
	_, isMap := v.(eval.Map)
	return isList(v) || isMap
}

func allWhole(keys []string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool {
		_, err := strconv.Atoi(key)
		return err != nil
	})
}

// gridOf arranges a collection of single values, or of collections of them with mostly the same keys. Years and
// positions run downwards.
func gridOf(v eval.Value) (g grid, ok bool) {
	keys, members := orderedMembers(v)
	items := eval.ListFrom(keys, func(key string) eval.Value { return members[key] })
	if !slices.ContainsFunc(items, isCollection) {
		g = grid{rows: keys, cells: [][]eval.Value{items}, oneQuantity: allWhole(keys)}
		return g.labelled(isList(v), false), true
	}
	inner := map[string]eval.Map{}
	union := eval.Map{}
	filled := 0
	for _, key := range keys {
		_, inner[key] = orderedMembers(members[key])
		if !isCollection(members[key]) || slices.ContainsFunc(slices.Collect(maps.Values(inner[key])), isCollection) {
			return g, false
		}
		maps.Copy(union, inner[key])
		filled += len(inner[key])
	}
	innerKeys, _ := orderedMembers(union)
	if 2*filled <= len(keys)*len(innerKeys) {
		return g, false // half of the cells or more would be blank
	}
	g = grid{rows: keys, columns: innerKeys, oneQuantity: true}
	cell := func(row, column string) eval.Value { return inner[row][column] }
	listDown := isList(v)
	listAcross := isList(items[0])
	if allWhole(innerKeys) && !listDown {
		g.rows, g.columns = g.columns, g.rows
		listDown, listAcross = listAcross, listDown
		cell = func(row, column string) eval.Value { return inner[column][row] }
	}
	for _, column := range g.columns {
		g.cells = append(g.cells, eval.ListFrom(g.rows, func(row string) eval.Value { return cell(row, column) }))
	}
	return g.labelled(listDown, listAcross), true
}

// Grid arranges a value as [Sections] does, if it makes one table. The cells are by column, then by row, and nil where
// blank. Rows are nil if they have only positions, and columns are nil for a collection of single values.
func Grid(v eval.Value) (rows, columns []string, cells [][]eval.Value, ok bool) {
	if members, _ := Members(v); len(members) == 0 {
		return nil, nil, nil, false
	}
	g, ok := gridOf(v)
	if g.byPosition {
		g.rows = nil
	}
	return g.rows, g.columns, g.cells, ok
}

// OwnLayout is implemented by the Go value of a block whose findings do not fit in one row.
type OwnLayout interface{ Sections(eval.Row) []Section }

// FindingSections lays out the findings: a table for each kind of block, with a row for each block.
func FindingSections(rows []eval.Row) []Section {
	return FindingSectionsIn(Terminal.KeepingInFull(Answers(rows)...), rows)
}

// FindingSectionsIn is [FindingSections] in a report's format.
func FindingSectionsIn(numerals numeral.Format, rows []eval.Row) (sections []Section) {
	for len(rows) > 0 {
		if block, ok := eval.Native[OwnLayout](rows[0].Block); ok {
			sections = append(sections, block.Sections(rows[0])...)
			rows = rows[1:]
			continue
		}
		kind := rows[0].Block.Kind
		end := slices.IndexFunc(rows, func(row eval.Row) bool { return row.Block.Kind != kind })
		if end < 0 {
			end = len(rows)
		}
		table := findingsGrid(rows[:end]).table(numerals)
		sections = append(sections, Section{Name: kind.Name, Table: &table})
		rows = rows[end:]
	}
	return sections
}

func findingsGrid(rows []eval.Row) grid {
	var g grid
	for r, row := range rows {
		g.rows = append(g.rows, row.Block.Name())
		for _, finding := range row.Findings {
			c := slices.Index(g.columns, finding.Name)
			if c < 0 {
				c = len(g.columns)
				g.columns = append(g.columns, finding.Name)
				g.cells = append(g.cells, make([]eval.Value, len(rows)))
			}
			g.cells[c][r] = finding.Value
		}
	}
	return g
}
