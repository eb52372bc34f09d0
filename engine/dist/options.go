package dist

import (
	"errors"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Options are common to the families of distribution. The zero value draws
// afresh each year, without limits, on the site's stream.
type Options struct {
	// PerTrajectory draws once for all years.
	PerTrajectory bool
	// Rho makes the underlying normal a stationary AR(1) series:
	// z[t] = ρ·z[t−1] + √(1 − ρ²)·ε[t].
	Rho Quantity
	// LastResidual starts that series from a known residual in the year before
	// the site's first: on the log scale for a lognormal, the natural for a normal.
	LastResidual Quantity
	// Truncate draws within a range, and Clip moves a draw to its nearer end.
	Truncate, Clip *Range
	// ClipSD, unless 0, clips the underlying normal at so many standard deviations.
	ClipSD float64
	// Stream, unless empty, takes the place of the site's.
	Stream string
}

// A Range includes its ends, which may be infinite.
type Range struct{ Low, High float64 }

func everything() Range  { return Range{math.Inf(-1), math.Inf(1)} }
func nonNegative() Range { return Range{0, math.Inf(1)} }

// orEverything takes no range to mean no limit.
func (r *Range) orEverything() Range {
	if r == nil {
		return everything()
	}
	return *r
}

func (r Range) clamp(x float64) float64 { return min(max(x, r.Low), r.High) }

func (o Options) check() error {
	truncate := o.Truncate.orEverything()
	clip := o.Clip.orEverything()
	switch {
	case !(truncate.Low < truncate.High):
		return fmt.Errorf("truncate runs from %v to %v; its low end must be below its high end", truncate.Low,
			truncate.High)
	case !(clip.Low <= clip.High):
		return fmt.Errorf("clip runs from %v to %v; put the low end first", clip.Low, clip.High)
	case !(o.ClipSD >= 0 && portmath.Finite(o.ClipSD)):
		return fmt.Errorf("clip_sd is %v, but must be above 0", o.ClipSD)
	case o.Rho == nil && o.LastResidual != nil:
		return errors.New("last_residual has no effect without rho; add rho or remove it")
	case o.Rho != nil && o.PerTrajectory:
		return errors.New(
			`rho links one year's draw to the next, but per = "trajectory" draws only once; remove one of them`)
	case o.Rho == nil:
		return nil
	}
	return errors.Join(
		checkParameter("rho", o.Rho, "between -1 and 1", func(low, high float64) bool {
			return low >= -1 && high <= 1 && low < 1 && high > -1
		}),
		checkFinite("last_residual", o.LastResidual))
}

// checkParameter makes sure that all values q can take at each age are allowed. A nil q passes.
func checkParameter(name string, q Quantity, must string, allowed func(low, high float64) bool) error {
	if q == nil {
		return nil
	}
	shape := q.Shape()
	for age := range max(shape.Ages, 1) {
		low, high := q.Bounds(age)
		if allowed(low, high) && low < math.Inf(1) && high > math.Inf(-1) {
			continue
		}
		switch name := nameAt(name, shape, age); {
		case !(low < high):
			return fmt.Errorf("%s is %v, but must be %s", name, low, must)
		case shape.ByTrajectory:
			return fmt.Errorf("%s can be anything from %v to %v, but must be %s; give it clip or truncate", name,
				low, high, must)
		default:
			return fmt.Errorf("%s runs from %v to %v over the years, but must be %s", name, low, high, must)
		}
	}
	return nil
}

// nameAt names one value of a parameter that may be a list.
func nameAt(name string, shape Shape, age int) string {
	if shape.Ages == 0 {
		return name
	}
	return fmt.Sprintf("value %d of %s", age+1, name)
}

func checkFinite(name string, q Quantity) error {
	return checkParameter(name, q, "a finite number", func(low, high float64) bool { return low <= high })
}

func checkNonNegative(name string, q Quantity) error {
	return checkParameter(name, q, "0 or more", func(low, _ float64) bool { return low >= 0 })
}

// checkPositive lets a distribution approach 0, as a lognormal does.
func checkPositive(name string, q Quantity) error {
	return checkParameter(name, q, "above 0", func(low, high float64) bool {
		return low > 0 || low == 0 && high > 0 && q.Shape().ByTrajectory
	})
}

// splitCovariance gives the standard deviations, and the Cholesky factor of the
// correlations. The matrix may be singular, as when an age is known exactly or
// two ages move as one.
func splitCovariance(covariance [][]float64) (sd []float64, factor [][]float64, err error) {
	n := len(covariance)
	if n == 0 {
		return nil, nil, errors.New("covariance is empty")
	}
	for i, row := range covariance {
		if len(row) != n {
			return nil, nil, fmt.Errorf("covariance must be square, but it has %d rows and row %d has %d values", n,
				i+1, len(row))
		}
		if !(row[i] >= 0 && portmath.Finite(row[i])) {
			return nil, nil, fmt.Errorf("row %d of covariance has a variance of %v, but a variance must be 0 or more",
				i+1, row[i])
		}
		sd = append(sd, math.Sqrt(row[i]))
	}
	correlation := make([][]float64, n)
	for i := range n {
		correlation[i] = make([]float64, n)
		for j := range i {
			below := covariance[i][j]
			above := covariance[j][i]
			most := float64(sd[i] * sd[j])
			switch {
			case !(math.Abs(below-above) <= 1e-6*most):
				return nil, nil, fmt.Errorf("covariance must be symmetric, but row %d, column %d is %v and row %d, "+
					"column %d is %v", i+1, j+1, below, j+1, i+1, above)
			case math.Abs(below) > most*(1+1e-9):
				return nil, nil, fmt.Errorf(
					"row %d, column %d of covariance is %v, which implies a correlation beyond ±1", i+1, j+1, below)
			case below != 0:
				correlation[i][j] = below / most
			}
		}
		correlation[i][i] = 1 + 1e-10 // lets a singular matrix through
	}
	factor, ok := portmath.Cholesky(correlation)
	if !ok {
		return nil, nil, errors.New("covariance is not positive semi-definite, so no distribution has it; " +
			"if it was rounded, give it more digits")
	}
	return sd, factor, nil
}
