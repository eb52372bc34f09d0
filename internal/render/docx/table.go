package docx

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
)

// A column has its heading as its first cell.
type column struct {
	cells     []cell
	alignment string // "right", "center", or empty
}

// A cell has its text for measuring, and the same as markup.
type cell struct {
	document.Cell
	runs string
}

func (w *writer) table(t document.Table) {
	columns := make([]column, len(t.Columns))
	for i, name := range t.Columns {
		cells, numeric := t.Displayed(i)
		if numeric {
			columns[i].alignment = "right"
		}
		for _, c := range slices.Insert(cells, 0, document.Text(name)) {
			columns[i].cells = append(columns[i].cells, cell{c, w.cellRuns(c)})
		}
	}
	var above string
	if t.Title != "" {
		w.tables++
		above = w.caption(w.words.Table, w.tables, t.Title, keepWithNext)
	}
	w.grid(columns, t.Grid, above, w.plain(note, t.Note))
}

func (w *writer) cellRuns(c document.Cell) string {
	look := toneStyle(c.Tone)
	if c.Shade > 0 && c.Tone != document.Neutral {
		look = strong // a colour is hard to read on a shade
	}
	runs := w.runs(c.Text, format{style: look})
	if c.Aside != "" {
		runs += w.runs(" "+unbroken(c.Aside), format{style: aside})
	}
	if c.Below != "" {
		runs += lineBreak + w.runs(c.Below, format{style: aside})
	}
	return runs
}

// unbroken keeps a short text, such as "± 0.01", on one line.
func unbroken(text string) string {
	if len([]rune(text)) > shortText {
		return text
	}
	return strings.ReplaceAll(text, " ", "\u00a0")
}

// grid writes a table between two paragraphs, either of which may be empty.
func (w *writer) grid(columns []column, fill bool, above, below string) {
	if len(columns) == 0 {
		w.place(upright, above+below)
		return
	}
	l := w.layOut(columns, fill)
	var parts []string
	for i, part := range l.parts {
		parts = append(parts, w.tablePart(part, l.small, below != "" && i == len(l.parts)-1))
	}
	if below == "" {
		below = w.paragraph(spacer, "", "") // Word joins tables that have no paragraph between them
	}
	between := w.paragraph(note, keepWithNext, w.runs(w.words.Continued, format{}))
	w.place(l.landscape, above+strings.Join(parts, between)+below)
}

const (
	// rowsKeptWhole is the length of a table that is not broken across pages.
	rowsKeptWhole = 16
	// rowsKeptAtEnds is how many rows at either end of a longer table stay on one page.
	rowsKeptAtEnds = 3
)

func (w *writer) tablePart(columns []sizedColumn, small, hasNote bool) string {
	var widths []int
	for _, c := range columns {
		widths = append(widths, c.width)
	}
	var rows strings.Builder
	count := len(columns[0].cells)
	hasHeadings := slices.ContainsFunc(columns, func(c sizedColumn) bool { return c.cells[0].runs != "" })
	for r := range count {
		if r == 0 && count > 1 && !hasHeadings {
			continue
		}
		keep := count <= rowsKeptWhole || r < rowsKeptAtEnds || r >= count-rowsKeptAtEnds
		if r == count-1 {
			keep = hasNote
		}
		rows.WriteString("<w:tr><w:trPr><w:cantSplit/>")
		if r == 0 {
			rows.WriteString("<w:tblHeader/>")
		}
		rows.WriteString("</w:trPr>")
		for _, c := range columns {
			rows.WriteString(w.cell(c, r, small, keep))
		}
		rows.WriteString("</w:tr>\n")
	}
	return w.tableOf(dataTable, widths, hasHeadings, rows.String())
}

func (w *writer) cell(c sizedColumn, row int, small, keep bool) string {
	content := c.cells[row]
	var shading string
	if content.Shade > 0 {
		shading = `<w:shd w:val="clear" w:color="auto" w:fill="` + content.Shade.Hex() + `"/>`
	}
	properties := keepIf(keep)
	if c.alignment == "center" {
		properties += `<w:jc w:val="center"/>`
	}
	return tableCell(c.width, shading, w.paragraph(cellStyle(c.alignment == "right", small), properties, content.runs))
}

func tableCell(width int, properties, paragraphs string) string {
	return fmt.Sprintf(`<w:tc><w:tcPr><w:tcW w:w="%d" w:type="dxa"/>%s</w:tcPr>%s</w:tc>`,
		width, properties, paragraphs)
}

func (w *writer) tableOf(s style, widths []int, hasHeadings bool, rows string) string {
	var grid strings.Builder
	total := 0
	for _, width := range widths {
		fmt.Fprintf(&grid, `<w:gridCol w:w="%d"/>`, width)
		total += width
	}
	// The look says which of the style's rules apply. Older readers take it from the bits of val.
	look := `<w:tblLook w:val="0600" w:firstRow="0" w:noHBand="1" w:noVBand="1"/>`
	if hasHeadings {
		look = `<w:tblLook w:val="0620" w:firstRow="1" w:noHBand="1" w:noVBand="1"/>`
	}
	return fmt.Sprintf(`<w:tbl><w:tblPr><w:tblStyle w:val="%s"/><w:tblW w:w="%d" w:type="dxa"/>%s</w:tblPr>`+
		"<w:tblGrid>%s</w:tblGrid>\n%s</w:tbl>\n", w.styleIDs[s], total, look, &grid, rows)
}

// facts sets headline numbers side by side, in rows of about the same length.
func (w *writer) facts(facts document.Facts) {
	if len(facts) == 0 {
		return
	}
	const mostAcross = 4
	rowCount := (len(facts) + mostAcross - 1) / mostAcross
	across := (len(facts) + rowCount - 1) / rowCount
	width := w.template.page.textWidth() / across
	var rows strings.Builder
	for row := range slices.Chunk(facts, across) {
		rows.WriteString("<w:tr><w:trPr><w:cantSplit/></w:trPr>")
		for _, f := range slices.Concat(row, make(document.Facts, across-len(row))) {
			value := w.paragraph(factValue, "", w.runs(f.Value, format{style: toneStyle(f.Tone)}))
			rows.WriteString(tableCell(width, "", w.plain(factLabel, f.Label)+value+w.plain(factNote, f.Note)))
		}
		rows.WriteString("</w:tr>\n")
	}
	widths := slices.Repeat([]int{width}, across)
	w.place(upright, w.tableOf(factTable, widths, false, rows.String())+w.paragraph(spacer, "", ""))
}
