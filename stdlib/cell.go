package stdlib

import (
	"fmt"
	"strconv"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/data/table"
)

// A cell is the note on a value that came from a table. Its place in a file is only for messages.
type cell struct {
	file     string `identity:"-"`
	row      int    `identity:"-"` // the line of the file, from 1; 0 for a value made from several rows
	column   string // as the file spells it
	position int    // of the column, from 0
	age      label
	year     label
	// plusGroup is set if the age is written as 8+.
	plusGroup bool
	index     int32    `identity:"-"` // of the row in its table, by which a list is checked for unnamed ages
	heading   *heading // nil for a value made from several rows
}

// A label is an age or a year, if a cell has one.
type label struct {
	value int
	known bool
}

// cellOf gives a value's cell, or nil.
func cellOf(v eval.Value) *cell {
	c, _ := eval.NoteOf(v).(*cell)
	return c
}

// Origin implements [eval.Note].
func (c *cell) Origin() string {
	if c.row == 0 {
		return fmt.Sprintf("from %s, column %s", c.file, text.Quote(c.column))
	}
	return fmt.Sprintf("%s, row %d, column %s", c.file, c.row, text.Quote(c.column))
}

// keepAge gives the note for a value that is computed from several years at one age, or nil.
func keepAge(note eval.Note) eval.Note {
	c, ok := note.(*cell)
	if !ok || !c.age.known {
		return nil
	}
	return &cell{file: c.file, column: c.column, position: c.position, age: c.age, plusGroup: c.plusGroup}
}

// A heading is what the cells of a column have in common.
type heading struct {
	*table.Column
	numeric bool

	// These are only for warnings and errors.
	table   *table.Table `identity:"-"`
	source  hcl.Range    `identity:"-"` // where the plan names the file
	fault   error        `identity:"-"`
	leftOut string       `identity:"-"` // LeftOut, with its place
}

// AnswersTo implements [eval.Heading].
func (c *cell) AnswersTo(key, name string) bool {
	return c.heading != nil && c.heading.Name == key && c.heading.AnswersTo(name)
}

// Fault implements [eval.Heading].
func (c *cell) Fault() error {
	if c.heading == nil {
		return nil
	}
	return c.heading.fault
}

// isKey tells whether a cell holds its row's age or year, rather than a value for them.
func (c *cell) isKey() bool { return c.heading != nil && c.heading.Key }

// Column tells a comparison of two tables where a cell's column stands, how the file spells it, and whether it
// holds the rows' years or ages.
func (c *cell) Column() (position int, heading string, key bool) {
	return c.position, c.column, c.isKey()
}

// AgeAndYear lets a printed list be headed by its cells' labels. One that is not known is empty.
func (c *cell) AgeAndYear() [2]string {
	return [2]string{pick(c.age.known, strconv.Itoa(c.age.value), ""), pick(c.year.known, strconv.Itoa(c.year.value), "")}
}

// IsPlusAge tells a comparison of two tables that the cell holds its row's age, written as 8+.
func (c *cell) IsPlusAge() bool { return c.plusGroup && c.isKey() && c.heading.HoldsAges() }

// Row gives the cell's file, and its line there.
func (c *cell) Row() (file string, line int) { return c.file, c.row }
