package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// search minimises the sum of squared log residuals, which maximises the lognormal likelihood.
// It looks over a grid, then descends from the best few points in the logs of the free parameters.
type search struct {
	form    Form
	ssb     []float64
	logR    []float64
	regions []region
	free    []int
}

// point is a set of parameters and its sum of squares.
type point struct {
	values    []float64
	squares   float64
	converged bool
}

const (
	descents = 6   // starts from which to descend
	maxSteps = 500 // steps in one descent
)

// optimum finds the best values of the parameters that are not held.
func optimum(form Form, d Data, held Held) point {
	s := search{form: form, ssb: d.SSB, logR: logs(d.Recruits)}
	if form.solve != nil {
		p := s.at(form.solve(d, held))
		p.converged = true
		return p
	}
	for i, p := range form.parameters {
		if v, ok := held[p.name]; ok {
			s.regions = append(s.regions, region{v, v, 1, v, v})
		} else {
			s.regions = append(s.regions, p.region(d.extent()))
			s.free = append(s.free, i)
		}
	}
	starts := s.grid(nil)
	slices.SortStableFunc(starts, bySquares)
	starts = s.distinctStarts(starts)
	for i := range starts {
		starts[i] = s.descend(starts[i])
	}
	return slices.MinFunc(starts, bySquares)
}

// distinctStarts keeps the first few starts that differ in the most finely gridded parameter, which places the bend of
// the curve. The very best starts tend to be neighbours, which would all descend to one optimum.
func (s search) distinctStarts(starts []point) (kept []point) {
	byStarts := func(a, b region) int { return cmp.Compare(a.starts, b.starts) }
	finest := slices.Index(s.regions, slices.MaxFunc(s.regions, byStarts))
	for _, start := range starts {
		seen := func(p point) bool { return p.values[finest] == start.values[finest] }
		if len(kept) < descents && !slices.ContainsFunc(kept, seen) {
			kept = append(kept, start)
		}
	}
	return kept
}

func bySquares(a, b point) int { return cmp.Compare(a.squares, b.squares) }

// grid gives every start whose first parameters are those given.
func (s search) grid(first []float64) []point {
	if len(first) == len(s.regions) {
		return []point{s.at(s.rescaled(first))}
	}
	var points []point
	r := s.regions[len(first)]
	for i := range r.starts {
		v := r.low * portmath.Pow(r.high/r.low, float64(i)/float64(max(r.starts-1, 1)))
		points = append(points, s.grid(append(slices.Clone(first), v))...)
	}
	return points
}

// rescaled moves a start up or down until its residuals have a mean of zero.
func (s search) rescaled(values []float64) []float64 {
	by := portmath.Exp(portmath.Mean(s.form.residuals(values, s.ssb, s.logR)))
	for _, i := range s.free {
		if s.form.parameters[i].scales {
			values[i] = s.regions[i].clamp(values[i] * by)
		}
	}
	return values
}

func (r region) clamp(v float64) float64 { return min(max(v, r.least), r.most) }

func (s search) at(values []float64) point {
	residuals := s.form.residuals(values, s.ssb, s.logR)
	squares := portmath.Dot(residuals, residuals)
	if math.IsNaN(squares) {
		squares = math.Inf(1)
	}
	return point{values: values, squares: squares}
}

// descend is the method of Levenberg and Marquardt. It has converged when no step, however short, gains anything.
func (s search) descend(p point) point {
	damping := 1e-3
	for range maxSteps {
		curvature, gradient := s.normalEquations(p.values)
		next := s.step(p, curvature, gradient, damping)
		for next.squares >= p.squares && damping < 1e9 {
			damping *= 10
			next = s.step(p, curvature, gradient, damping)
		}
		if !(next.squares < p.squares*(1-1e-14)) {
			p = slices.MinFunc([]point{p, next}, bySquares)
			p.converged = !math.IsInf(p.squares, 0)
			return p
		}
		p = next
		damping = max(damping/10, 1e-15)
	}
	return p
}

// normalEquations gives JᵀJ and Jᵀr over the free parameters. One that presses against its limit is left out.
func (s search) normalEquations(values []float64) (curvature [][]float64, gradient []float64) {
	n := len(s.free)
	curvature = make([][]float64, n)
	gradient = make([]float64, n)
	for i := range curvature {
		curvature[i] = make([]float64, n)
	}
	slope := make([]float64, len(values))
	for k, ssb := range s.ssb {
		residual := s.logR[k] - s.form.logMedian(values, ssb, slope)
		for i, pi := range s.free {
			gradient[i] += float64(slope[pi] * residual)
			for j, pj := range s.free {
				curvature[i][j] += float64(slope[pi] * slope[pj])
			}
		}
	}
	for i, pi := range s.free {
		r := s.regions[pi]
		if values[pi] <= r.least && gradient[i] < 0 || values[pi] >= r.most && gradient[i] > 0 {
			gradient[i] = 0
			for j := range n {
				curvature[i][j], curvature[j][i] = 0, 0
			}
		}
	}
	return curvature, gradient
}

func (s search) step(from point, curvature [][]float64, gradient []float64, damping float64) point {
	values := slices.Clone(from.values)
	for i, move := range solveDamped(curvature, gradient, damping) {
		pi := s.free[i]
		values[pi] = s.regions[pi].clamp(values[pi] * portmath.Exp(move))
	}
	return s.at(values)
}

// solveDamped solves (a + damping·I) x = b by Gauss-Jordan elimination. The matrix is positive definite, so needs no
// pivoting.
func solveDamped(a [][]float64, b []float64, damping float64) []float64 {
	rows := make([][]float64, len(b))
	for i := range rows {
		rows[i] = append(slices.Clone(a[i]), b[i])
		rows[i][i] += damping
	}
	for i, pivot := range rows {
		for j, row := range rows {
			if j == i {
				continue
			}
			by := row[i] / pivot[i]
			for k := range row {
				row[k] -= float64(by * pivot[k])
			}
		}
	}
	x := make([]float64, len(b))
	for i, row := range rows {
		x[i] = row[len(b)] / row[i]
	}
	return x
}
