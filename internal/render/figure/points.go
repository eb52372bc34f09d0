package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Points are dots, each of which may have a name beside it.
type Points struct {
	Label  string
	X, Y   []float64
	Names  []string
	Colour Colour
	Open   bool // rings, so that two sets differ by more than colour
	// OnBars says that lines cross the points, so their names go diagonally beside them where there is room.
	OnBars bool
}

// Add adds a named point.
func (p *Points) Add(name string, x, y float64) {
	p.Names = append(p.Names, name)
	p.X = append(p.X, x)
	p.Y = append(p.Y, y)
}

const dotRadius = 3.5

func (p Points) extend(x, y *span) {
	var own span
	own.add(p.X...)
	padded := own.pad(0.03)
	if own.low >= 0 {
		padded.low = max(padded.low, 0)
	}
	if own.seen {
		x.add(padded.low, padded.high)
	}
	y.add(p.Y...)
}

func (p Points) draw(a area) {
	var dots vg.Path
	for _, i := range finiteRows(p.X, p.Y) {
		dots = append(dots, circle(a.at(p.X[i], p.Y[i]), dotRadius)...)
	}
	a.dots(dots, p.Colour, p.Open)
}

func (p Points) legendKeys() []key { return []key{dotKey(p.Label, p.Colour, dotRadius, p.Open)} }

func (d *Drawing) dots(circles vg.Path, c Colour, open bool) {
	if open {
		d.stroke(circles, pen{colour: c.paint(1), width: 1.3})
	} else {
		d.fill(circles, c.paint(0.85))
	}
}

// labelPoints writes each point's name in the nearest free place, with a line to the point if it is not next to it.
// A name for which there is no room is left out.
func (a area) labelPoints(marks []Mark) {
	var taken []box
	var named []text
	directions := [][2]float64{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}
	for _, m := range marks {
		p, _ := m.(Points)
		if p.OnBars {
			directions = [][2]float64{{-1, -1}, {1, 1}, {1, -1}, {-1, 1}, {0, -1}, {0, 1}}
		}
		for _, i := range finiteRows(p.X, p.Y) {
			x, y := a.pixelX(p.X[i]), a.pixelY(p.Y[i])
			taken = append(taken, box{x - dotRadius, y - dotRadius, x + dotRadius, y + dotRadius})
			if i < len(p.Names) && printableLine(p.Names[i]) != "" {
				face := typeface{size: 12, colour: Ink}
				named = append(named, text{face, x, y, face.wrap(p.Names[i], a.box.width()/2, 1)[0]})
			}
		}
	}
	for _, name := range named {
		if b, ok := a.placeName(name, directions, taken); ok {
			taken = append(taken, b)
		}
	}
}

// placeName writes a name near its own position, trying some directions at growing distances.
func (a area) placeName(name text, directions [][2]float64, taken []box) (box, bool) {
	const nearest, farthest, padding = 8.0, 60.0, 2
	width := name.width(name.content)
	height := name.size
	for distance := nearest; distance < farthest; distance += 9 {
		for _, direction := range directions {
			reach := distance / math.Hypot(direction[0], direction[1])
			x := name.x + direction[0]*reach
			y := name.y + direction[1]*reach
			left := x + (direction[0]-1)*width/2
			top := y + (direction[1]-1)*height/2
			b := box{left - padding, top - padding, left + width + padding, top + height + padding}
			if !a.contains(b) || slices.ContainsFunc(taken, b.overlaps) {
				continue
			}
			if distance > nearest {
				a.stroke(polyline(point(name.x, name.y), point(x, y)), pen{colour: Grey.paint(0.6), width: 0.7})
			}
			a.write(name.typeface, left, top+0.8*height, name.content)
			return b, true
		}
	}
	return box{}, false
}

// Bars rise from zero, or fall from it.
type Bars struct {
	Label  string
	X, Y   []float64
	Colour Colour
}

const barOpacity = 0.7

// spacing gives the least distance between distinct values, or 1 if there is none.
func spacing(values []float64) float64 {
	sorted := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !finite(v) })
	slices.Sort(sorted)
	sorted = slices.Compact(sorted)
	if len(sorted) < 2 {
		return 1
	}
	least := math.Inf(1)
	for i := range sorted[1:] {
		least = min(least, sorted[i+1]-sorted[i])
	}
	return least
}

// addCells extends a span by values and the room that each takes.
func (s *span) addCells(values []float64) {
	half := 0.6 * spacing(values)
	for _, v := range values {
		s.add(v-half, v+half)
	}
}

func (b Bars) extend(x, y *span) {
	x.addCells(b.X)
	y.add(0)
	y.add(b.Y...)
}

func (b Bars) draw(a area) {
	var path vg.Path
	half := 0.42 * spacing(b.X)
	for _, i := range finiteRows(b.X, b.Y) {
		if b.Y[i] != 0 {
			bar := box{a.pixelX(b.X[i] - half), a.pixelY(b.Y[i]), a.pixelX(b.X[i] + half), a.pixelY(0)}
			path = append(path, polygon(bar.corners())...)
		}
	}
	a.fill(path, b.Colour.paint(barOpacity))
}

func (b Bars) legendKeys() []key { return []key{patchKey(b.Label, b.Colour, barOpacity)} }

// Bubbles show signed values on a grid by their area: discs above zero, rings below.
type Bubbles struct {
	Positive, Negative string // labels
	X, Y, Size         []float64
	Full               float64 // the size that fills a cell, if the largest is less; it lets panels share a scale
}

func (b Bubbles) extend(x, y *span) {
	x.addCells(b.X)
	y.addCells(b.Y)
}

func (b Bubbles) draw(a area) {
	rows := finiteRows(b.X, b.Y, b.Size)
	full := b.Full
	for _, i := range rows {
		full = max(full, math.Abs(b.Size[i]))
	}
	cell := min(a.pixelX(spacing(b.X))-a.pixelX(0), a.pixelY(0)-a.pixelY(spacing(b.Y)), 30)
	var above, below vg.Path
	for _, i := range rows {
		if b.Size[i] == 0 {
			continue
		}
		bubble := circle(a.at(b.X[i], b.Y[i]), 0.48*cell*math.Sqrt(math.Abs(b.Size[i])/full))
		if b.Size[i] > 0 {
			above = append(above, bubble...)
		} else {
			below = append(below, bubble...)
		}
	}
	a.dots(above, Blue, false)
	a.dots(below, Vermilion, true)
}

func (b Bubbles) legendKeys() []key {
	return []key{dotKey(b.Positive, Blue, 5, false), dotKey(b.Negative, Vermilion, 5, true)}
}
