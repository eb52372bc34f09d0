package data

import (
	"fmt"
	"strconv"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A Cell is the note on a value that came from a table. Its place in a file is only for messages, and is no part of its
// identity.
type Cell struct {
	File     string `identity:"-"`
	row      int    `identity:"-"` // the line of the file, from 1; 0 for a value made from several rows
	Header   string // as the file spells it
	Position int    // of the column, from 0
	Age      Label
	Year     Label
	// PlusGroup is set if the age is written as 8+.
	PlusGroup bool
	Index     int32    `identity:"-"` // of the row in its table, from 0
	Heading   *heading // nil for a value made from several rows
}

// A Label is an age or a year, if a cell has one.
type Label struct {
	Value int
	Known bool
}

// CellOf gives a value's cell, or nil.
func CellOf(v eval.Value) *Cell {
	c, _ := eval.NoteOf(v).(*Cell)
	return c
}

// Origin implements [eval.Note].
func (c *Cell) Origin() string {
	if c.row == 0 {
		return fmt.Sprintf("from %s, column %s", c.File, text.Quote(c.Header))
	}
	return fmt.Sprintf("%s, row %d, column %s", c.File, c.row, text.Quote(c.Header))
}

// RowYear gives the cell's year, or 0. What a loop makes from the cell remembers it.
func (c *Cell) RowYear() int { return c.Year.Value }

// LoopYear gives the year of the cell, or of the map's key, from which a loop made a number.
func LoopYear(v eval.Value) (year int, ok bool) {
	number, _ := v.(eval.Number)
	if note, isKept := number.Note.(interface{ LoopYear() int }); isKept {
		year = note.LoopYear()
	}
	return year, year != 0
}

// AgeNote gives the note for a value computed from a cell, such as a mean over years. It keeps the age and drops the
// year. It is nil if there is no age.
func AgeNote(note eval.Note) eval.Note {
	c, ok := note.(*Cell)
	if !ok || !c.Age.Known {
		return nil
	}
	return &Cell{File: c.File, Header: c.Header, Position: c.Position, Age: c.Age, PlusGroup: c.PlusGroup}
}

// A heading is what the cells of a column have in common.
type heading struct {
	*table.Column
	numeric bool // the column holds numbers

	// These are only for warnings and errors.
	Table   *table.Table `identity:"-"`
	source  hcl.Range    `identity:"-"` // where the plan names the file
	fault   error        `identity:"-"` // Column.Fault, with its place
	leftOut string       `identity:"-"` // Column.LeftOut, with its place
}

// AnswersTo implements [eval.Heading].
func (c *Cell) AnswersTo(key, name string) bool {
	return c.Heading != nil && c.Heading.Name == key && c.Heading.AnswersTo(name)
}

// Fault implements [eval.Heading].
func (c *Cell) Fault() error {
	if c.Heading == nil {
		return nil
	}
	return c.Heading.fault
}

// IsKey reports whether a cell holds its row's age or year, rather than a measurement.
func (c *Cell) IsKey() bool { return c.Heading != nil && c.Heading.Key }

// Column tells a comparison of two tables where a cell's column stands, how the file spells it, and whether it
// holds the rows' years or ages.
func (c *Cell) Column() (position int, heading string, key bool) {
	return c.Position, c.Header, c.IsKey()
}

// AgeAndYear gives the labels under which a value is printed. One that is not known is empty.
func (c *Cell) AgeAndYear() [2]string {
	return [2]string{
		words.If(c.Age.Known, strconv.Itoa(c.Age.Value), ""),
		words.If(c.Year.Known, strconv.Itoa(c.Year.Value), ""),
	}
}

// IsPlusAge tells a comparison of two tables that the cell holds its row's age, written as 8+.
func (c *Cell) IsPlusAge() bool { return c.PlusGroup && c.IsKey() && c.Heading.HoldsAges() }

// Row gives the cell's file, and its line there.
func (c *Cell) Row() (file string, line int) { return c.File, c.row }
