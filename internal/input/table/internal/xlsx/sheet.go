package xlsx

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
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

type storedSheet struct {
	Rows []struct {
		Place  int32        `xml:"r,attr"`
		Hidden bool         `xml:"hidden,attr"`
		Cells  []storedCell `xml:"c"`
	} `xml:"sheetData>row"`
	Merges []reference `xml:"mergeCells>mergeCell"`
}

type storedCell struct {
	Place   string     `xml:"r,attr"`
	Type    string     `xml:"t,attr"`
	Style   int        `xml:"s,attr"`
	Value   *string    `xml:"v"`
	Inline  *richText  `xml:"is"`
	Formula *reference `xml:"f"`
}

type reference struct {
	Cells string `xml:"ref,attr"`
	Type  string `xml:"t,attr"`
}

// Sheet reads a sheet the first time that it is asked for.
func (b *Workbook) Sheet(i int) *Sheet {
	if b.sheets[i] == nil {
		parts := b.archive // a copy, since each sheet has the limit to itself
		stored, err := decode[storedSheet](&parts, b.links[b.WorkBook.Sheets.Sheet[i].ID])
		b.work += parts.unpacked - b.unpacked
		b.sheets[i] = &Sheet{Merges: list.Map(stored.Merges, func(merge reference) string { return merge.Cells })}
		b.sheets[i].Err = cmp.Or(err, b.readCells(b.sheets[i], stored))
	}
	return b.sheets[i]
}

func (b *Workbook) readCells(s *Sheet, stored storedSheet) error {
	row := 0
	afterArray := false // an array formula that was never calculated fills other cells with zeros
	for _, r := range stored.Rows {
		above, column := row, 0
		row = cmp.Or(int(r.Place), row+1)
		if r.Hidden {
			s.Hidden = append(s.Hidden, row)
		}
		for _, c := range r.Cells {
			given, _ := excelize.ColumnNameToNumber(strings.TrimRight(c.Place, lexicon.Digits))
			content, isNumber, err := b.content(c, afterArray)
			if err != nil || row <= above || c.Place != "" && given <= column {
				return cmp.Or(err, errors.New("a row or a cell is out of place"))
			}
			column = max(given, column+1)
			if content != "" {
				s.Cells = append(s.Cells, Cell{row, column, content, isNumber})
			}
			afterArray = afterArray || content == Uncalculated && orEmpty(c.Formula).Type == "array"
		}
	}
	return nil
}

func (b *Workbook) content(c storedCell, afterArray bool) (value string, isNumber bool, err error) {
	value = lexicon.Trim(cmp.Or(*orEmpty(c.Value), orEmpty(c.Inline).String()))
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
		value = strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))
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
