package vec

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// These kernels work along plain lists of any length, such as the parameters of one chain of a sampler.

// Inner is Σ x[i]·y[i] over the length of x, in four running sums so that the additions overlap.
func Inner(x, y []float64) float64 { return innerKernel(x, y[:len(x)]) }

func innerGo(x, y []float64) float64 {
	var a, b, c, d float64
	y = y[:len(x)]
	i := 0
	for ; i < len(x)-3; i += 4 {
		u, v := x[i:i+4:i+4], y[i:i+4:i+4]
		a += float64(u[0] * v[0])
		b += float64(u[1] * v[1])
		c += float64(u[2] * v[2])
		d += float64(u[3] * v[3])
	}
	for ; i < len(x); i++ {
		a += float64(x[i] * y[i])
	}
	return (a + b) + (c + d)
}

// LowerTimes sets dst to a lower triangular matrix times x. The rows lie end to end, without their zeros.
func LowerTimes(dst, rows, x []float64) {
	n := len(dst)
	lowerTimesKernel(dst, rows[:n*(n+1)/2], x[:n])
}

func lowerTimesGo(dst, rows, x []float64) {
	for i := range dst {
		dst[i] = innerGo(x[:i+1], rows)
		rows = rows[i+1:]
	}
}

// UpperTimes is LowerTimes for an upper triangular matrix.
func UpperTimes(dst, rows, x []float64) {
	n := len(dst)
	upperTimesKernel(dst, rows[:n*(n+1)/2], x[:n])
}

func upperTimesGo(dst, rows, x []float64) {
	for i := range dst {
		dst[i] = innerGo(x[i:len(dst)], rows)
		rows = rows[len(dst)-i:]
	}
}

// ExpOfEach sets dst, which must not be x, to the very bits of [portmath.Exp].
func ExpOfEach(dst, x []float64) { ofEach(dst, x, usualExpKernel, portmath.Exp) }

// Log1pOfEach sets dst, which must not be x, to the very bits of [portmath.Log1p].
func Log1pOfEach(dst, x []float64) { ofEach(dst, x, usualLog1pKernel, portmath.Log1p) }

// ofEach applies a kernel, and then the function itself wherever the kernel gives NaN. Both lists must have room for
// whole blocks, as those from [NewList] have. What dst holds beyond its length is lost.
func ofEach(dst, x []float64, kernel func(dst, x []Lanes), function func(float64) float64) {
	padded := wholeBlocks(len(dst))
	kernel(Blocks(dst[:padded]), Blocks(x[:padded]))
	for i, y := range dst {
		if math.IsNaN(y) {
			dst[i] = function(x[i])
		}
	}
}

// NewList makes a list for [ExpOfEach] and [Log1pOfEach].
func NewList(length int) []float64 { return make([]float64, length, wholeBlocks(length)) }

func wholeBlocks(length int) int { return (length + Width - 1) / Width * Width }

// The usual arguments are those for which portmath has no special case. Any other gives NaN.
const (
	usualExpBelow   = 700
	usualLog1pBelow = 0x1p1000
)

func usualExpGo(dst, x []Lanes) {
	for i, v := range Flat(x[:len(dst)]) {
		Flat(dst)[i] = math.NaN()
		if math.Abs(v) < usualExpBelow {
			Flat(dst)[i] = portmath.Exp(v)
		}
	}
}

func usualLog1pGo(dst, x []Lanes) {
	for i, v := range Flat(x[:len(dst)]) {
		Flat(dst)[i] = math.NaN()
		if -1 < v && v < usualLog1pBelow {
			Flat(dst)[i] = portmath.Log1p(v)
		}
	}
}
