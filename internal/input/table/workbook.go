package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
	"github.com/stockplan/stockplan/internal/input/text"
)

func unreadable(err error) *Problem {
	if errors.Is(err, xlsx.ErrTooLarge) {
		return problem("Workbook too large", 0, "the limit on the unpacked size of a workbook's sheet, text and "+
			"styles is %d MiB. Save the table in a workbook of its own, or as CSV.", xlsx.MaxBytes>>20)
	}
	return problem("Unreadable workbook", 0, "this is not a whole .xlsx workbook (%s). Save it again as .xlsx, or as "+
		"CSV.", text.Clip(err.Error(), 200))
}

// readWorkbook reads the table that the options point to, and gives each problem its sheet.
func (l *layout) readWorkbook(b *xlsx.Workbook) *Problem {
	if b.Err != nil {
		return unreadable(b.Err)
	}
	l.Reading.Format = "workbook"
	wanted, a, p := resolveRange(b, l.options.Sheet, l.options.Range)
	if p != nil {
		return p
	}
	found := b.FindSheets(wanted, l.options.Unpacking)
	if len(found) == 0 && wanted != "" {
		return problem("No such sheet", 0, "there is no sheet %s. The sheets are %s.", quote(wanted),
			text.List(b.Names))
	} else if len(found) == 0 {
		return problem("Empty table", 0, "no visible sheet has any cells. The sheets are %s.", text.List(b.Names))
	}
	l.Sheet, l.Reading.Pinned.Sheet = b.Names[found[0]], b.Names[found[0]]
	p = l.readSheet(b.Sheet(found[0], l.options.Unpacking), a)
	if len(found) > 1 {
		several := problem("Several sheets", 0, "the workbook has the sheets %s, and %s is read. Say which is meant, "+
			"as in sheet = %[2]s.", text.List(b.Names), quote(l.Sheet))
		l.Warnings = append(l.Warnings, several)
		if p != nil {
			p.Detail += " Also, " + several.Detail
		}
	}
	return p
}

