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
	// AgeRho gives each age its own draw, and makes the underlying normal an AR(1) series over ages:
	// z[a] = ρ·z[a−1] + √(1 − ρ²)·ε[a]. With Rho, it is each year's innovations that are linked so.
	AgeRho Quantity
	// AtAge, unless nil, gives ranges for each age in place of Truncate or Clip. They count as lists.
	AtAge *Limits
}

// A Range includes its ends, which may be infinite.
type Range struct{ Low, High float64 }

func everything() Range { return Range{math.Inf(-1), math.Inf(1)} }

func (r Range) clamp(x float64) float64 { return min(max(x, r.Low), r.High) }

func (o Options) check() error {
	if err := o.limits().check(); err != nil {
		return err
	}
	switch {
	case !(o.ClipSD >= 0 && portmath.Finite(o.ClipSD)):
		return fmt.Errorf("clip_sd is %v, but must be above 0", o.ClipSD)
	case o.Rho == nil && o.LastResidual != nil:
		return errors.New("last_residual has no effect without rho; add rho or remove it")
	case o.Rho != nil && o.PerTrajectory:
		return errors.New(
			`rho links one year's draw to the next, but per = "trajectory" draws only once; remove one of them`)
	case o.AgeRho != nil && o.PerTrajectory && o.AgeRho.Shape().ByYear:
		return errors.New(`age_rho changes by year, but per = "trajectory" draws only once; give it one value`)
	}
	return errors.Join(
		checkAgeRho(o.AgeRho),
		checkParameter("rho", o.Rho, "between -1 and 1", func(low, high float64) bool {
			return low >= -1 && high <= 1 && low < 1 && high > -1
		}),
		checkFinite("last_residual", o.LastResidual))
}
