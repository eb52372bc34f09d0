package mcmc

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A metric is the change of coordinates x = origin + L⁻ᵀ·z, where L·Lᵀ is the density's mean curvature.
type metric struct {
	origin        []float64
	rows, columns []float64 // the triangle of L⁻¹, kept both ways so that both products run along memory
}

func (m metric) position(x, z []float64) {
	vec.UpperTimes(x, m.columns, z)
	for i, origin := range m.origin {
		x[i] += origin
	}
}

// transformGradient turns a gradient in x into the gradient in z.
func (m metric) transformGradient(inZ, inX []float64) { vec.LowerTimes(inZ, m.rows, inX) }

// A curvature averages minus the Hessian of the log density over points of the warm-up.
//
// A few dozen Hessians give a good dense metric. The usual covariance of the draws would need
// many times more draws than there are parameters.
type curvature struct {
	sum    [][]float64
	points int
}

func newCurvature(n int) *curvature {
	c := &curvature{sum: make([][]float64, n)}
	for i := range c.sum {
		c.sum[i] = make([]float64, n)
	}
	return c
}

// measure adds the curvature at a point, by forward differences of the gradient.
func (c *curvature) measure(density Density, at []float64) {
	const h = 1e-6
	x := slices.Clone(at)
	here := make([]float64, len(at))
	there := make([]float64, len(at))
	density(x, here)
	for i, row := range c.sum {
		x[i] += h
		density(x, there)
		x[i] = at[i]
		for j := range row {
			if change := (here[j] - there[j]) / h; portmath.Finite(change) {
				row[j] += change
			}
		}
	}
	c.points++
}

// metric factorises the mean curvature. Far from the mode that may not be positive
// definite, and the diagonal is then raised until it safely is.
func (c *curvature) metric(origin []float64) metric {
	lower, ok := portmath.Cholesky(c.mean(0))
	for ridge := 1.0 / 256; !ok && ridge < 1e12; ridge *= 2 {
		if _, ok = portmath.Cholesky(c.mean(ridge)); ok {
			lower, ok = portmath.Cholesky(c.mean(2 * ridge))
		}
	}
	if !ok {
		lower, _ = portmath.Cholesky(newCurvature(len(origin)).mean(0))
	}
	return invert(lower, origin)
}

// mean gives the lower triangle of the symmetrised mean, its diagonal made positive and raised by a share.
func (c *curvature) mean(ridge float64) [][]float64 {
	const flattest = 1e-4 // a scale of 100, for a coordinate along which the density is straight here
	mean := make([][]float64, len(c.sum))
	for i := range mean {
		mean[i] = make([]float64, i+1)
		for j := range mean[i] {
			mean[i][j] = (c.sum[i][j] + c.sum[j][i]) / float64(2*max(c.points, 1))
		}
		mean[i][i] = max(math.Abs(mean[i][i]), flattest) * (1 + ridge)
	}
	return mean
}

func invert(lower [][]float64, origin []float64) metric {
	n := len(lower)
	size := n * (n + 1) / 2
	m := metric{origin: slices.Clone(origin), rows: make([]float64, size), columns: make([]float64, size)}
	rest := m.columns
	for j := range n {
		column := rest[:n-j]
		rest = rest[n-j:]
		column[0] = 1 / lower[j][j]
		for i := j + 1; i < n; i++ {
			column[i-j] = -vec.Inner(lower[i][j:i], column) / lower[i][i]
		}
		for i := j; i < n; i++ {
			m.rows[i*(i+1)/2+j] = column[i-j]
		}
	}
	return m
}
