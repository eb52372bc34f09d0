package table

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/input/limit"
)

// table reads the table in an area. Looking through the cells is work too, even if they are unpacked already.
func (s *sheet) table(a area, options Options) (*Table, *Problem) {
	if s.err != nil {
		return nil, workbookProblem(s.err)
	}
	options.Unpacking(len(s.cells))
	records, p := s.records(a, options.Unpacking)
	if p != nil {
		return nil, p
	}
	merged, formulas := findStored(records, asPartOfMerge), findStored(records, asFormula)
	t, p := a.crop(grid{records: records, options: options}).table()
	p = cmp.Or(uncalculated(t, formulas, options), p)
	if p != nil {
		options.Unpacking(s.size) // in place of the work that a table's cells count for
		blameMerge(p, merged, append([]int{p.Row}, p.reading.HeaderRows...))
		return nil, p
	}
	for _, warning := range t.Warnings {
		if warning.Summary == unnamedColumn {
			blameMerge(warning, merged, t.Reading.HeaderRows)
		}
	}
	t.report(missingByMerge(t, merged))
	t.Reading.HiddenRows = slices.DeleteFunc(slices.Clone(t.Rows), func(row int) bool { return !s.hidden[row] })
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
func findStored(records []record, how storage) map[int][]int {
	found := map[int][]int{}
	for _, r := range records {
		for i, c := range r.cells {
			if c.stored == how {
				found[r.line] = append(found[r.line], i+1)
			}
		}
	}
	return found
}

// uncalculated refuses a formula without a value where it may have misled the reader: in the header, in what looks like
// a note, or anywhere if t is nil. In a row of data it is the fault of its column alone.
func uncalculated(t *Table, formulas map[int][]int, options Options) *Problem {
	harmless := setOf(options.SkipRows)
	if t != nil {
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
func (s *sheet) records(a area, work func(bytes int)) ([]record, *Problem) {
	var records []record
	var count, visited int // cells that are laid out, and cells of merges
	defer func() { work(count + visited) }()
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
	return records, nil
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
