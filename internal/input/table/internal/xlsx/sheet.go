package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A Sheet is the cells of a sheet that are not empty.
//
// Excelize cannot read them for us. Its stream of rows hides a cell's type, format, formula and superscripts, and
// ends without an error where a sheet is damaged. Its other calls fill every gap in memory: 50 empty cells in the
// last column, a file of 2 kB, take 150 MiB. Each of them also searches the cell's row and all the merged cells, so
// the time grows with the square of a sheet's width.
type Sheet struct {
	Cells  []Cell       // row by row
	Merges []string     // such as "A1:B3"
	Hidden map[int]bool // by row
	Size   int          // bytes, unpacked
	Err    error
}

// A Cell is what a cell stores, not what its format shows: 0.2 for 20%, and every digit.
type Cell struct {
	Row, Column int
	Type        Type
	Text        string
	Fills       string // the cells of an array formula
}

// A Type is what a workbook knows of a cell, and its text does not show.
type Type uint8

const (
	Text Type = iota
	Number
	Date
	Formula // that was never calculated
	Error
)

// Sheet reads a sheet the first time that it is asked for.
func (b *Workbook) Sheet(i int, work func(bytes int)) *Sheet {
	if b.sheets[i] != nil {
		return b.sheets[i]
	}
	s := &Sheet{Hidden: map[int]bool{}}
	parts := b.archive // a copy, since each sheet has the limit to itself
	var row, column int
	s.Err = parts.scan(b.links[b.WorkBook.Sheets.Sheet[i].ID], func(e element) (err error) {
		switch place := e.get("r"); e.Name.Local {
		case "row":
			column = 0
			row, err = advance(row, place, strconv.Atoi)
			if isTrue(e.get("hidden")) {
				s.Hidden[row] = true
			}
		case "c":
			var stored storedCell
			column, err = advance(column, strings.TrimRight(place, lexicon.Digits), excelize.ColumnNameToNumber)
			err = cmp.Or(err, e.DecodeElement(&stored, &e.StartElement))
			c, invalid := b.cell(stored)
			if c.Text != "" {
				c.Row, c.Column = row, column
				s.Cells = append(s.Cells, c)
			}
			return cmp.Or(err, invalid)
		case "mergeCell":
			s.Merges = append(s.Merges, e.get("ref"))
		case "worksheet", "sheetData", "mergeCells":
		default:
			err = e.Skip() // the anchor of a button has an element "row" too
		}
		return err
	})
	s.Size = parts.unpacked - b.unpacked
	work(s.Size)
	b.sheets[i] = s
	return s
}

// advance gives the number of a row or a column, which is the next one unless the element gives its place.
func advance(last int, place string, parse func(string) (int, error)) (int, error) {
	if place == "" {
		return last + 1, nil
	}
	given, err := parse(place)
	if err != nil || given <= last || given > math.MaxInt32 {
		return 0, fmt.Errorf("the row or column %s is out of place", text.Quote(place))
	}
	return given, nil
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// A storedCell is a cell's XML.
type storedCell struct {
	Type    string   `xml:"t,attr"`
	Style   int      `xml:"s,attr"`
	Value   *string  `xml:"v"`
	Inline  richText `xml:"is"`
	Formula *struct {
		Text  string `xml:",chardata"`
		Type  string `xml:"t,attr"`
		Cells string `xml:"ref,attr"`
	} `xml:"f"`
}

func (b *Workbook) cell(stored storedCell) (Cell, error) {
	value := stored.Inline.String()
	if stored.Value != nil {
		value = cmp.Or(strings.TrimSpace(*stored.Value), value)
	}
	// Some programs store 0 for every formula, and ask for the workbook to be calculated when it is opened.
	settings := b.WorkBook.CalcPr
	isPlaceholder := value == "0" && settings != nil && settings.FullCalcOnLoad != nil && *settings.FullCalcOnLoad
	isEmptyText := stored.Value != nil && stored.Type == "str"
	x, isNumber := text.Number(value, '.')
	c := Cell{Text: value}
	switch {
	case stored.Formula != nil && (isPlaceholder || value == "" && !isEmptyText):
		c.Type, c.Text = Formula, "="+text.Clip(stored.Formula.Text, 100)
		if stored.Formula.Type == "array" {
			c.Fills = stored.Formula.Cells
		}
	case value == "":
	case stored.Type == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(b.strings) {
			return c, errors.New("a cell refers to text that is not there")
		}
		c.Text = lexicon.Trim(b.strings[i])
	case stored.Type == "b":
		c.Text = strings.ToUpper(strconv.FormatBool(isTrue(value)))
	case stored.Type == "e":
		c.Type = Error
	case stored.Type == "d":
		c.Type = Date
	case stored.Type != "" && stored.Type != "n", !isNumber:
		c.Text = lexicon.Trim(value)
	case b.isDate[stored.Style] && math.Abs(x) < 3e6: // the last date is 2,958,465
		c.Type, c.Text = Date, b.date(x)
	default:
		c.Type = Number
	}
	return c, nil
}

// date spells a serial number, which counts days. One below 1 is a time of day.
func (b *Workbook) date(serial float64) string {
	moment, _ := excelize.ExcelDateToTime(serial, b.WorkBook.WorkbookPr != nil && b.WorkBook.WorkbookPr.Date1904)
	if 0 < serial && serial < 1 {
		return moment.Format(time.TimeOnly)
	}
	return moment.Format(time.DateOnly)
}

// A richText is text in runs, each with a font.
type richText struct {
	Plain string `xml:"t"`
	Runs  []struct {
		Text     string `xml:"t"`
		Position struct {
			Name string `xml:"val,attr"`
		} `xml:"rPr>vertAlign"`
	} `xml:"r"`
}

var raiseDigits = strings.NewReplacer(strings.Split("0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹", "")...)

// String keeps superscripts raised where they would pass for digits of a number, an age or a year. Elsewhere they are
// level, so that a plan can type the name of a column in km².
func (r richText) String() string {
	level, raised := []byte(r.Plain), []byte(r.Plain)
	for _, run := range r.Runs {
		level = append(level, run.Text...)
		if run.Position.Name == "superscript" {
			run.Text = raiseDigits.Replace(run.Text)
		}
		raised = append(raised, run.Text...)
	}
	content := string(level)
	_, isNumber := text.Number(content, '.')
	if len(raised) > len(level) &&
		(isNumber || lexicon.IsLabel(content) || !strings.ContainsFunc(content, unicode.IsLetter)) {
		content = string(raised)
	}
	return strings.ReplaceAll(content, "_x000D_", "")
}
