package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A cell is one value of a file, before its row and its column are judged.
type cell struct {
	text   string // trimmed
	number float64
	kind   kind
	quoted bool
	spaced bool // a space comes before it, as after a comma in a sentence
}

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

func newCell(content string) cell {
	c := cell{text: lexicon.Trim(content), kind: word}
	x, decimals, isSimple := text.SimpleNumber(c.text)
	if isSimple && decimals < 0 {
		return cell{text: c.text, number: x, kind: number}
	} else if isSimple && (decimals != 3 || x < 1 || x >= 1000) { // 1.234 may be thousands
		return cell{text: c.text, number: x, kind: pointNumber}
	}
	x, asPoint := text.Number(c.text, '.')
	y, asComma := text.Number(c.text, ',')
	switch {
	case c.text == "":
		c.kind = empty
	case asPoint && !strings.ContainsAny(c.text, ".,"):
		c.number, c.kind = x, number
	case asPoint && asComma:
		c.number, c.kind = x, eitherMark
	case asPoint:
		c.number, c.kind = x, pointNumber
	case asComma:
		c.number, c.kind = y, commaNumber
	case slices.Contains([]string{"NA", "N/A", "<NA>", "NAN", "-", "–", "—", "−", "."}, strings.ToUpper(c.text)):
		c.kind = missing
	}
	return c
}

// quotedCell is never a comment, even if it starts with #.
func quotedCell(content string) cell {
	c := newCell(content)
	c.quoted = true
	return c
}

func (k kind) has(c cell) bool { return c.kind == k }

func (c cell) isFilled() bool       { return c.kind != empty }
func (c cell) isWord() bool         { return c.kind == word }
func (c cell) isNumber() bool       { return c.kind >= number }
func (c cell) isValue() bool        { return c.isNumber() || c.kind == missing }
func (c cell) isDigits() bool       { return c.kind == number && !c.quoted && lexicon.IsDigits(c.text) }
func (c cell) isYear() bool         { return lexicon.ParseYear(c.text).Known }
func (c cell) isLabel() bool        { return lexicon.IsLabel(c.text) }
func (c cell) isAllAges() bool      { return strings.EqualFold(c.text, "all") }
func (c cell) isDitto() bool        { return c.isWord() && lexicon.IsDitto(c.text) }
func (c cell) isError() bool        { return c.isWord() && lexicon.IsError(c.text) }
func (c cell) isUncalculated() bool { return c.isWord() && c.text == xlsx.Uncalculated }
func (c cell) hasHash() bool        { return c.isWord() && c.text[0] == '#' && !c.quoted }
func (c cell) key() lexicon.Key     { return lexicon.KeyNamed(c.text) }
func (c cell) namesKey() bool       { return c.isWord() && c.key() != "" }

func (c cell) isWhole() bool {
	return c.isNumber() && c.kind != eitherMark && c.number == math.Trunc(c.number) && math.Abs(c.number) < 1e9
}

// isFigure recognises a number with something added (9000*, <5, 12 kg, 2019/20), or a ditto mark or a formula.
func (c cell) isFigure() bool {
	return c.isWord() && (lexicon.StartsAsNumber(c.text) || c.isDitto() || c.isUncalculated())
}

// meansNumber tells whether a cell is meant as a number, an age or a year, though it may not be readable as one.
func (c cell) meansNumber() bool {
	return c.isNumber() || c.isFigure() || c.isError() || c.isWord() && lexicon.MeansLabel(c.text)
}

// isJumble recognises numbers run together by the wrong delimiter, such as "5;1" or "0.5 1.2".
func (c cell) isJumble() bool {
	return c.isWord() && !c.quoted && lexicon.HasDigit(c.text) &&
		strings.ContainsAny(c.text, ",;|\t ") && strings.Trim(c.text, lexicon.Digits+".,;|\t -NA") == ""
}

// isPlaceholder recognises what stands for a value that is not there, whether or not it is read as missing.
func (c cell) isPlaceholder() bool {
	return c.kind < word || c.isError() || c.isWord() && c.text != "%" && lexicon.Placeholder.Is(c.text)
}

// isUnit is true of an empty cell and of a dash too, which stand for no unit. It is false of (1500).
func (c cell) isUnit() bool {
	if c.isNumber() {
		return c.text == "000" || c.number == 1e3 || c.number == 1e6
	}
	return lexicon.Unit.Is(c.text) || lexicon.IsBracketed(c.text) && strings.IndexAny(c.text, lexicon.Digits) != 1
}

// describes recognises a unit, the "Age 2" under "Recruits" and the "Ages 2-4" under "F".
func (c cell) describes() bool {
	from, _ := lexicon.ParseSpan(c.text)
	return c.isUnit() || from >= 0 || c.isLabel() && lexicon.Age.In(c.text)
}

func (c cell) namesQuantity() bool {
	return !c.isFigure() && slices.ContainsFunc(lexicon.CutAt(Fold(c.text), " _()"), lexicon.Quantity)
}

func (c cell) opensNote() bool {
	return c.isWord() && (strings.TrimLeft(c.text, lexicon.FootnoteMarks) != c.text || lexicon.Source.Opens(c.text))
}

// isRemark tells the start of a note from a name.
func (c cell) isRemark() bool {
	return !c.isPlaceholder() && (c.opensNote() || lexicon.IsSentence(c.text) || lexicon.Aside.In(c.text))
}
