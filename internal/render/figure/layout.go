package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Distances in pixels.
const (
	margin     = 4
	columnGap  = 22
	rowGap     = 12
	tickLength = 4
	overhang   = 7 // of the horizontal axis's labels, beyond the panel
	tickGap    = 6 // between the vertical axis's labels and the panel
)

// layOut stacks the title, the legend, the vertical axis's label, the rows of panels and the horizontal axis's label.
// Each has a band of its own, which is why none can overlap.
func (f Figure) layOut(width float64, titled bool) *Drawing {
	d := &Drawing{title: printableLine(f.Title), width: width, height: margin}
	if titled {
		d.paragraph(titleFace(), f.Title, 0)
		d.height += 8
	}
	d.legend(f.legend())
	d.paragraph(labelFace(), f.Y.Label, 0)
	d.height += 4
	g := f.grid(width)
	for first := 0; first < len(f.Panels); first += g.columns {
		if first > 0 {
			d.height += rowGap
		}
		g.row(d, first)
	}
	d.height += 2
	d.paragraph(labelFace(), f.X.Label, 0.5)
	d.height = math.Ceil(d.height + margin)
	return d
}

// paragraph adds wrapped text at the bottom of the drawing; align is 0 for the left and 0.5 for the centre.
func (d *Drawing) paragraph(face typeface, s string, align float64) {
	room := d.width - 2*margin
	for _, line := range face.wrap(s, room, 3) {
		d.write(face, margin+align*(room-face.width(line)), d.height+face.size, line)
		d.height += face.leading()
	}
}

// A grid is the arrangement of a figure's panels.
type grid struct {
	Figure
	columns       int
	width, height float64 // of each panel's plotting area
	gutter        float64 // the room for the vertical axis's labels
	stride        float64 // from one column to the next
	xs, ys        []scale // by panel
}

func (f Figure) grid(width float64) grid {
	f.X.numerals = f.Numerals
	f.Y.numerals = f.Numerals
	g := grid{Figure: f, columns: f.columns(width)}
	g.height = math.Round(min(300, max(110, 0.6*width/float64(g.columns))))
	if len(f.Panels) > 1 {
		g.height = min(g.height, 170)
	}
	xs, ys := f.spans()
	for _, y := range ys {
		s := f.Y.vertical(y, g.height)
		g.ys = append(g.ys, s)
		g.gutter = max(g.gutter, s.widestLabel()+tickGap)
	}
	between := float64(columnGap)
	if f.Y.Free {
		between += g.gutter
	}
	g.stride = (width - 2*margin - g.gutter - overhang + between) / float64(g.columns)
	g.width = g.stride - between
	for _, x := range xs {
		g.xs = append(g.xs, f.X.horizontal(x, g.width))
	}
	return g
}

// columns chooses how many panels stand side by side, preferring full rows.
func (f Figure) columns(width float64) int {
	n := len(f.Panels)
	switch narrow := width < 500; {
	case n <= 1 || narrow && (n <= 3 || f.Y.Free):
		return 1
	case narrow || n == 2 || n == 4:
		return 2
	case !f.Y.Free && (n == 8 || n > 12):
		return 4
	}
	return 3
}

// spans gives each panel's range of data, which is the range of them all unless the axis is free.
func (f Figure) spans() (xs, ys []span) {
	xs = make([]span, len(f.Panels))
	ys = make([]span, len(f.Panels))
	for i, p := range f.Panels {
		for _, m := range p.Marks {
			m.extend(&xs[i], &ys[i])
		}
	}
	f.X.unite(xs)
	f.Y.unite(ys)
	return xs, ys
}

// unite gives every panel the range of them all, unless the axis is free.
func (a Axis) unite(spans []span) {
	if a.Free {
		return
	}
	var all span
	for _, s := range spans {
		if s.seen {
			all.add(s.low, s.high)
		}
	}
	for i := range spans {
		spans[i] = all
	}
}

// row adds the row of panels that starts with the given one.
func (g grid) row(d *Drawing, first int) {
	panels := g.Panels[first:min(first+g.columns, len(g.Panels))]
	left := func(column int) float64 { return margin + g.gutter + float64(column)*g.stride }
	top := d.height
	for column, p := range panels {
		below := d.lines(panelFace(), p.Title, left(column), d.height, g.width)
		top = max(top, d.lines(smallFace(), p.Note, left(column), below, g.width))
	}
	top += 7 // the highest label of the vertical axis rises above the panel
	for column, p := range panels {
		bounds := box{left(column), top, left(column) + g.width, top + g.height}
		a := area{d, bounds, g.xs[first+column], g.ys[first+column]}
		a.gridLines(column == 0 || g.Y.Free)
		for _, m := range p.Marks {
			m.draw(a)
		}
		a.horizontalAxis()
		a.labelPoints(p.Marks)
	}
	d.height = top + g.height + tickLength + smallFace().leading() + 2
}

// lines writes wrapped text from a top edge and gives its bottom edge.
func (d *Drawing) lines(face typeface, s string, left, top, width float64) float64 {
	for _, line := range face.wrap(s, width, 3) {
		d.write(face, left, top+face.size, line)
		top += face.leading()
	}
	return top
}

// An area is the part of a drawing in which one panel's data are plotted.
type area struct {
	*Drawing
	box
	x, y scale
}

func (a area) pixelX(x float64) float64 { return a.left + a.x.share(x)*a.box.width() }
func (a area) pixelY(y float64) float64 { return a.bottom - a.y.share(y)*a.box.height() }

func (a area) at(x, y float64) vg.Point { return point(a.pixelX(x), a.pixelY(y)) }

// clipper cuts paths at the area's edge.
func (a area) clipper() *draw.Canvas {
	return &draw.Canvas{Rectangle: vg.Rectangle{
		Min: point(a.left-0.5, a.top-0.5), Max: point(a.right+0.5, a.bottom+0.5),
	}}
}

func (a area) gridLines(labelled bool) {
	var path vg.Path
	face := smallFace()
	for _, t := range a.y.ticks {
		y := a.pixelY(t.value)
		path = append(path, polyline(point(a.left, y), point(a.right, y))...)
		if labelled {
			a.write(face, a.left-tickGap-face.width(t.label), y+face.size/3, t.label)
		}
	}
	a.stroke(path, pen{colour: Grey.paint(0.18), width: 1})
}

// horizontalAxis draws the axis with its ticks and labels. A label that would reach the next panel is moved inwards or
// left out.
func (a area) horizontalAxis() {
	path := polyline(point(a.left, a.bottom), point(a.right, a.bottom))
	face := smallFace()
	var written []box
	for _, t := range a.x.ticks {
		x := a.pixelX(t.value)
		width := face.width(t.label)
		path = append(path, polyline(point(x, a.bottom), point(x, a.bottom+tickLength))...)
		left := min(max(x-width/2, a.left-overhang), a.right+overhang-width)
		label := text{face, left, a.bottom + tickLength + face.size + 1, t.label}
		room := label.box()
		room.left -= 3
		if width <= a.box.width() && !slices.ContainsFunc(written, room.overlaps) {
			a.texts = append(a.texts, label)
			written = append(written, label.box())
		}
	}
	a.stroke(path, pen{colour: Grey.paint(1), width: 1})
}
