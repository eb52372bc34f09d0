// Package grid holds the cells and rows that a file is cut into, and says what each looks like on its own.
package grid

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A Cell is one value of a file, before its row and its column are judged.
type Cell struct {
	Text      string // trimmed
	Number    float64
	Kind      Kind
	Stored    Storage
	Continues bool // it is empty, and merged with the cell above
	Quoted    bool
	Spaced    bool // a space comes before it, as after a comma in a sentence
}

// A Storage is what a workbook knows of a cell, and its text does not show.
type Storage uint8

const (
	AsWritten     Storage = iota
	AsDate                // a word such as 2019-01-01; Number is the serial number
	AsFormula             // a word: a formula that was never calculated
	AsError               // a word such as #DIV/0!
	AsPartOfMerge         // a copy of the first cell of a merge, in each of its other cells
)

// A Kind is what a cell looks like on its own.
type Kind uint8

const (
	Empty       Kind = iota
	Missing          // NA and its like
	Word             // anything else that is no number
	Number           // the same whatever the decimal mark
	PointNumber      // 0.5 or 1,234.5
	CommaNumber      // 0,5 or 1.234,5
	EitherMark       // 1,234 or 1.234
)

func NewCell(content string, quoted bool) Cell {
	c := Cell{Text: lexicon.Trim(content), Quoted: quoted}
	if c.Text == "" {
		return c
	}
	x, decimals, simple := text.SimpleNumber(c.Text)
	switch c.Number = x; {
	case simple && decimals < 0:
		c.Kind = Number
	case simple && (decimals != 3 || x >= 1000 || x < 1):
		c.Kind = PointNumber
	default:
		c.Number, c.Kind = classify(c.Text)
	}
	return c
}

func classify(content string) (float64, Kind) {
	x, asPoint := text.Number(content, '.')
	if asPoint && !strings.ContainsAny(content, ".,") {
		return x, Number
	}
	switch y, asComma := text.Number(content, ','); {
	case asPoint && asComma:
		return x, EitherMark
	case asPoint:
		return x, PointNumber
	case asComma:
		return y, CommaNumber
	}
	switch strings.ToUpper(content) {
	case "NA", "N/A", "<NA>", "NAN", "-", "–", "—", "−", ".":
		return 0, Missing
	}
	return 0, Word
}

// IsError recognises #DIV/0!, #N/A and #NAME?, in any of Excel's languages, and #####.
func (c Cell) IsError() bool {
	if c.Stored == AsError {
		return c.IsWord()
	}
	if c.Kind != Word || len(c.Text) < 3 || c.Text[0] != '#' || strings.Contains(c.Text, " ") {
		return false
	}
	upper := strings.ToUpper(c.Text)
	return c.Text == upper && strings.ContainsAny(upper, "!?/") ||
		slices.Contains([]string{"#N/A", "#NA", "#NV", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!", "#NAME?"}, upper) ||
		c.IsOverflow()
}

func (c Cell) IsOverflow() bool {
	return c.Kind == Word && len(c.Text) > 2 && strings.Trim(c.Text, "#") == ""
}

// IsComment is true of ##### too, which only its row can tell from a rule.
func (c Cell) IsComment() bool {
	return c.Kind == Word && c.Text[0] == '#' && !c.Quoted && (!c.IsError() || c.IsOverflow())
}

func (c Cell) IsWhole() bool {
	return c.IsNumber() && c.Kind != EitherMark && c.Number == math.Trunc(c.Number) && math.Abs(c.Number) < 1e9
}

func (c Cell) IsFilled() bool { return c.Kind != Empty }

func (c Cell) IsWord() bool { return c.Kind == Word }

func (c Cell) IsDigits() bool {
	return c.Kind == Number && !c.Quoted && strings.Trim(c.Text, "0123456789") == ""
}

func (c Cell) IsNumber() bool { return c.Kind >= Number }
