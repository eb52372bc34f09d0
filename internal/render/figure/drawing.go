package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// A Drawing is a figure that has been laid out: shapes, and texts over them. Positions are in pixels from its top left
// corner.
type Drawing struct {
	title         string
	width, height float64
	shapes        []shape
	texts         []text
}

// Size gives the drawing's width and height.
func (d *Drawing) Size() (width, height float64) { return d.width, d.height }

// A shape is a path that is filled, or else stroked.
type shape struct {
	path vg.Path
	fill color.NRGBA
	pen  pen
}

func (s shape) filled() bool { return s.pen.width == 0 }

// A text is one line, starting at x on the baseline y.
type text struct {
	typeface
	x, y    float64
	content string
}

// A box is a rectangle in a drawing.
type box struct{ left, top, right, bottom float64 }

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.bottom - b.top }

func (b box) overlaps(o box) bool {
	return b.left < o.right && o.left < b.right && b.top < o.bottom && o.top < b.bottom
}

func (b box) contains(o box) bool {
	return b.left <= o.left && o.right <= b.right && b.top <= o.top && o.bottom <= b.bottom
}

func (b box) corners() []vg.Point {
	return []vg.Point{point(b.left, b.top), point(b.right, b.top), point(b.right, b.bottom), point(b.left, b.bottom)}
}

func (t text) box() box {
	return box{t.x, t.y - 0.8*t.size, t.x + t.width(t.content), t.y + 0.2*t.size}
}

func point(x, y float64) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(y)} }

func (d *Drawing) write(face typeface, x, y float64, content string) {
	if content != "" {
		d.texts = append(d.texts, text{face, x, y, content})
	}
}

func (d *Drawing) stroke(path vg.Path, p pen) {
	if len(path) > 0 {
		d.shapes = append(d.shapes, shape{path: path, pen: p})
	}
}

func (d *Drawing) fill(path vg.Path, c color.NRGBA) {
	if len(path) > 0 {
		d.shapes = append(d.shapes, shape{path: path, fill: c})
	}
}

// polyline joins points. To keep files small, it leaves out a point that is within a tenth of a pixel of the line
// without it.
func polyline(points ...vg.Point) vg.Path {
	var path vg.Path
	if len(points) < 2 {
		return nil
	}
	path.Move(points[0])
	from := 0
	for i := 1; i < len(points); i++ {
		if i == len(points)-1 || !isStraight(points[from:i+2]) {
			path.Line(points[i])
			from = i
		}
	}
	return path
}

// isStraight says whether the points lie along the segment from the first to the last.
func isStraight(points []vg.Point) bool {
	const tolerance, longestRun = 0.1, 50
	chord := points[len(points)-1].Sub(points[0])
	length := math.Hypot(float64(chord.X), float64(chord.Y))
	if length == 0 || len(points) > longestRun {
		return false
	}
	for _, p := range points {
		p = p.Sub(points[0])
		along := float64(p.Dot(chord)) / length
		across := float64(p.X*chord.Y-p.Y*chord.X) / length
		if math.Abs(across) > tolerance || along < -tolerance || along > length+tolerance {
			return false
		}
	}
	return true
}

func polygon(points []vg.Point) vg.Path {
	path := polyline(points...)
	if path != nil {
		path.Close()
	}
	return path
}

// circle is the only arc that drawings hold, so the writers take any arc for a whole circle.
func circle(centre vg.Point, radius float64) vg.Path {
	var path vg.Path
	path.Move(centre.Add(point(radius, 0)))
	path.Arc(centre, vg.Length(radius), 0, 2*math.Pi)
	path.Close()
	return path
}
