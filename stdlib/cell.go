package stdlib

import (
	"fmt"
	"strconv"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/text"
	"github.com/stockplan/stockplan/stdlib/internal/table"
)

// A cell is the note on a value that came from a table.
type cell struct {
	file     string
	row      int    // the line of the file, from 1; 0 for a value made from several rows
	column   string // as the file spells it
	position int    // of the column, from 0
	age      label
	year     label
	// plusGroup is set if the age is written as 8+.
	plusGroup bool
	index     int32    // of the row, in its table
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

// Labels implements [eval.Labeller].
func (c *cell) Labels() string {
	labels := make([]byte, 0, 32)
	for _, l := range []label{c.age, c.year, {c.position, true}} { // the position orders the columns of draws
		if labels = append(labels, ' '); l.known {
			labels = strconv.AppendInt(labels, int64(l.value), 10)
		}
	}
	return string(labels)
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
	table   *table.Table
	source  hcl.Range // where the plan names the file
	fault   error
	leftOut string // LeftOut, with its place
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

// Row gives the cell's file, and its line there.
func (c *cell) Row() (file string, line int) { return c.file, c.row }
