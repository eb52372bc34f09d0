package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
)

// A Mark is something drawn in a panel. One with a Label has an entry in the legend.
// Where its slices differ in length, the shortest decides.
type Mark interface {
	extend(x, y *span)
	draw(area)
	legendKeys() []key
}

// finiteRuns gives the stretches [from, to) of rows in which every column is finite.
func finiteRuns(columns ...[]float64) [][2]int {
	rows := len(slices.MinFunc(columns, func(a, b []float64) int { return len(a) - len(b) }))
	var found [][2]int
	from := 0
	for i := range rows + 1 {
		if i == rows || slices.ContainsFunc(columns, func(c []float64) bool { return !finite(c[i]) }) {
			if from < i {
				found = append(found, [2]int{from, i})
			}
			from = i + 1
		}
	}
	return found
}

// finiteRows gives the rows in which every column is finite.
func finiteRows(columns ...[]float64) []int {
	var rows []int
	for _, run := range finiteRuns(columns...) {
		for i := run[0]; i < run[1]; i++ {
			rows = append(rows, i)
		}
	}
	return rows
}

func (a area) points(x, y []float64, run [2]int) []vg.Point {
	var points []vg.Point
	for i := run[0]; i < run[1]; i++ {
		points = append(points, a.at(x[i], y[i]))
	}
	return points
}

// A Line joins points.
type Line struct {
	Label string
	X, Y  []float64
	Style
	Weight Weight
}

// A Weight is how much a line stands out.
type Weight int

// The weights.
const (
	Bold  Weight = iota
	Thin         // for one of many lines of equal importance
	Faint        // for an example; it is cut off at the panel's edge and does not stretch the scale
)

func (l Line) pen() pen {
	switch l.Weight {
	case Thin:
		return l.Style.pen(1, 0.8)
	case Faint:
		return l.Style.pen(0.8, 0.6)
	}
	return l.Style.pen(2.2, 1)
}

func (l Line) extend(x, y *span) {
	if l.Weight != Faint {
		x.add(l.X...)
		y.add(l.Y...)
	}
}

func (l Line) draw(a area) {
	var path vg.Path
	for _, run := range finiteRuns(l.X, l.Y) {
		points := a.points(l.X, l.Y, run)
		if len(points) == 1 && l.Weight != Faint {
			a.dots(circle(points[0], 2.5), l.Colour, false)
		}
		for _, piece := range a.clipper().ClipLinesXY(points) {
			path = append(path, polyline(piece...)...)
		}
	}
	a.stroke(path, l.pen())
}

func (l Line) legendKeys() []key { return []key{lineKey(l.Label, l.pen())} }

// A Band shades the space between two lines. A fan is a wide band, an Inner one and a Line.
type Band struct {
	Label        string
	X, Low, High []float64
	Colour       Colour
	Inner        bool // it lies on another band
}

const bandOpacity = 0.17

func (b Band) extend(x, y *span) {
	x.add(b.X...)
	y.add(b.Low...)
	y.add(b.High...)
}

func (b Band) draw(a area) {
	for _, run := range finiteRuns(b.X, b.Low, b.High) {
		low := a.points(b.X, b.Low, run)
		high := a.points(b.X, b.High, run)
		if len(low) == 1 {
			a.stroke(polyline(low[0], high[0]), pen{colour: b.Colour.paint(bandOpacity), width: 8})
			continue
		}
		slices.Reverse(high)
		a.fill(polygon(append(low, high...)), b.Colour.paint(bandOpacity))
	}
}

func (b Band) legendKeys() []key {
	if b.Inner {
		return []key{patchKey(b.Label, b.Colour, bandOpacity*(2-bandOpacity))}
	}
	return []key{patchKey(b.Label, b.Colour, bandOpacity)}
}

// A Level is a horizontal reference line.
type Level struct {
	Label string
	Y     float64
	Style
}

const referenceWidth = 1.4

func (l Level) extend(_, y *span) { y.add(l.Y) }
func (l Level) legendKeys() []key { return []key{lineKey(l.Label, l.pen(referenceWidth, 1))} }

func (l Level) draw(a area) {
	if finite(l.Y) {
		a.stroke(polyline(point(a.left, a.pixelY(l.Y)), point(a.right, a.pixelY(l.Y))), l.pen(referenceWidth, 1))
	}
}

// An Upright is a vertical reference line.
type Upright struct {
	Label string
	X     float64
	Style
}

func (u Upright) extend(x, _ *span) { x.add(u.X) }
func (u Upright) legendKeys() []key { return []key{uprightKey(u.Label, u.pen(referenceWidth, 1))} }

func (u Upright) draw(a area) {
	if finite(u.X) {
		a.stroke(polyline(point(a.pixelX(u.X), a.top), point(a.pixelX(u.X), a.bottom)), u.pen(referenceWidth, 1))
	}
}

// A Zone shades a stretch of the horizontal axis from top to bottom.
type Zone struct {
	Label    string
	Name     string // written in it, if there is room
	From, To float64
	Colour   Colour
}

func (z Zone) extend(x, _ *span) { x.add(z.From, z.To) }
func (z Zone) legendKeys() []key { return []key{patchKey(z.Label, z.Colour, bandOpacity)} }

func (z Zone) draw(a area) {
	if finite(z.From) && finite(z.To) {
		zone := box{a.pixelX(z.From), a.top, a.pixelX(z.To), a.bottom}
		a.fill(polygon(zone.corners()), z.Colour.paint(bandOpacity))
		face := smallFace()
		name := printableLine(z.Name)
		if face.width(name)+2*margin <= zone.width() {
			a.write(face, zone.left+margin, zone.top+face.size+2, name)
		}
	}
}
