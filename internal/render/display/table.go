package display

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/numeral"
)

// A Table is values set out in rows and columns, as text.
type Table struct {
	Unit    string     // of every number, if they share one
	Head    []string   // nil for a plain list of names and values
	Rows    [][]string // the first cell names the row
	Right   []bool     // which columns hold numbers
	Remarks []string   // one for each row; most are empty

	remarks [][]string // one for each cell of Rows
}

// AddRow adds a row of text to a table that is laid out by hand. remarks has one for each cell, or is nil.
func (t *Table) AddRow(cells, remarks []string) {
	own := make([]string, len(cells))
	copy(own, remarks)
	t.Rows = append(t.Rows, cells)
	t.remarks = append(t.remarks, own)
	t.Remarks = append(t.Remarks, t.remarkOn(len(t.Rows)-1, 1, len(cells)))
}

// A grid is a table's values before rounding. A nil cell is left blank.
type grid struct {
	rows, columns []string
	cells         [][]eval.Value // by column, then by row
	oneQuantity   bool           // the values in a column are of one quantity
	byPosition    bool           // the rows are a list's, and have no ages or years
}

func (g grid) table(numerals numeral.Format) Table {
	t := Table{Unit: sharedUnit(slices.Concat(g.cells...)), Right: []bool{false}}
	for _, name := range g.rows {
		t.Rows = append(t.Rows, []string{text.Printable(name)})
		t.remarks = append(t.remarks, []string{""})
	}
	if g.columns != nil {
		t.Head = []string{""}
	}
	for c, column := range g.cells {
		unit := t.Unit
		if g.columns != nil {
			heading := text.Printable(g.columns[c])
			unit = sharedUnit(column)
			if t.Unit == "" && unit != "" && unit != eval.Probability {
				heading += " (" + text.Printable(unit) + ")"
			}
			t.Head = append(t.Head, heading)
		}
		t.addColumn(numerals, column, unit, g.oneQuantity)
	}
	for r := range t.Rows {
		t.Remarks = append(t.Remarks, t.remarkOn(r, 1, len(t.Right)))
	}
	return t
}

func (t *Table) addColumn(numerals numeral.Format, column []eval.Value, unit string, oneQuantity bool) {
	var shared *rounding
	if oneQuantity || unit != "" {
		shared = sharedRounding(column)
	}
	t.Right = append(t.Right, !slices.ContainsFunc(column, func(v eval.Value) bool {
		_, isText := v.(eval.Text)
		return isText
	}))
	for r, v := range column {
		cell := ""
		if v != nil && unit != "" {
			cell = withoutUnit(numerals, v, shared)
		} else if v != nil {
			cell = WithUnit(withoutUnit(numerals, v, shared), v)
		}
		t.Rows[r] = append(t.Rows[r], cell)
		t.remarks[r] = append(t.remarks[r], text.Printable(eval.MeasureOf(v).Remark))
	}
}

// remarkOn joins the remarks on the columns [from, to) of a row. A reader takes a remark to be about the last cell or
// the whole row, so any other remark starts with its column's heading.
func (t Table) remarkOn(r, from, to int) string {
	var remarks []string
	columns := map[string][]int{}
	for c := from; c < to; c++ {
		if remark := t.remarks[r][c]; remark != "" {
			columns[remark] = append(columns[remark], c)
			if len(columns[remark]) == 1 {
				remarks = append(remarks, remark)
			}
		}
	}
	for i, remark := range remarks {
		own := columns[remark]
		if len(remarks) == 1 && (len(own) == to-from || own[0] == to-1) {
			break
		}
		var headings []string
		for _, c := range own {
			headings = append(headings, t.Head[c])
		}
		remarks[i] = strings.Join(headings, ", ") + ": " + remark
	}
	return strings.Join(remarks, "; ")
}

func sharedUnit(values []eval.Value) (unit string) {
	for _, v := range values {
		if _, isNull := v.(eval.Null); v == nil || isNull {
			continue
		}
		own := eval.MeasureOf(v).Unit
		if own == "" || unit != "" && own != unit {
			return ""
		}
		unit = own
	}
	return unit
}

// pageWidth is fixed, so that the same results are the same bytes on any terminal.
const pageWidth = 110

// lines aligns the table. One too wide for the page is cut into several, each with the names of the rows.
func (t Table) lines(faint func(string) string) (lines []string) {
	all := t.Rows
	if t.Head != nil {
		all = append([][]string{t.Head}, t.Rows...)
	}
	widths := make([]int, len(t.Right))
	for _, row := range all {
		for c, cell := range row {
			widths[c] = max(widths[c], utf8.RuneCountInString(cell))
		}
	}
	for from := 1; from < len(widths); {
		to := from + 1
		used := widths[0] + 2 + widths[from]
		for ; to < len(widths) && used+2+widths[to] <= pageWidth; to++ {
			used += 2 + widths[to]
		}
		if from > 1 {
			lines = append(lines, "")
		}
		for r, row := range all {
			line := pad(row[0], widths[0], false)
			for c := from; c < to; c++ {
				line += "  " + pad(row[c], widths[c], t.Right[c])
			}
			r -= len(all) - len(t.Rows) // the head is now row −1
			if r < 0 {
				line = faint(strings.TrimRight(line, " "))
			} else if remark := t.remarkOn(r, from, to); remark != "" {
				line += "  " + faint("("+remark+")")
			}
			lines = append(lines, strings.TrimRight(line, " "))
		}
		from = to
	}
	return lines
}

func pad(s string, width int, right bool) string {
	fill := strings.Repeat(" ", min(width-utf8.RuneCountInString(s), pageWidth))
	if right {
		return fill + s
	}
	return s + fill
}
