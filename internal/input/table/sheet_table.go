package table

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
)

// readWorkbook reads the table that the options point to, and gives each problem its sheet.
func readWorkbook(b *xlsx.Workbook, options Options) (t *Table, p *Problem) {
	cut, p := b.Cut(options.Sheet, options.Range, options.Unpacking)
	if p == nil {
		options.Sheet = cut.Sheet
		t, p = readSheet(cut, options)
	}
	if p != nil {
		p.Sheet = cut.Sheet
		if cut.Guess != nil {
			p.Detail += " Also, " + cut.Guess.Detail
		}
		return t, p
	}
	for _, w := range t.Warnings {
		w.Sheet = cut.Sheet
	}
	for _, column := range t.Columns {
		if column.Fault != nil {
			column.Fault.Sheet = cut.Sheet
		}
	}
	t.report(cut.Guess)
	return t, nil
}

// readSheet reads the cells, and looks for the harm that merges and formulas may have done.
func readSheet(cut xlsx.Selection, options Options) (*Table, *Problem) {
	merged, formulas := findStored(cut, grid.AsPartOfMerge), findStored(cut, grid.AsFormula)
	t, p := readRecords(cut.Records, 0, cut.Offset, options)
	t.Sheet, t.Reading.Format = cut.Sheet, "workbook"
	if p = cmp.Or(uncalculated(t, p == nil, formulas, options), p); p != nil {
		options.Unpacking(cut.Size) // in place of the work that a table's cells count for
		blameMerge(p, merged, append([]int{p.Row}, t.Reading.HeaderRows...))
		return t, p
	}
	for _, warning := range t.Warnings {
		if warning.Summary == unnamedColumn {
			blameMerge(warning, merged, t.Reading.HeaderRows)
		}
	}
	t.report(missingByMerge(t, merged))
	t.Reading.HiddenRows = slices.DeleteFunc(slices.Clone(t.Rows), func(row int) bool { return !cut.Hidden[row] })
	return t, nil
}

const (
	unmerge             = "Unmerge them, and write in each cell what it stands for."
	uncalculatedFormula = "Formula without a value"
	recalculate         = "the program that wrote this formula did not calculate it. " +
		"Open the workbook in a spreadsheet program, recalculate it and save it."
)

// blameMerge names the first of some rows that has merged cells, as a likely cause of a problem.
func blameMerge(p *Problem, merged map[int][]int, rows []int) {
	if i := slices.IndexFunc(rows, func(row int) bool { return len(merged[row]) > 0 }); i >= 0 {
		p.Detail += fmt.Sprintf(" Row %d has merged cells, at column %s. %s", rows[i],
			grid.ColumnLetters(merged[rows[i]][0]), unmerge)
	}
}

// findStored gives, by row, the columns of the cells that are stored in one way.
func findStored(cut xlsx.Selection, how grid.Storage) map[int][]int {
	found := map[int][]int{}
	for _, r := range cut.Records {
		for i, c := range r.Cells {
			if c.Stored == how {
				found[r.Line] = append(found[r.Line], cut.Offset+i+1)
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
			p := grid.Problemf(uncalculatedFormula, row, recalculate)
			p.Column = grid.ColumnLetters(formulas[row][0])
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
					"is read as missing. %s %s", unmerge, grid.KeepHint(row))
			}
		}
	}
	return nil
}
