// Package table reads a table as an analyst saves it: delimited text, a workbook or a Lowestoft file.
//
// Each format is first cut into records of cells, by the packages delimited and xlsx. From there on all are treated
// alike, in the steps that readRecords lists, and under one rule: a cell that holds a digit is read as data, or left
// out for a reason that is certain, or reported with its row and the option that settles it.
package table

import (
	"github.com/stockplan/stockplan/internal/input/table/internal/delimited"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"

	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

type (
	// A Problem is a fault or a doubt, with its place in the file as far as it has one.
	Problem = grid.Problem
	// A Label is an age or a year, if Known.
	Label  = lexicon.Label
	cell   = grid.Cell
	record = grid.Record
)

const blanks = delimited.Blanks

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
	LeftOut *Problem    `identity:"-"`
	key     lexicon.Key // that the header names
}

// HoldsAges reports whether the header names the column as one of ages.
func (c *Column) HoldsAges() bool { return c.key == lexicon.AgeKey }

// HoldsBooleans reports whether each value is TRUE or FALSE.
func (c *Column) HoldsBooleans() bool {
	return c.Numbers == nil && !slices.ContainsFunc(c.Words, func(word string) bool {
		return word != "" && !strings.EqualFold(word, "true") && !strings.EqualFold(word, "false")
	})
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

func (c *Column) problem(summary string, row int, format string, args ...any) *Problem {
	p := grid.Problemf(summary, row, format, args...)
	p.Column = text.Quote(c.Header)
	return p
}
