package validation

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// A class says how well a row agrees. It is the heading of the row's part of the page.
type class string

const (
	classReproduced    class = "Reproduced"
	classApproximated  class = "Approximated"
	classNotReproduced class = "Not reproduced"
)

var classes = []class{classReproduced, classApproximated, classNotReproduced}

// A claim is what a comparison declares. A reproduced one has a tolerance with a reason, and the others have a pin.
// Amounts are in the units of the figures compared.
type claim struct {
	class class
	pin   string // the widest gap of the row, as the page prints it

	reason        string
	slack         float64 // the part of the tolerance that is not random
	standardError float64 // of the gap
	ceiling       float64
}

func reproduced(reason string, slack float64) claim {
	return claim{class: classReproduced, reason: reason, slack: slack, ceiling: math.Inf(1)}
}

// exactPeer is for two calculations of one thing with nothing random in either. They differ by their precision alone.
func exactPeer(precision float64) claim { return reproduced("exact peer", precision) }

// rounding is for a figure that is printed to some digits, or read on a grid.
func rounding(most float64) claim { return reproduced("rounding", most) }

// sameYear is for a whole year, which must be equal.
var sameYear = reproduced("whole years", 0)

// monteCarlo is for figures from random draws, given the standard error of their gap.
func monteCarlo(standardError float64) claim {
	c := reproduced("Monte Carlo", 0)
	c.standardError = standardError
	return c
}

func (c claim) plusRounding(most float64) claim {
	c.reason += ", rounding"
	c.slack += most
	return c
}

// atMost keeps a tolerance from growing with an error that is itself estimated.
func (c claim) atMost(ceiling float64) claim {
	c.ceiling = ceiling
	return c
}

// allowed gives the tolerance in a row of some comparisons. One alone may be three standard errors off, which chance
// exceeds once in 370. Several share that chance (Bonferroni's rule).
func (c claim) allowed(comparisons int) float64 {
	z := -distuv.UnitNormal.Quantile(distuv.UnitNormal.CDF(-3) / float64(comparisons))
	return min(z*c.standardError+c.slack, c.ceiling)
}

// approximated is for a comparison on stand-in inputs, or with a figure of unknown error. The pin is our own result: it
// shows that nothing has changed, and not that the result is right.
func approximated(pin string) claim { return claim{class: classApproximated, pin: pin} }

// notReproduced is for a figure that we miss. The page gives the cause.
func notReproduced(pin string) claim { return claim{class: classNotReproduced, pin: pin} }

// shareError is the standard error of a share p of n draws.
func shareError(p, n float64) float64 { return math.Sqrt(p * (1 - p) / n) }

// medianError is the standard error of the median of n draws, from their quartiles. The factor is the normal
// distribution's.
func medianError(lower, upper, n float64) float64 { return 0.93 * (upper - lower) / math.Sqrt(n) }

// drawsOfGap is the number of draws at which one run has the error of the gap between two, of n and m draws.
func drawsOfGap(n, m float64) float64 { return 1 / (1/n + 1/m) }
