package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A sheetReader gathers the records of a sheet from its elements.
type sheetReader struct {
	book    *workbook
	area    area
	records []record
	cells   int
	problem *Problem

	row        []cell
	line       int // of the last row that closed
	column     int // of the last cell that closed
	value      strings.Builder
	hasFormula bool
	hasValue   bool
	uncomputed int // the row's first column with a formula and no value
}

func (b *workbook) records(s sheet, a area) ([]record, *Problem) {
	r := &sheetReader{book: b, area: a}
	err := b.scan(s.part, r.visit)
	switch {
	case r.problem != nil:
		return nil, r.problem
	case err != nil:
		return nil, workbookProblem(err)
	}
	return r.records, nil
}

func (r *sheetReader) visit(e *element) error {
	switch {
	case e.name == "f" && e.parent == "c":
		r.hasFormula = true
	case e.name == "v" && e.parent == "c", e.name == "t" && e.parent != "rPh":
		r.value.Write(e.text)
		r.hasValue = true
	case e.name == "c" && e.parent == "row":
		return r.endCell(e)
	case e.name == "row" && e.parent == "sheetData":
		return r.endRow(e)
	}
	return nil
}

func (r *sheetReader) endCell(e *element) error {
	value := r.value.String()
	uncomputed := r.hasFormula && (!r.hasValue || r.value.Len() == 0 && e.attribute("t") != "str")
	r.value.Reset()
	r.hasFormula, r.hasValue = false, false
	r.column++
	if reference := e.attribute("r"); reference != "" {
		column, _, ok := parseReference(reference)
		if !ok || column < r.column {
			return fmt.Errorf("the cell %s is out of place", text.Quote(reference))
		}
		r.column = column
	}
	if r.column > maxColumns {
		return errors.New("a row has too many cells")
	}
	if r.column < r.area.left || r.column > r.area.right {
		return nil
	}
	if uncomputed && r.uncomputed == 0 {
		r.uncomputed = r.column
	}
	c, err := r.book.cell(value, e.attribute("t"), e.attribute("s"))
	if c.isFilled() {
		r.row = append(append(r.row, make([]cell, r.column-1-len(r.row))...), c)
	}
	return err
}

func (r *sheetReader) endRow(e *element) error {
	r.line++
	if e.attribute("r") != "" {
		line, err := strconv.ParseUint(e.attribute("r"), 10, 30)
		if err != nil || int(line) < r.line {
			return fmt.Errorf("the row %s is out of place", text.Quote(e.attribute("r")))
		}
		r.line = int(line)
	}
	inArea := r.area.top <= r.line && r.line <= r.area.bottom
	switch r.cells += len(r.row); {
	case inArea && r.uncomputed > 0:
		r.problem = problem("Formula without a value", r.line,
			"the program that wrote this formula did not calculate it. "+
				"Open the workbook in a spreadsheet program and save it.")
		r.problem.Column = columnLetters(r.uncomputed)
	case r.cells > limit.TableCells:
		r.problem = tooManyCells(r.line)
	case inArea && len(r.row) > 0:
		r.records = append(r.records, record{r.line, slices.Clone(r.row), len(r.row)})
	}
	r.row, r.column, r.uncomputed = r.row[:0], 0, 0
	if r.problem != nil {
		return errors.New(r.problem.Summary)
	}
	return nil
}

// cell reads what a cell stores, not what its format shows: 0.2 for 20%, and every digit.
func (b *workbook) cell(value, cellType, style string) (cell, error) {
	switch {
	case value == "":
		return cell{}, nil
	case cellType == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(b.strings) {
			return cell{}, errors.New("a cell refers to text that is not there")
		}
		return newCell(text.Clip(b.strings[i], maxTextBytes), false), nil
	case cellType == "b":
		return cell{text: strings.ToUpper(strconv.FormatBool(value == "1")), kind: word}, nil
	case cellType != "" && cellType != "n":
		return newCell(value, false), nil
	}
	x, ok := text.Number(strings.TrimSpace(value), '.')
	if !ok {
		return cell{text: value, kind: word}, nil
	}
	// Excel turns an entry such as 3-5 into a date, whose serial number must not pass for data.
	if i, err := strconv.Atoi(style); err == nil && 0 <= i && i < len(b.isDate) && b.isDate[i] && math.Abs(x) < 3e6 {
		return cell{text: time.Date(1899, 12, 30+int(x), 0, 0, 0, 0, time.UTC).Format(time.DateOnly), kind: word}, nil
	}
	return cell{text: value, number: x, kind: number}, nil
}

// maxTextBytes bounds the work on shared text, which every cell of a sheet may refer to.
const maxTextBytes = 1000
