package plandiff

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
)

// A cell is the note on a value that was read from a table.
type cell interface {
	Column() (position int, heading string, key bool)
	Row() (file string, line int)
	IsPlusAge() bool
}

// A table is the columns that a block has read from a file.
type table struct {
	file     string
	columns  eval.Map          // of lists, all of one length
	names    []string          // in the file's order
	headings map[string]string // as the file spells them
	keys     []string          // the columns that identify a row, if the reader found any
	lines    []int             // of each row in the file
	hash     string            // of the cells, once digest has computed it
}

// tablesOf gives the tables that a node has read. The key is "" for a single block, or an index such as ["low"] under
// for_each.
func tablesOf(run *eval.Run, node *eval.Node) map[string]*table {
	tables := map[string]*table{}
	instances, _ := run.Value(node).(eval.Map)
	if instances == nil || node.Kind.Role == eval.Plain {
		instances = eval.Map{"": run.Value(node)}
	}
	for _, v := range instances {
		instance, _ := v.(*eval.Instance)
		if columns, ok := eval.Native[eval.Map](instance); ok && instance.Node == node && len(instance.Files) > 0 {
			t := newTable(columns)
			t.file = instance.Files[0].Path
			if !filepath.IsAbs(t.file) {
				t.file = filepath.Join(run.Plan().Source.Dir, t.file)
			}
			tables[strings.TrimPrefix(instance.Address, node.Address)] = t
		}
	}
	return tables
}

func newTable(columns eval.Map) *table {
	t := &table{columns: columns, names: columns.Keys(), headings: map[string]string{}}
	positions := map[string]int{}
	for _, name := range t.names {
		values, _ := columns[name].(eval.List)
		t.headings[name] = name
		positions[name] = len(columns)
		if t.lines == nil {
			t.lines = make([]int, len(values))
		}
		for i, v := range values {
			if note, ok := eval.NoteOf(v).(cell); ok {
				_, t.lines[i] = note.Row()
				position, heading, key := note.Column()
				positions[name] = position
				t.headings[name] = cmp.Or(heading, name)
				if key && i == 0 {
					t.keys = append(t.keys, name)
				}
			}
		}
	}
	byPosition := func(a, b string) int { return cmp.Compare(positions[a], positions[b]) }
	slices.SortStableFunc(t.names, byPosition)
	slices.SortStableFunc(t.keys, byPosition)
	return t
}

func (t *table) cell(row int, column string) string {
	switch v := t.columns[column].(eval.List)[row].(type) {
	case eval.Number:
		return Number(v.X)
	case eval.Null:
		return "missing"
	default:
		return eval.Format(v)
	}
}

// cellWithSign is cell with the plus sign of an age such as 8+. A row keeps its name when only the sign changes.
func (t *table) cellWithSign(row int, column string) string {
	if isPlusAge(t.columns[column].(eval.List)[row]) {
		return t.cell(row, column) + "+"
	}
	return t.cell(row, column)
}

// hasSameNumber reports whether a cell and one of another table are the same number. It saves spelling them.
func (t *table) hasSameNumber(row int, other *table, otherRow int, column string) bool {
	a, b := t.columns[column].(eval.List)[row], other.columns[column].(eval.List)[otherRow]
	x, aIsNumber := a.(eval.Number)
	y, bIsNumber := b.(eval.Number)
	return aIsNumber && bIsNumber && x.X == y.X && isPlusAge(a) == isPlusAge(b)
}

func isPlusAge(v eval.Value) bool {
	note, ok := eval.NoteOf(v).(cell)
	return ok && note.IsPlusAge()
}

func (t *table) cells(row int, columns []string) []string {
	cells := make([]string, len(columns))
	for i, column := range columns {
		cells[i] = t.cell(row, column)
	}
	return cells
}

func (t *table) spellColumn(name string) string {
	cells := make([]string, len(t.lines))
	for row := range cells {
		cells[row] = t.cell(row, name)
	}
	return strings.Join(cells, ", ")
}

func (t *table) spellRow(row int, columns []string) string {
	if len(columns) == 1 {
		return t.cell(row, columns[0])
	}
	return strings.Join(t.cells(row, columns), ", ")
}

// writeCells writes a line such as "age" [1 2 3] for each column. Lock files hold hashes of these lines.
func (t *table) writeCells(w io.Writer) {
	buffer := bufio.NewWriter(w)
	defer buffer.Flush()
	for _, name := range t.columns.Keys() {
		buffer.WriteString(strconv.Quote(name) + " [")
		for row := range t.lines {
			if row > 0 {
				buffer.WriteByte(' ')
			}
			buffer.WriteString(t.cell(row, name))
		}
		buffer.WriteString("]\n")
	}
}

// writeSigns writes the places of the ages that have a plus sign.
func (t *table) writeSigns(w io.Writer) {
	for _, name := range t.keys {
		for row := range t.lines {
			if t.cellWithSign(row, name) != t.cell(row, name) {
				fmt.Fprintln(w, strconv.Quote(name), row, "+")
			}
		}
	}
}

func (t *table) digest() string {
	if t.hash == "" {
		digest := sha256.New()
		t.writeCells(digest)
		t.hash = string(digest.Sum(nil))
	}
	return t.hash
}

// rowName names a row by its keys, or else by its line in the file.
func (t *table) rowName(row int, keys []string) string {
	if len(keys) == 0 {
		return "row " + strconv.Itoa(t.lines[row])
	}
	name, separator := "", ""
	for _, key := range keys {
		name += separator + t.headings[key] + " " + t.cell(row, key)
		separator = ", "
	}
	return name
}
