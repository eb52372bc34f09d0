// Package signal smooths and describes short series: loess, the periodogram and autocorrelation.
// Each follows the conventions of its namesake in R, so that an analyst can check it there.
package signal

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Loess is local polynomial regression with tricube weights, fitted afresh at every point asked for:
// R's loess(y ~ x, span, degree, surface = "direct").
type Loess struct {
	X, Y   []float64
	Span   float64 // the share of the points in each neighbourhood
	Degree int     // 0, 1 or 2
}

// At gives the smoothed value at x. It fails where the neighbourhood holds too few distinct points for the polynomial.
func (l Loess) At(x float64) (float64, error) {
	kernel, err := l.Kernel(x)
	if err != nil {
		return 0, err
	}
	return portmath.Dot(kernel, l.Y), nil
}

// Kernel gives the weight of each Y in the smoothed value at x.
func (l Loess) Kernel(x float64) ([]float64, error) {
	root, offset := l.neighbourhood(x)

	// Gram-Schmidt on the weighted powers of the offset, highest first. What is then left of the constant
	// column, over its squared length, is the row of the least-squares solution that gives the intercept.
	var columns [][]float64
	for power := l.Degree; power >= 0; power-- {
		column := slices.Clone(root)
		for range power {
			for i := range column {
				column[i] *= offset[i]
			}
		}
		before := portmath.Dot(column, column)
		for _, earlier := range columns {
			along := portmath.Dot(column, earlier) / portmath.Dot(earlier, earlier)
			for i := range column {
				column[i] -= float64(along * earlier[i])
			}
		}
		if !(portmath.Dot(column, column) > 1e-20*before) {
			return nil, fmt.Errorf(
				"a span of %g leaves too few of the %d points near %g to fit a polynomial of degree %d",
				l.Span, len(l.X), x, l.Degree)
		}
		columns = append(columns, column)
	}
	kernel := columns[l.Degree]
	length := portmath.Dot(kernel, kernel)
	for i := range kernel {
		kernel[i] *= root[i] / length
	}
	return kernel, nil
}

// neighbourhood gives the square root of each point's weight, and its offset from x in units of the neighbourhood's
// radius.
func (l Loess) neighbourhood(x float64) (root, offset []float64) {
	n := len(l.X)
	root = make([]float64, n)
	offset = make([]float64, n)
	nearest := int(float64(float64(n)*min(l.Span, 1)) + 1e-5) // R's guard against 0.29 * 100 = 28.999…
	if nearest < 1 {
		return root, offset
	}
	distances := make([]float64, n)
	for i := range distances {
		distances[i] = math.Abs(l.X[i] - x)
	}
	slices.Sort(distances)
	radius := distances[nearest-1] * math.Sqrt(max(l.Span, 1))
	for i := range root {
		if math.Abs(l.X[i]-x) < radius {
			offset[i] = (l.X[i] - x) / radius
			u := math.Abs(offset[i])
			w := 1 - float64(u*u*u)
			root[i] = math.Sqrt(w * w * w)
		}
	}
	return root, offset
}
