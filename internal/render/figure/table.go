package figure

import (
	"image/color"
	"math"
	"strings"
)

// A Table is drawn as a picture, for a slide. Its first column holds names, and the others are equally wide.
type Table struct {
	Title, Note string
	Columns     []string
	Rows        [][]TableCell
}

// A TableCell is a text, with a smaller one under it.
type TableCell struct {
	Text, Below string
	Bold        bool
	Fill        color.NRGBA
}

const cellPadding = 6

// Draw lays the table out for a width, with its title on top.
func (t Table) Draw(width float64) *Drawing {
	d := &Drawing{title: printableLine(t.Title), width: width, height: margin}
	d.paragraph(titleFace(), t.Title, 0)
	d.height += 8
	edges := t.edges(width)
	heads := make([]TableCell, len(t.Columns))
	for i, column := range t.Columns {
		heads[i] = TableCell{Text: column, Bold: true}
	}
	d.tableRow(heads, edges, pen{colour: Ink.paint(1), width: 1})
	for _, row := range t.Rows {
		d.tableRow(row, edges, pen{colour: Grey.paint(0.25), width: 1})
	}
	d.height += cellPadding
	for _, line := range smallFace().wrap(t.Note, width-2*margin, mostCellLines) {
		d.height = d.lines(smallFace(), line, margin, d.height, width)
	}
	d.height = math.Ceil(d.height + margin)
	return d
}

// edges gives the left edge of each column, and the right edge of the last.
func (t Table) edges(width float64) []float64 {
	first := panelFace().width(t.Columns[0])
	for _, row := range t.Rows {
		first = max(first, panelFace().width(row[0].Text))
	}
	first = min(first+3*cellPadding, width/4)
	edges := []float64{margin}
	for i := range t.Columns {
		edges = append(edges, margin+first+(width-2*margin-first)*float64(i)/float64(max(len(t.Columns)-1, 1)))
	}
	return edges
}

const mostCellLines = 8

// tableRow adds a row with a rule under it. All but its first cell are aligned to the right.
func (d *Drawing) tableRow(cells []TableCell, edges []float64, rule pen) {
	bottom := d.height
	for i, cell := range cells {
		y := d.height + cellPadding
		write := func(face typeface, s string) {
			for _, line := range face.wrap(strings.TrimSpace(s), edges[i+1]-edges[i]-2*cellPadding, mostCellLines) {
				x := edges[i+1] - cellPadding - face.width(line)
				if i == 0 {
					x = edges[0]
				}
				d.write(face, x, y+face.size, line)
				y += face.leading()
			}
		}
		write(typeface{13, cell.Bold, Ink}, cell.Text)
		write(typeface{11, false, Ink}, cell.Below)
		bottom = max(bottom, y+cellPadding)
	}
	for i, cell := range cells {
		if cell.Fill.A > 0 {
			d.fill(polygon(box{edges[i] + 1, d.height + 1, edges[i+1], bottom}.corners()), cell.Fill)
		}
	}
	d.stroke(polyline(point(edges[0], bottom), point(edges[len(edges)-1], bottom)), rule)
	d.height = bottom
}
