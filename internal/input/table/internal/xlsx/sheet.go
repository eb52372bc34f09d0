package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/table/internal/archive"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A sheet is the cells of a sheet that are not empty.
//
// Excelize cannot read them for us. Its stream of rows hides a cell's type, format, formula and superscripts, and
// ends without an error where a sheet is damaged. Its other calls fill every gap in memory: 50 empty cells in the
// last column, a file of 2 kB, take 150 MiB.
type sheet struct {
	cells  []placedCell // row by row
	merges []grid.Area
	arrays []grid.Area // of formulas that fill several cells, and were never calculated
	hidden map[int]bool
	size   int // bytes, unpacked
	err    error
}

type placedCell struct {
	row, column int
	cell        grid.Cell
}

func (s *sheet) isEmpty() bool { return s.err == nil && len(s.cells) == 0 }

// sheet reads a sheet the first time that it is asked for.
func (b *Workbook) sheet(part string, unpacking func(bytes int)) *sheet {
	if s := b.sheets[part]; s != nil {
		return s
	}
	s := &sheet{hidden: map[int]bool{}}
	total := b.unpacked
	var row, column int
	s.err = b.parts.Scan(part, &total, func(d *xml.Decoder, e *xml.StartElement) (err error) {
		place := archive.Attribute(e, "r")
		switch e.Name.Local {
		case "row":
			column = 0
			_, given, _ := grid.ParseReference(place)
			row, err = advance(row, given, math.MaxInt32, place)
			if isTrue(archive.Attribute(e, "hidden")) {
				s.hidden[row] = true
			}
		case "c":
			given, _, _ := grid.ParseReference(place)
			if column, err = advance(column, given, grid.MaxColumns, place); err == nil {
				err = b.addCell(s, row, column, d, e)
			}
		case "mergeCell":
			s.merges = appendArea(s.merges, archive.Attribute(e, "ref"))
		case "worksheet", "sheetData", "mergeCells":
		default:
			err = d.Skip() // the anchor of a button has an element "row" too
		}
		return err
	})
	s.size = total - b.unpacked
	unpacking(s.size)
	b.sheets[part] = s
	return s
}

// advance gives the number of a row or a column, which is the next one unless the element gives it.
func advance(last, given, most int, place string) (int, error) {
	if place == "" {
		given = last + 1
	}
	if given <= last || given > most {
		return 0, fmt.Errorf("the row or cell %s is out of place", text.Quote(place))
	}
	return given, nil
}

// appendArea adds a rectangle of several cells, and nothing else.
func appendArea(areas []grid.Area, spelled string) []grid.Area {
	if a, p := grid.ParseArea(spelled); p == nil && strings.Contains(spelled, ":") {
		return append(areas, a)
	}
	return areas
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

func (b *Workbook) addCell(s *sheet, row, column int, d *xml.Decoder, e *xml.StartElement) error {
	var stored storedCell
	if err := d.DecodeElement(&stored, e); err != nil {
		return err
	}
	c, err := b.cell(stored)
	if c.IsFilled() {
		s.cells = append(s.cells, placedCell{row, column, c})
	}
	if c.Stored == grid.AsFormula && stored.Formula.Type == "array" {
		s.arrays = appendArea(s.arrays, stored.Formula.Cells)
	}
	return err
}

// cell reads what a cell stores, not what its format shows: 0.2 for 20%, and every digit.
func (b *Workbook) cell(stored storedCell) (grid.Cell, error) {
	value := stored.Inline.String()
	if stored.Value != nil {
		value = cmp.Or(strings.TrimSpace(*stored.Value), value)
	}
	// Some programs store 0 for every formula, and ask for the workbook to be calculated when it is opened.
	calculation := b.WorkBook.CalcPr
	isPlaceholder := value == "0" && calculation != nil && calculation.FullCalcOnLoad != nil &&
		*calculation.FullCalcOnLoad
	isEmptyText := stored.Value != nil && stored.Type == "str"
	x, isNumber := text.Number(value, '.')
	switch {
	case stored.Formula != nil && (isPlaceholder || value == "" && !isEmptyText):
		return grid.Cell{Text: "=" + text.Clip(stored.Formula.Text, 100), Kind: grid.Word, Stored: grid.AsFormula}, nil
	case value == "":
		return grid.Cell{}, nil
	case stored.Type == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(b.strings) {
			return grid.Cell{}, errors.New("a cell refers to text that is not there")
		}
		return grid.NewCell(b.strings[i], false), nil
	case stored.Type == "b":
		return grid.Cell{Text: strings.ToUpper(strconv.FormatBool(isTrue(value))), Kind: grid.Word}, nil
	case stored.Type == "e":
		return grid.Cell{Text: value, Kind: grid.Word, Stored: grid.AsError}, nil
	case stored.Type == "d":
		return grid.Cell{Text: value, Kind: grid.Word, Stored: grid.AsDate}, nil
	case stored.Type != "" && stored.Type != "n":
		return grid.NewCell(value, false), nil
	case !isNumber:
		return grid.Cell{Text: value, Kind: grid.Word}, nil
	case b.isDate[stored.Style] && math.Abs(x) < 3e6: // the last date is 2,958,465
		// Excel turns an entry such as 3-5 into a date, whose serial number must not pass for data.
		return grid.Cell{Text: b.date(x), Number: x, Kind: grid.Word, Stored: grid.AsDate}, nil
	}
	return grid.Cell{Text: value, Number: x, Kind: grid.Number}, nil
}

// date spells a serial number, which counts days. One below 1 is a time of day.
func (b *Workbook) date(serial float64) string {
	from1904 := b.WorkBook.WorkbookPr != nil && b.WorkBook.WorkbookPr.Date1904
	if 0 < serial && serial < 1 {
		moment, _ := excelize.ExcelDateToTime(serial, from1904)
		return moment.Format(time.TimeOnly)
	}
	day, _ := excelize.ExcelDateToTime(0, from1904)
	return day.AddDate(0, 0, int(serial)).Format(time.DateOnly)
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

var raiseDigits = strings.NewReplacer(
	"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// String keeps superscripts raised where they would pass for digits of a number, an age or a year. Elsewhere they are
// level, so that a plan can type the name of a column in km².
func (r richText) String() string {
	var level, raised strings.Builder
	for _, run := range r.Runs {
		level.WriteString(run.Text)
		if run.Position.Name == "superscript" {
			run.Text = raiseDigits.Replace(run.Text)
		}
		raised.WriteString(run.Text)
	}
	content := r.Plain + level.String()
	if level.Len() != raised.Len() {
		c := grid.NewCell(content, false)
		if c.IsNumber() || c.IsLabel() || !strings.ContainsFunc(content, unicode.IsLetter) {
			content = r.Plain + raised.String()
		}
	}
	return strings.ReplaceAll(content, "_x000D_", "")
}
