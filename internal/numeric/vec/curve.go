package vec

import "math"

// cubic is c[0] + c[1]·t + c[2]·t² + c[3]·t³.
type cubic [4]float64

func (c *cubic) at(t float64) float64 {
	return math.FMA(math.FMA(math.FMA(c[3], t, c[2]), t, c[1]), t, c[0])
}

// fitCubic matches f between low and high, as t runs from 0 to 1, at t = 0, ¼,
// ¾ and 1. These are Chebyshev's extrema: the error is near the least possible,
// and neighbouring pieces meet.
func fitCubic(f func(float64) float64, low, high float64) cubic {
	y0 := f(low)
	y1 := f(math.FMA(high-low, 0.25, low)) - y0
	y2 := f(math.FMA(high-low, 0.75, low)) - y0
	y3 := f(high) - y0
	mix := func(a, b, c float64) float64 { return math.FMA(a, y1, math.FMA(b, y2, c*y3)) / 3 }
	return cubic{y0, mix(24, -8, 3), mix(-56, 40, -16), mix(32, -32, 16)}
}

// stretch makes t run from 0 to width.
func (c cubic) stretch(width float64) cubic {
	return cubic{c[0], c[1] / width, c[2] / (width * width), c[3] / (width * width * width)}
}

// A Curve stands in for a function that is slow to compute, by pieces of equal
// width. Beyond its ends it is level.
type Curve struct {
	pieces        []cubic // the last holds only the value at the upper end
	scale, offset float64 // x·scale + offset counts pieces
}

// NewCurve matches a smooth f between low and high with cubic pieces.
func NewCurve(f func(float64) float64, low, high float64, pieces int) *Curve {
	scale := float64(pieces) / (high - low)
	c := &Curve{make([]cubic, pieces+1), scale, -low * scale}
	for i := range pieces {
		c.pieces[i] = fitCubic(f, low+float64(i)/scale, low+float64(i+1)/scale)
	}
	c.pieces[pieces][0] = f(high)
	return c
}

// NewPolyline joins values with straight lines, as x runs from 0 to 1.
func NewPolyline(values []float64) *Curve {
	c := &Curve{make([]cubic, len(values)), float64(len(values) - 1), 0}
	for i, v := range values {
		c.pieces[i] = cubic{v, values[min(i+1, len(values)-1)] - v}
	}
	return c
}

// At gives the curve's value at x.
func (c *Curve) At(x float64) float64 {
	position := clamp(math.FMA(x, c.scale, c.offset), 0, float64(len(c.pieces)-1))
	piece := int(position)
	return c.pieces[piece].at(position - float64(piece))
}

// Apply sets dst to the curve's values at x.
func (c *Curve) Apply(dst, x []Lanes) {
	curveKernel(dst, x[:len(dst)], c.pieces, c.scale, c.offset)
}

func curveGo(dst, x []Lanes, pieces []cubic, scale, offset float64) {
	last := float64(len(pieces) - 1)
	for a := range dst {
		out := &dst[a]
		for i, v := range &x[a] {
			position := clamp(math.FMA(v, scale, offset), 0, last)
			piece := int(position)
			out[i] = pieces[piece].at(position - float64(piece))
		}
	}
}
