package stdlib

import (
	"fmt"

	"github.com/stockplan/stockplan/eval"
)

// A cell is the note on a value that came from a table.
type cell struct {
	file     string
	row      int    // the line of the file, from 1; 0 for a value made from several rows
	column   string // as the file spells it
	position int    // of the column, from 0
	age      label
	year     label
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
		return fmt.Sprintf("from %s, column %q", c.file, c.column)
	}
	return fmt.Sprintf("%s, row %d, column %q", c.file, c.row, c.column)
}

// Labels implements [eval.Labeller].
func (c *cell) Labels() string { return fmt.Sprint(c.age, c.year) }

// keepAge gives the note for a value that is computed from several years at one age, or nil.
func keepAge(note eval.Note) eval.Note {
	c, ok := note.(*cell)
	if !ok || !c.age.known {
		return nil
	}
	return &cell{file: c.file, column: c.column, position: c.position, age: c.age}
}
