// Package table reads a table as an analyst saves it: delimited text, a workbook or a Lowestoft file.
//
// Each format is first cut into records of cells. From there on all are treated alike, in the steps that readRecords
// lists, and under one rule: a cell that holds a digit is read as data, or left out for a reason that is certain, or
// reported with its row and the option that settles it.
package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/text"
)

// The limits on a table. Whoever reads the file limits its size.
const (
	maxCellBytes = 1 << 15
	maxColumns   = 16384
)

// Options settle what a file leaves open. The zero value leaves everything to the reader.
// Messages speak of them by the names of the table block's attributes.
type Options struct {
	Sheet        string
	Range        string // "B3:F20", "B3", "3:20", "B:F", or a workbook's name for a range
	Survey       string // in a Lowestoft file of surveys: its name, or its place from 1
	Delimiter    byte   // ' ' is any run of blanks
	Decimal      byte   // '.' or ','
	Header       *bool  // whether the first row names the columns
	RowNames     bool   // each row starts with a name that the header does not count
	Missing      []string
	TextColumns  []string
	OtherColumns []string // beside the ages or years of the header, and neither
	AllowRepeats bool
	Encoding     string // of a text file that is not Unicode: one of [text.CodePages]
	HeaderRows   int    // how many rows the header has
	SkipRows     []int  // rows that are not data, whatever they look like
	KeepRows     []int  // rows that are data, whatever they look like
	Strict       bool   // refuse the file where the reader would have to guess
	// Unpacking, if not nil, is told the work on a workbook, in bytes, which the file's size does not show.
	Unpacking func(bytes int) `json:"-"`
}

// A Table is columns of equal length. Where years and ages identify the rows, these are in rising
// order, whatever the file's.
type Table struct {
	Sheet       string
	Rows        []int // each row's line in the file, or its number in the sheet
	Ages, Years []Label
	Columns     []Column
	Lookalikes  []Lookalike // if there are no Ages
	Warnings    []*Problem
	Reading     Reading `identity:"-"`
}

// A Column holds numbers or words. The fields without a tag are part of the identity of each value in it.
type Column struct {
	Name      string // the header, folded
	Header    string
	Position  int       // in the file, from 1
	Age, Year Label     // if the header is one
	Key       bool      // it holds the rows' ages or years
	Numbers   []float64 `identity:"-"` // NaN where missing; nil in a column of words
	Words     []string  `identity:"-"` // empty where missing
	Decimal   byte      `identity:"-"` // '.' or ','; 0 if no cell is written with a mark
	// Fault is set if words stray among the numbers, and Words then has those. It matters only to a
	// plan that uses the column.
	Fault *Problem `identity:"-"`
	// LeftOut is a warning for a plan that reads the table by year and age, and so without this column.
	LeftOut *Problem `identity:"-"`
	key     key      // that the header names
}

// HoldsAges reports whether the header names the column as one of ages.
func (c *Column) HoldsAges() bool { return c.key == ageKey }

// HoldsBooleans reports whether each value is TRUE or FALSE.
func (c *Column) HoldsBooleans() bool {
	return c.Numbers == nil && !slices.ContainsFunc(c.Words, func(word string) bool {
		return word != "" && !strings.EqualFold(word, "true") && !strings.EqualFold(word, "false")
	})
}

// A Label is an age or a year, if Known.
type Label struct {
	Value       int
	Plus, Known bool
}

// Labels gives the age and the year of a cell, from its row or from its column.
func (t *Table) Labels(row int, column *Column) (age, year Label) {
	age, year = column.Age, column.Year
	if t.Ages != nil {
		age = t.Ages[row]
	}
	if t.Years != nil {
		year = t.Years[row]
	}
	return age, year
}

// A Problem is a fault or a doubt, with its place in the file as far as it has one.
type Problem struct {
	Summary string
	Detail  string // the cause and the remedy
	Sheet   string
	Row     int
	Line    int    // in place of Row, for a format whose lines are not all rows
	Column  string // as it should be printed
}

// In says where in a file the problem lies, and what it is.
func (p *Problem) In(file string) string {
	place := file
	if p.Sheet != "" {
		place += ", sheet " + text.Quote(p.Sheet)
	}
	if p.Row > 0 {
		place += fmt.Sprintf(", row %d", p.Row)
	}
	if p.Line > 0 {
		place += fmt.Sprintf(", line %d", p.Line)
	}
	if p.Column != "" {
		place += ", column " + p.Column
	}
	return place + ": " + p.Detail
}

func problem(summary string, row int, format string, args ...any) *Problem {
	return &Problem{Summary: summary, Row: row, Detail: fmt.Sprintf(format, args...)}
}

func (c *Column) problem(summary string, row int, format string, args ...any) *Problem {
	p := problem(summary, row, format, args...)
	p.Column = text.Quote(c.Header)
	return p
}

func tooManyCells(row int) *Problem {
	return problem("Table too large", row,
		"the limit on a table is %d cells, in at most %d columns and of at most %d characters each. "+
			"Keep only the part that the plan needs.", limit.TableCells, maxColumns, maxCellBytes)
}

// A record is a row of the file that is not blank.
type record struct {
	line     int
	cells    []cell // up to the last that is not empty
	fields   int    // with the empty ones after it
	afterGap bool   // an empty row is above it
}

type cell struct {
	text      string // trimmed
	number    float64
	kind      kind
	stored    storage
	continues bool // it is empty, and merged with the cell above
	quoted    bool
	spaced    bool // a space comes before it, as after a comma in a sentence
}

// A storage is what a workbook knows of a cell, and its text does not show.
type storage uint8

const (
	asWritten     storage = iota
	asDate                // a word such as 2019-01-01; number is the serial number
	asFormula             // a word: a formula that was never calculated
	asError               // a word such as #DIV/0!
	asPartOfMerge         // a copy of the first cell of a merge, in each of its other cells
)

// A kind is what a cell looks like on its own.
type kind uint8

const (
	empty       kind = iota
	missing          // NA and its like
	word             // anything else that is no number
	number           // the same whatever the decimal mark
	pointNumber      // 0.5 or 1,234.5
	commaNumber      // 0,5 or 1.234,5
	eitherMark       // 1,234 or 1.234
)

func (c cell) isNumber() bool { return c.kind >= number }

func (r record) at(column int) cell {
	if 0 <= column && column < len(r.cells) {
		return r.cells[column]
	}
	return cell{}
}
