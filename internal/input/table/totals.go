package table

import (
	"math"
	"slices"
	"strings"
)

var (
	totalWords = []string{"total", "totals", "totale", "totales", "totaux", "grandtotal", "subtotal", "soustotal",
		"sum", "somme", "suma"}
	meanWords = []string{"mean", "average", "moyenne", "media", "promedio"}
	allWords  = []string{"all", "overall", "combined", "tous", "toutes", "ensemble", "todos", "todas"}
)

// A total may be this far from the sum of the rounded values above it.
const rounding = 0.01

func isTotal(label string) bool {
	return len(label) < 20 && slices.Contains(totalWords, bare(label))
}

// isSummary recognises the label of a row or a column that may sum up the others.
func isSummary(label string) bool {
	first := firstWord(label)
	return slices.Contains(totalWords, first) || slices.Contains(meanWords, first) || isTotal(label)
}

// totals tells the rows that sum up a table from those that are only named so, like the scenarios "average" and "Total
// closure".
type totals struct {
	*layout
	rows []record
	sums []columnSum // of the rows that have no such name; nil until they are needed
}

type columnSum struct {
	sum   float64
	terms int // that are not zero
}

func (l *layout) newTotals() *totals { return &totals{layout: l, rows: l.body} }

// label gives the cell, before any number, that names a row as a summary. Its column is -1 if there is none.
func (t *totals) label(i int) (label string, column int) {
	for j := 0; i < len(t.rows) && j < len(t.rows[i].cells) && !t.rows[i].cells[j].isNumber(); j++ {
		if c := t.rows[i].cells[j]; c.kind == word && isSummary(c.text) {
			return c.text, j
		}
	}
	return "", -1
}

// sumsUp tells whether a row at the end, which is not the first, is a total or a mean.
func (t *totals) sumsUp(i int) bool {
	label, column := t.label(i)
	switch {
	case column < 0:
		return false
	case t.isNumeric(column), column == t.keyColumn, t.lacksKey(t.rows[i]):
		return column == slices.IndexFunc(t.rows[i].cells, cell.isFilled) || t.isTrueTotal(i)
	case slices.Contains(meanWords, firstWord(label)):
		return t.isTrueTotal(i-1) || t.isTrueTotal(i+1)
	}
	return t.isTrueTotal(i)
}

// isTrueTotal asks more of "Total catch" than of "Total", since it may be a row in its own right.
func (t *totals) isTrueTotal(i int) bool {
	label, _ := t.label(i)
	if isTotal(label) {
		return t.addsUp(i, rounding, 1)
	}
	return slices.Contains(totalWords, firstWord(label)) && t.addsUp(i, 1e-9, 2)
}

// addsUp tells whether some number of a row is the sum of its column.
func (t *totals) addsUp(i int, tolerance float64, fewestTerms int) bool {
	if t.sums == nil {
		t.addColumns()
	}
	for j, c := range t.rows[i].cells {
		s := t.sums[j]
		if c.isNumber() && j != t.keyColumn && s.terms >= fewestTerms &&
			math.Abs(c.number-s.sum) <= tolerance*math.Abs(s.sum) {
			return true
		}
	}
	return false
}

func (t *totals) addColumns() {
	t.sums = make([]columnSum, len(t.numeric))
	for i, r := range t.rows {
		_, column := t.label(i)
		if column >= 0 || slices.Contains(allWords, firstWord(r.first().text)) || t.isProse(r) {
			continue
		}
		for j, c := range r.cells {
			if c.isNumber() && c.number != 0 {
				t.sums[j] = columnSum{t.sums[j].sum + c.number, t.sums[j].terms + 1}
			}
		}
	}
}

// warnOfKept notices a row before the end that may be a total. A name that comes again is a category, as a fleet is.
func (t *totals) warnOfKept(end int) {
	if t.isNumeric(0) {
		return
	}
	doubted, times := -1, map[string]int{}
	for i, r := range t.rows[:end] {
		// spares most rows the test
		if label := r.first().text; strings.ContainsAny(label[:1], "TtSsGg") && isTotal(label) {
			doubted = i
			times[label]++
		}
	}
	if last := end - 1; doubted < 0 && last > 0 {
		label, _ := t.label(last)
		if (slices.Contains(totalWords, firstWord(label)) ||
			slices.Contains(allWords, firstWord(t.rows[last].first().text))) && t.addsUp(last, rounding, 2) {
			doubted = last
		}
	}
	if doubted >= 0 && (t.keyColumn < 0 || times[t.rows[doubted].first().text] < 2) {
		t.warn("Total among the rows", t.rows[doubted],
			"%s may sum up other rows, but is read as one of them. If it is a total, delete it or start it with #; "+
				"if not, rename it.")
	}
}
