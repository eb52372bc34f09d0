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
// ends without an error where a sheet is damaged. Its other calls fill every gap in memory (150 MiB for a file of
// 2 kB), and search the row and all merged cells for each cell.
type Sheet struct {
	Cells  []Cell   // row by row
	Merges []string // such as "A1:B3"
	Hidden []int    // rows
	Err    error
}

// A Cell is what a cell stores, not what its format shows: 0.2 for 20%, and every digit.
type Cell struct {
	Row, Column int
	Text        string // a date is as 2024-03-05
	IsNumber    bool
}

// Uncalculated is the text of a formula that has no value.
const Uncalculated = "=…"

// Sheet reads a sheet the first time that it is asked for.
func (b *Workbook) Sheet(i int) *Sheet {
	if b.sheets[i] != nil {
		return b.sheets[i]
	}
	s := &Sheet{}
	parts := b.archive // a copy, since each sheet has the limit to itself
	var row, column int
	afterArray := false // an array formula that was never calculated fills other cells with zeros
	s.Err = parts.scan(b.links[b.WorkBook.Sheets.Sheet[i].ID], func(e element) (err error) {
		switch place := e.get("r"); e.Name.Local {
		case "row":
			column = 0
			row, err = advance(row, place, strconv.Atoi)
			if isTrue(e.get("hidden")) {
				s.Hidden = append(s.Hidden, row)
			}
		case "c":
			var stored storedCell
			column, err = advance(column, strings.TrimRight(place, lexicon.Digits), excelize.ColumnNameToNumber)
			err = cmp.Or(err, e.DecodeElement(&stored, &e.StartElement))
			content, isNumber, invalid := b.content(stored, afterArray)
			if content != "" {
				s.Cells = append(s.Cells, Cell{row, column, content, isNumber})
			}
			afterArray = afterArray || content == Uncalculated && orEmpty(stored.Formula).Type == "array"
			return cmp.Or(err, invalid)
		case "mergeCell":
			s.Merges = append(s.Merges, e.get("ref"))
		case "worksheet", "sheetData", "mergeCells":
		default:
			err = e.Skip() // the anchor of a button has an element "row" too
		}
		return err
	})
	b.work += parts.unpacked - b.unpacked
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
		Type string `xml:"t,attr"`
	} `xml:"f"`
}

func (b *Workbook) content(c storedCell, afterArray bool) (value string, isNumber bool, err error) {
	value = lexicon.Trim(cmp.Or(*orEmpty(c.Value), c.Inline.String()))
	// Some programs store 0 for every formula, and ask for the workbook to be calculated when it is opened.
	isPlaceholder := value == "0" && *orEmpty(orEmpty(b.WorkBook.CalcPr).FullCalcOnLoad)
	isEmptyText := c.Value != nil && c.Type == "str"
	switch x, isNumber := text.Number(value, '.'); {
	case c.Formula != nil && (isPlaceholder || value == "" && !isEmptyText), afterArray && isPlaceholder:
		value = Uncalculated
	case value == "":
	case c.Type == "s" && (!isNumber || x < 0 || x >= float64(len(b.strings))):
		err = errors.New("a cell refers to text that is not there")
	case c.Type == "s":
		value = lexicon.Trim(b.strings[int(x)])
	case c.Type == "b":
		value = strings.ToUpper(strconv.FormatBool(isTrue(value)))
	case c.Type != "" && c.Type != "n", !isNumber:
	case b.isDate[c.Style] && math.Abs(x) < 3e6: // the last date is 2,958,465
		value = b.date(x)
	default:
		return value, true, nil
	}
	return value, false, err
}

// date spells a serial number, which counts days. One below 1 is a time of day.
func (b *Workbook) date(serial float64) string {
	moment, _ := excelize.ExcelDateToTime(serial, orEmpty(b.WorkBook.WorkbookPr).Date1904)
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
