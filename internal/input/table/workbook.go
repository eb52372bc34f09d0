package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

const (
	unmerge     = "Unmerge them, and write in each cell what it stands for."
	noValue     = "Formula without a value"
	recalculate = "the program that wrote this formula did not calculate it. " +
		"Open the workbook in a spreadsheet program, recalculate it and save it."
)

func unreadable(err error) *Problem {
	if errors.Is(err, xlsx.ErrTooLarge) {
		return problem("Workbook too large", 0, "the limit on the unpacked size of a workbook's sheet, text and "+
			"styles is %d MiB. Save the table in a workbook of its own, or as CSV.", xlsx.MaxBytes>>20)
	}
	return problem("Unreadable workbook", 0, "this is not a whole .xlsx workbook (%s). Save it again as .xlsx, or as "+
		"CSV.", text.Clip(err.Error(), 200))
}

// readWorkbook reads the table that the options point to.
func (l *layout) readWorkbook(b *xlsx.Workbook) *Problem {
	if b.Err != nil {
		return unreadable(b.Err)
	}
	l.Reading.Format, l.Reading.Sheets = "workbook", b.GetSheetList()
	sheets := text.List(l.Reading.Sheets)
	wanted, a, p := resolveRange(b, l.options.Sheet, l.options.Range)
	if p != nil {
		return p
	}
	found := b.FindSheets(wanted)
	if len(found) == 0 && wanted != "" {
		return problem("No such sheet", 0, "there is no sheet %s. The sheets are %s.", quote(wanted), sheets)
	} else if len(found) == 0 {
		return problem("Empty table", 0, "no visible sheet has any cells. The sheets are %s.", sheets)
	}
	l.Sheet = l.Reading.Sheets[found[0]]
	p = l.readSheet(b.Sheet(found[0]), a)
	if len(found) > 1 {
		l.explain(p, problem("Several sheets", 0, "the workbook has the sheets %s, and %s is read. Say which is "+
			"meant, as in sheet = %[2]s.", sheets, quote(l.Sheet)))
	}
	return p
}

// resolveRange reads a range that may be a name, or start with its sheet. A sheet's own name hides the workbook's.
func resolveRange(b *xlsx.Workbook, given, spelled string) (sheet string, a area, p *Problem) {
	sheet, cells := splitRange(spelled)
	names := list.Where(b.GetDefinedName(), func(n excelize.DefinedName) bool { return Fold(n.Name) == Fold(cells) })
	for _, scope := range []string{cmp.Or(sheet, given), "Workbook"} {
		own := list.Where(names, func(n excelize.DefinedName) bool { return Fold(n.Scope) == Fold(scope) })
		if own != nil {
			names = own[:1]
		}
	}
	if len(names) > 0 {
		sheet, cells = splitRange(names[0].RefersTo)
	}
	a, p = parseArea(cells)
	switch {
	case len(names) > 1:
		p = problem("Invalid range", 0, "several sheets have the name %s. Say which is meant, as in sheet = %s.",
			quote(spelled), quote(names[0].Scope))
	case len(names) > 0 && (p != nil || cells == "" || strings.Contains(sheet, "!$")):
		p = problem("Invalid range", 0, "the name %s stands for %s, which is not one rectangle of cells. "+
			`Give the cells, as in range = "B3:F20".`, quote(spelled), quote(names[0].RefersTo))
	case sheet != "" && given != "" && Fold(sheet) != Fold(given):
		p = problem("Invalid range", 0, "the range is on the sheet %s, but sheet is %s. Correct one of them.",
			quote(sheet), quote(given))
	}
	return cmp.Or(sheet, given), a, p
}

// splitRange takes apart 'Sheet 1'!B3:F20.
func splitRange(spelled string) (sheet, cells string) {
	i := strings.LastIndexByte(spelled, '!')
	return strings.ReplaceAll(strings.Trim(spelled[:max(i, 0)], "'"), "''", "'"), spelled[i+1:]
}

// readSheet reads an area of a sheet. The limit on cells counts the gaps between them.
func (l *layout) readSheet(s *xlsx.Sheet, a area) *Problem {
	if s.Err != nil {
		return unreadable(s.Err)
	}
	var records []record
	size := 0
	for _, c := range s.Cells {
		if !a.overlaps(area{c.Row, c.Column, c.Row, c.Column}) {
			continue
		} else if records == nil || records[len(records)-1].line != c.Row {
			records = append(records, record{line: c.Row})
		}
		r := &records[len(records)-1]
		size += c.Column - len(r.cells)
		if size > limit.TableCells || c.Column > maxColumns {
			return tooManyCells(c.Row)
		}
		r.cells, r.fields = append(append(r.cells, make(cells, c.Column-1-len(r.cells))...), cellOf(c)), c.Column
	}
	l.options.Unpacking(len(s.Cells) + len(s.Merges) + size)
	for _, spelled := range s.Merges {
		merge, invalid := parseArea(spelled)
		if invalid == nil && strings.Contains(spelled, ":") && merge.overlaps(a) {
			l.merges = append(l.merges, merge)
		}
	}
	p := l.readRecords(records, a)
	// A formula without a value is the fault of its column alone, but above the data it may have misled the reader.
	top := slices.IndexFunc(l.records, func(r record) bool { return r.has(cell.isUncalculated) })
	if top >= 0 && (p != nil || l.records[top].line < slices.Min(l.Rows)) {
		return problem(noValue, l.records[top].line, recalculate)
	}
	for _, q := range append(list.Where(l.Warnings, func(w *Problem) bool { return w.Summary == unnamedColumn }), p) {
		if q != nil && l.merges != nil {
			q.Detail += " The sheet has merged cells, which may be the cause. " + unmerge
		}
	}
	isData := list.Set(l.Rows)
	l.Reading.HiddenRows = list.Where(s.Hidden, func(row int) bool { return isData[row] })
	return p
}

func cellOf(c xlsx.Cell) cell {
	if !c.IsNumber {
		return newCell(c.Text)
	}
	x, _ := text.Number(c.Text, '.')
	return cell{text: c.Text, number: x, kind: number}
}

// fillMerges repeats a year, an age or a name down the rows that its cell is merged with. A number cannot be shared
// out, so merged cells in a column of numbers are reported.
func (l *layout) fillMerges() *Problem {
	for _, merge := range l.merges {
		i, _ := slices.BinarySearchFunc(l.body, merge.top, func(r record, row int) int { return r.line - row })
		if i == len(l.body) || l.body[i].line > merge.bottom {
			continue
		}
		j := max(0, merge.left-1-l.offset)
		if first := l.body[i].at(j); first.isWord() || first.isFilled() && l.header.at(j).namesKey() {
			for _, r := range l.body[i+1:] {
				if r.line > merge.bottom || j >= len(r.cells) || r.cells[j].isFilled() {
					break
				}
				r.cells[j] = first
			}
		} else if l.isNumeric(j) {
			l.doubt(problem("Merged cells", l.body[i].line, "of merged cells only the first has a value. %s",
				unmerge).at(l.columnName(j)))
		}
	}
	return nil
}
