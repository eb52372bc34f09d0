package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Limits on what is read.
const (
	MaxBytes   = 1 << 30    // of a text, after any gzip is undone
	MaxLine    = 1 << 20    // bytes
	MaxCells   = 10_000_000 // in the tables that are kept
	MaxColumns = 10_000
)

// A Table is a section's header and rows. Columns are named in lower case, as in the newest versions.
type Table struct {
	Rows []Row

	report   *Report
	section  Section
	file     string
	columns  []string
	position map[string]int
}

// A Row reads its cells by column. A cell that is not what was asked for reads as 0, and sets [Report.Err].
type Row struct {
	table *Table
	line  int // in a text, or else the row of a data frame
	cells []string
}

// newerNames gives the columns of older versions, and of r4ss, their present names.
var newerNames = map[string]string{
	"year": "yr", "gender": "sex", "submorph": "platoon", "spawn_bio": "spawnbio", "age": "int_age",
	"gp": "bio_pattern", "growpattern": "bio_pattern",
}

func (r *Report) newTable(section Section, file string, header []string) *Table {
	table := &Table{report: r, section: section, file: file, position: map[string]int{}}
	for i, name := range header {
		name = strings.ToLower(name)
		if newer, renamed := newerNames[name]; renamed {
			name = newer
		}
		table.columns = append(table.columns, name)
		if !table.Has(name) {
			table.position[name] = i
		}
	}
	r.tables[section] = table
	return table
}

// usedFactors are the rows of AGE_SELEX that are kept.
var usedFactors = []string{"Fecund", "Asel2", "bodywt", "sel_nums", "sel*wt", "sel*ret_nums", "sel*ret*wt",
	"dead_nums", "dead*wt"}

// add keeps a row, unless it is of a sort that is never read.
func (t *Table) add(line int, cells []string) error {
	row := Row{t, line, cells}
	if row.Text("beg/mid") == "M" || t.section == AgeSelex && !slices.Contains(usedFactors, row.Text("factor")) {
		return nil
	}
	t.report.cells += len(cells)
	if t.report.cells > MaxCells || len(t.columns) > MaxColumns {
		return fmt.Errorf("%s: the tables are too large to import. The limits are %d cells in all, and %d columns",
			row.Place(), MaxCells, MaxColumns)
	}
	t.Rows = append(t.Rows, row)
	return nil
}

// Has reports whether the table has a column.
func (t *Table) Has(column string) bool {
	_, has := t.position[column]
	return has
}

// Columns lists the columns, in order.
func (t *Table) Columns() []string { return t.columns }

// Ages counts the columns that are headed 0, 1, 2 and so on.
func (t *Table) Ages() int {
	ages := 0
	for t.Has(strconv.Itoa(ages)) {
		ages++
	}
	return ages
}

// Place says where the row is, for a message.
func (r Row) Place() string {
	if r.table.report.ending == "" {
		return fmt.Sprintf("%s: row %d of %s", r.table.file, r.line, elementOf[r.table.section])
	}
	return fmt.Sprintf("%s:%d", r.table.file, r.line)
}

// Text gives a cell as written, or nothing if the row lacks it.
func (r Row) Text(column string) string {
	if i, has := r.table.position[column]; has && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// Optional gives a number, if the cell holds one.
func (r Row) Optional(column string) (float64, bool) { return number(r.Text(column)) }

// Amount gives a number of 0 or more.
func (r Row) Amount(column string) float64 {
	x, ok := r.Optional(column)
	if !ok || x < 0 || x > largest {
		r.fail(column, "a number of 0 or more")
		return 0
	}
	return x
}

// largest is far above any real amount, and so low that a product of several cannot overflow.
const largest = 1e30

// Whole gives a whole number, such as a year or a fleet.
func (r Row) Whole(column string) int {
	x, ok := r.Optional(column)
	if !ok || x != math.Trunc(x) || math.Abs(x) > 99999 {
		r.fail(column, "a whole number")
		return 0
	}
	return int(x)
}

// WholeOr gives a whole number, or a default in a table without the column.
func (r Row) WholeOr(column string, absent int) int {
	if !r.table.Has(column) {
		return absent
	}
	return r.Whole(column)
}

// AtAge gives the amounts at the first n ages.
func (r Row) AtAge(n int) []float64 {
	xs := make([]float64, n)
	for age := range xs {
		xs[age] = r.Amount(strconv.Itoa(age))
	}
	return xs
}

// OptionalAtAge is [Row.AtAge] for rows that some versions fill with rubbish. It gives nil for those.
func (r Row) OptionalAtAge(n int) []float64 {
	xs := make([]float64, n)
	for age := range xs {
		x, ok := r.Optional(strconv.Itoa(age))
		if !ok || x < 0 || x > largest {
			return nil
		}
		xs[age] = x
	}
	return xs
}

func (r Row) fail(column, wanted string) {
	if r.table.report.err != nil {
		return
	}
	found := fmt.Sprintf("has %.40q in", r.Text(column))
	if r.Text(column) == "" {
		found = "lacks"
	}
	r.table.report.fail(fmt.Errorf("%s: %s %s the column %q, where %s is needed. The file is damaged, or the run "+
		"failed: run SS3 again", r.Place(), r.table.section, found, column, wanted))
}

// number reads a finite number. SS3 writes _ or NA for none, and nan or inf after a failed run.
func number(cell string) (float64, bool) {
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, false
	}
	return x, true
}

func isWhole(cell string) bool {
	_, err := strconv.Atoi(cell)
	return err == nil
}