// resolveRange reads a range that may be a name, or start with its sheet. A sheet's own name hides the workbook's.
func resolveRange(b *xlsx.Workbook, given, spelled string) (sheet string, a area, p *Problem) {
	sheet, name := splitRange(spelled)
	targets := map[string]string{} // by the sheet that owns the name
	var owners []string
	for _, defined := range b.GetDefinedName() {
		if name != "" && Fold(defined.Name) == Fold(name) {
			targets[Fold(defined.Scope)] = defined.RefersTo
			owners = append(owners, defined.Scope)
		}
	}
	target := cmp.Or(targets[Fold(cmp.Or(sheet, given, "workbook"))], targets["workbook"])
	switch {
	case target == "" && len(owners) > 1:
		return "", a, problem("Invalid range", 0, "the name %s belongs to each of the sheets %s. Say which is meant, "+
			"as in sheet = %s.", quote(name), text.List(owners), quote(owners[0]))
	case owners != nil:
		target = cmp.Or(target, targets[Fold(owners[0])])
		sheet, name = splitRange(target)
	}
	a, p = parseArea(name)
	switch {
	case owners != nil && (p != nil || name == "" || strings.Contains(sheet, "!$")):
		p = problem("Invalid range", 0, "the name %s stands for %s, which is not one rectangle of cells. "+
			`Give the cells, as in range = "B3:F20".`, quote(spelled), quote(target))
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

// layOut makes records of the cells in an area. The limit on cells counts the gaps between them, and those of merges.
func layOut(s *xlsx.Sheet, a area, work func(bytes int)) (records []record, p *Problem) {
	type span struct {
		spelled string
		fill    cell
	}
	spans := each(s.Merges, func(merge string) span { return span{merge, cell{stored: xlsx.Merged}} })
	size := 0
	defer func() { work(len(s.Cells) + size) }()
	for _, c := range s.Cells {
		if c.Fills != "" {
			spans = append(spans, span{c.Fills, cellOf(c)})
		}
		if c.Row < a.top || c.Row > a.bottom || c.Column < a.left || c.Column > a.right {
			continue
		} else if records == nil || records[len(records)-1].line != c.Row {
			records = append(records, record{line: c.Row})
		}
		r := &records[len(records)-1]
		size += c.Column - len(r.cells)
		if size > limit.TableCells || c.Column > maxColumns {
			return nil, tooManyCells(c.Row)
		}
		r.cells, r.fields = append(append(r.cells, make(cells, c.Column-1-len(r.cells))...), cellOf(c)), c.Column
	}
	for _, span := range where(spans, func(s span) bool { return strings.Contains(s.spelled, ":") }) {
		a, invalid := parseArea(span.spelled)
		i, _ := slices.BinarySearchFunc(records, a.top, func(r record, row int) int { return r.line - row })
		for ; invalid == nil && i < len(records) && records[i].line <= a.bottom; i++ {
			r := &records[i]
			size += 1 + (min(a.right, maxColumns)-a.left)/8 // a visit is less work than a cell
			if size > limit.TableCells {
				return nil, tooManyCells(r.line)
			}
			for j := a.left - 1; j < min(a.right, len(r.cells)); j++ {
				if span.fill.isFilled() || !r.cells[j].isFilled() && r.line > a.top && j == a.left-1 {
					r.cells[j] = span.fill
				}
			}
			if !span.fill.isFilled() && len(r.merges) < 100 { // enough for a warning
				r.merges = append(r.merges, a)
			}
		}
	}
	return records, nil
}

func cellOf(c xlsx.Cell) cell {
	switch c.Type {
	case xlsx.Text:
		return newCell(c.Text)
	case xlsx.Number:
		x, _ := text.Number(c.Text, '.')
		return cell{text: c.Text, number: x, kind: number}
	}
	return cell{text: c.Text, kind: word, stored: c.Type}
}

const (
	unmerge     = "Unmerge them, and write in each cell what it stands for."
	noValue     = "Formula without a value"
	recalculate = "the program that wrote this formula did not calculate it. " +
		"Open the workbook in a spreadsheet program, recalculate it and save it."
)

// readSheet reads an area, and looks for the harm that merges and formulas may have done.
func (l *layout) readSheet(s *xlsx.Sheet, a area) *Problem {
	if s.Err != nil {
		return unreadable(s.Err)
	}
	records, p := layOut(s, a, l.options.Unpacking)
	if p != nil {
		return p
	}
	p = l.readRecords(records, a)
	if p = cmp.Or(l.findUncalculated(p == nil), p); p != nil {
		l.options.Unpacking(s.Size) // in place of the work that a table's cells count for
	}
	q := cmp.Or(p, cmp.Or(where(l.Warnings, func(w *Problem) bool { return w.Summary == unnamedColumn })...))
	for _, r := range l.records {
		if q != nil && r.merges != nil && (r.line == q.Row || slices.Contains(l.Reading.HeaderRows, r.line)) {
			q.Detail += fmt.Sprintf(" Row %d has merged cells. %s", r.line, unmerge)
			break
		}
	}
	l.Reading.HiddenRows = where(l.Rows, func(row int) bool { return s.Hidden[row] })
	return p
}

// findUncalculated refuses a formula without a value where it may have misled the reader: in the header, in what looks
// like a note, or anywhere if the table is not whole. In a row of data it is the fault of its column alone.
func (l *layout) findUncalculated(isWhole bool) *Problem {
	harmless := setOf(l.Rows)
	for _, o := range l.Reading.LeftOut {
		harmless[o.Row] = o.Reason == aSummary
	}
	for _, r := range l.records {
		j := r.find(func(c cell) bool { return c.stored == xlsx.Formula })
		if j >= 0 && !(isWhole && harmless[r.line]) {
			return problem(noValue, r.line, recalculate).at(columnLetters(l.offset + j + 1))
		}
	}
	return nil
}
