package table

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/input/limit"
)

// readWorkbook reads the table that the options point to, and gives each problem its sheet.
func readWorkbook(b *workbook, options Options) (t *Table, p *Problem) {
	cut, p := b.cut(options.Sheet, options.Range, options.Unpacking)
	if p == nil {
		options.Sheet = cut.sheet
		t, p = readSheet(cut, options)
	}
	if p != nil {
		p.Sheet = cut.sheet
		if cut.guess != nil {
			p.Detail += " Also, " + cut.guess.Detail
		}
		return t, p
	}
	for _, w := range t.Warnings {
		w.Sheet = cut.sheet
	}
	for _, column := range t.Columns {
		if column.Fault != nil {
			column.Fault.Sheet = cut.sheet
		}
	}
	t.report(cut.guess)
	return t, nil
}

// readSheet reads the cells, and looks for the harm that merges and formulas may have done.
func readSheet(cut selection, options Options) (*Table, *Problem) {
	merged, formulas := findStored(cut, asPartOfMerge), findStored(cut, asFormula)
	t, p := readRecords(cut.records, 0, cut.offset, options)
	t.Sheet, t.Reading.Format = cut.sheet, "workbook"
	if p = cmp.Or(uncalculated(t, p == nil, formulas, options), p); p != nil {
		options.Unpacking(cut.size) // in place of the work that a table's cells count for
		blameMerge(p, merged, append([]int{p.Row}, t.Reading.HeaderRows...))
		return t, p
	}
	for _, warning := range t.Warnings {
		if warning.Summary == unnamedColumn {
			blameMerge(warning, merged, t.Reading.HeaderRows)
		}
	}
	t.report(missingByMerge(t, merged))
	t.Reading.HiddenRows = slices.DeleteFunc(slices.Clone(t.Rows), func(row int) bool { return !cut.hidden[row] })
	return t, nil
}

const unmerge = "Unmerge them, and write in each cell what it stands for."

// blameMerge names the first of some rows that has merged cells, as a likely cause of a problem.
func blameMerge(p *Problem, merged map[int][]int, rows []int) {
	if i := slices.IndexFunc(rows, func(row int) bool { return len(merged[row]) > 0 }); i >= 0 {
		p.Detail += fmt.Sprintf(" Row %d has merged cells, at column %s. %s", rows[i],
			columnLetters(merged[rows[i]][0]), unmerge)
	}
}

// findStored gives, by row, the columns of the cells that are stored in one way.
func findStored(cut selection, how storage) map[int][]int {
	found := map[int][]int{}
	for _, r := range cut.records {
		for i, c := range r.cells {
			if c.stored == how {
				found[r.line] = append(found[r.line], cut.offset+i+1)
			}
		}
	}
	return found
}

// uncalculated refuses a formula without a value where it may have misled the reader: in the header, in what looks like
// a note, or anywhere if the table is not whole. In a row of data it is the fault of its column alone.
func uncalculated(t *Table, isWhole bool, formulas map[int][]int, options Options) *Problem {
	harmless := setOf(options.SkipRows)
	if isWhole {
		maps.Copy(harmless, setOf(t.Rows))
		for _, o := range t.Reading.LeftOut {
			harmless[o.Row] = harmless[o.Row] || o.Reason == aSummary
		}
	}
	for _, row := range slices.Sorted(maps.Keys(formulas)) {
		if !harmless[row] {
			p := problem("Formula without a value", row, "the program that wrote this formula did not calculate it. "+
				"Open the workbook in a spreadsheet program, recalculate it and save it.")
			p.Column = columnLetters(formulas[row][0])
			return p
		}
	}
	return nil
}

// missingByMerge reports the first number that is missing because its cell is merged with another.
func missingByMerge(t *Table, merged map[int][]int) *Problem {
	for i, row := range t.Rows {
		for j := range t.Columns {
			c := &t.Columns[j]
			_, isMerged := slices.BinarySearch(merged[row], c.Position)
			if isMerged && c.Numbers != nil && math.IsNaN(c.Numbers[i]) {
				return c.problem("Merged cells", row, "of merged cells only the first has a value, so this one "+
					"is read as missing. %s %s", unmerge, keepHint(row))
			}
		}
	}
	return nil
}

// records lays out the cells of an area. The limit on cells counts the gaps between them, and the cells of merges.
// Looking through the cells is work too, even if they are unpacked already.
func (s *sheet) records(a area, work func(bytes int)) ([]record, *Problem) {
	var records []record
	var count, visited int // cells that are laid out, and cells of merges
	defer func() { work(len(s.cells) + count + visited) }()
	used := map[int]bool{} // columns
	put := func(r *record, column int, c cell) {
		count += max(column-len(r.cells), 0)
		r.cells = append(r.cells, make([]cell, max(column-len(r.cells), 0))...)
		r.cells[column-1], r.fields = c, len(r.cells)
	}
	for _, c := range s.cells {
		if c.row < a.top || c.row > a.bottom || c.column < a.left || c.column > a.right {
			continue
		} else if len(records) == 0 || records[len(records)-1].line != c.row {
			records = append(records, record{line: c.row})
		}
		used[c.column] = true
		put(&records[len(records)-1], c.column, c.cell)
		if count > limit.TableCells {
			return nil, tooManyCells(c.row)
		}
	}
	// A merge adds no row and no column: one that holds nothing of its own is only layout.
	for n, span := range slices.Concat(s.arrays, s.merges) {
		first, isMerge := s.at(span.top, span.left), n >= len(s.arrays)
		if isMerge {
			first.stored = asPartOfMerge
		}
		i, _ := slices.BinarySearchFunc(records, span.top, func(r record, row int) int { return r.line - row })
		for ; first.isFilled() && i < len(records) && records[i].line <= span.bottom; i++ {
			for column := span.left; column <= min(span.right, maxColumns); column++ {
				if used[column] && !(isMerge && records[i].at(column-1).isFilled()) {
					put(&records[i], column, first)
				}
				visited++
			}
			if max(count, visited/8) > limit.TableCells {
				return nil, tooManyCells(records[i].line)
			}
		}
	}
	return a.crop(records), nil
}

func (s *sheet) at(row, column int) cell {
	i, found := slices.BinarySearchFunc(s.cells, column, func(c placedCell, column int) int {
		return cmp.Or(c.row-row, c.column-column)
	})
	if !found {
		return cell{}
	}
	return s.cells[i].cell
}
