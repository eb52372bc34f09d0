// Package table reads a table as an analyst saves it: delimited text, a workbook or a Lowestoft file.
//
// A file is first cut into records of cells (text.go, workbook.go). All formats then take the steps of readRecords,
// under one rule: a cell that holds a digit is read as data, or left out for a reason that is certain, or reported
// with its row and the option that settles it.
package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

// Options settle what a file leaves open. Messages speak of them by the names of the table block's attributes.
type Options struct {
	Sheet        string
	Range        string // "B3:F20", "B3", "3:20", "B:F", or a workbook's name for a range
	Survey       string // in a Lowestoft file of surveys: its name, or its place from 1
	Object       string // in an R file: its name, or the path to a part
	Delimiter    byte   // ' ' is any run of blanks
	Decimal      byte   // '.' or ','
	Header       *bool  // whether the first row names the columns
	RowNames     bool   // each row starts with a name that the header does not count
	Missing      []string
	TextColumns  []string
	OtherColumns []string // beside the ages or years of the header, and neither
	AllowRepeats bool
	Encoding     string // of a text file that is not Unicode
	HeaderRows   int
	SkipRows     []int
	KeepRows     []int // rows that are data, whatever they look like
	Strict       bool  // refuse the file where the reader would have to guess
	// Unpacking, if not nil, is told the work on a workbook, in bytes, which the file's size does not show.
	Unpacking func(bytes int) `json:"-"`
}

// A Table is columns of equal length. Where years and ages identify the rows, these are in rising order.
type Table struct {
	Sheet       string
	Rows        []int // each row's number in the file
	Ages, Years []Label
	Columns     []Column
	Lookalikes  []Lookalike // if there are no Ages
	Warnings    []*Problem
	Reading     Reading `identity:"-"`
	refusal     *Problem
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
	Decimal   byte      `identity:"-"` // 0 if no cell is written with a mark
	// Fault stops a plan that uses the column. Words then has the cells that could not be read.
	Fault *Problem `identity:"-"`
	// LeftOut is a warning for a plan that reads the table by year and age, and so without this column.
	LeftOut *Problem    `identity:"-"`
	key     lexicon.Key // that the header names
}

// A Label is an age or a year, if Known.
type Label = lexicon.Label

// A Lookalike is a column that may hold the rows' ages, in a table where no header says which does.
type Lookalike struct {
	Column int // among the table's
	Ages   []Label
	Named  bool // its header or its cells speak of age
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

// DatedLabels gives the warning of a column of years or ages that holds dates, and so labels nothing; or nil.
func (t *Table) DatedLabels() *Problem {
	return cmp.Or(list.Where(t.Warnings, func(p *Problem) bool { return p.Summary == dateForNumber })...)
}

// HoldsAges reports whether the header names the column as one of ages.
func (c *Column) HoldsAges() bool  { return c.key == lexicon.AgeKey }
func (c *Column) holdsYears() bool { return c.key != "" && !c.HoldsAges() }

// HoldsBooleans reports whether each value is TRUE or FALSE.
func (c *Column) HoldsBooleans() bool {
	return c.Numbers == nil && !slices.ContainsFunc(c.Words, func(word string) bool {
		return word != "" && !strings.EqualFold(word, "true") && !strings.EqualFold(word, "false")
	})
}

// AnswersTo tells whether a plan may call a column by a name: its own in any case and with any punctuation, or the
// plain form of its age, its year or its key.
func (c *Column) AnswersTo(name string) bool {
	switch age := strconv.Itoa(c.Age.Value); {
	case spelling(name) == spelling(c.Name):
		return true
	case c.Age.Known:
		return name == age || c.Age.Plus && name == age+"+"
	case c.Year.Known:
		return name == strconv.Itoa(c.Year.Value)
	}
	return c.Key && lexicon.Key(Fold(name)) == c.key
}

// spelling is the same for "Mid-year weight", R's Mid.year.weight and mid_year_weight, but not for f0.1 and f01.
func spelling(name string) string { return strings.Join(lexicon.CutAt(Fold(name), " ._-()"), "_") }

// Fold gives the name of a column from its header.
func Fold(header string) string { return lexicon.Fold(header) }
