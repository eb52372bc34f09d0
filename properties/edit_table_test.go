package properties

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Each edit of rows is also one of columns, by transposing the table.
var tableEditors = []editor{
	{kind: "change a cell", table: changeCell(changeNumber)},
	{kind: "change a cell's last digits", table: changeCell(nudgeNumber)},
	{kind: "blank a cell", table: changeCell(func(dice, string) string { return "" })},
	{kind: "change a header", subtle: true, table: changeHeader},
	{kind: "swap headers", subtle: true, table: swapHeaders},
	{kind: "delete a row", table: deleteRow},
	{kind: "delete a column", table: across(deleteRow)},
	{kind: "swap rows", subtle: true, table: swapRows},
	{kind: "swap columns", subtle: true, table: across(swapRows)},
	{kind: "shift ages", subtle: true, table: relabel("age", shiftLabels)},
	shiftYears,
	plusSign,
}

var (
	shiftYears = editor{kind: "shift years", subtle: true, table: relabel("year", shiftLabels)}
	plusSign   = editor{kind: "add or drop a plus sign", subtle: true, table: relabel("age", togglePlus)}
)

func across(change func(dice, grid) grid) func(dice, grid) grid {
	return func(d dice, cells grid) grid {
		if len(cells[0]) < 2 {
			return cells
		}
		return change(d, cells.transposed()).transposed()
	}
}

func changeCell(change func(dice, string) string) func(dice, grid) grid {
	return func(d dice, cells grid) grid {
		row := pick(d, cells[1:]...)
		i := d.IntN(len(row))
		row[i] = change(d, row[i])
		return cells
	}
}

func changeHeader(d dice, cells grid) grid {
	i := d.IntN(len(cells[0]))
	cells[0][i] = pick(d, changeName(d, cells[0][i]), strings.ToUpper(cells[0][i]), "age", "year")
	return cells
}

func swapHeaders(d dice, cells grid) grid {
	header := cells[0]
	i, j := d.IntN(len(header)), d.IntN(len(header))
	header[i], header[j] = header[j], header[i]
	return cells
}

func deleteRow(d dice, cells grid) grid {
	i := d.IntN(len(cells))
	return slices.Delete(cells, i, i+1)
}

func swapRows(d dice, cells grid) grid {
	i, j := d.IntN(len(cells)), d.IntN(len(cells))
	cells[i], cells[j] = cells[j], cells[i]
	return cells
}

// relabel changes the labels in the column of that name, or else those in the header.
func relabel(name string, change func(d dice, labels []string)) func(dice, grid) grid {
	return func(d dice, cells grid) grid {
		columns := cells.transposed()
		i := slices.Index(cells[0], name)
		if i < 0 {
			change(d, cells[0])
			return cells
		}
		change(d, columns[i])
		return columns.transposed()
	}
}

var digits = regexp.MustCompile(`[0-9]+`)

func shiftLabels(d dice, labels []string) {
	by := pick(d, -1, 1)
	for i, label := range labels {
		labels[i] = digits.ReplaceAllStringFunc(label, func(text string) string {
			n, _ := strconv.Atoi(text)
			return whole(n + by)
		})
	}
}

// togglePlus changes the last label, wherever it stands.
func togglePlus(_ dice, labels []string) {
	last := labels[len(labels)-1]
	toggled, hadPlus := strings.CutSuffix(last, "+")
	if !hadPlus {
		toggled += "+"
	}
	for i, label := range labels {
		if label == last && digits.MatchString(label) {
			labels[i] = toggled
		}
	}
}
