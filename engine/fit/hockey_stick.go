package fit

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// HockeyStick is R = plateau · min(S / breakpoint, 1). Its breakpoint is sought within the observed SSB:
// outside, the likelihood is flat.
func HockeyStick() Form {
	return Form{
		parameters: []parameter{
			{name: "breakpoint", region: func(e extent) region { return region{least: e.minS, most: e.maxS} }},
			scale("plateau"),
		},
		logMedian: func(p []float64, s float64, _ []float64) float64 { return portmath.Log(p[1] * min(s/p[0], 1)) },
		solve:     solveHockeyStick,
	}
}

// solveHockeyStick finds the global optimum. The likelihood has a kink at every observed SSB, which traps a general
// search; but between two neighbouring ones the curve is linear in ln breakpoint and ln plateau, with a closed
// solution.
func solveHockeyStick(d Data, held Held) []float64 {
	h := hockeyStick{logS: logs(d.SSB), logR: logs(d.Recruits)}
	if plateau, ok := held["plateau"]; ok {
		h.held = true
		h.logPlateau = portmath.Log(plateau)
	}
	breakpoint, ok := held["breakpoint"]
	if !ok {
		breakpoint = h.bestBreakpoint(slices.Compact(slices.Sorted(slices.Values(d.SSB))))
	}
	if h.held {
		return []float64{breakpoint, held["plateau"]}
	}
	logPlateau, _ := h.bestPlateau(breakpoint)
	return []float64{breakpoint, portmath.Exp(logPlateau)}
}

type hockeyStick struct {
	logS, logR []float64
	held       bool // whether logPlateau is given
	logPlateau float64
}

func (h hockeyStick) bestBreakpoint(levels []float64) float64 {
	best, least := levels[0], math.Inf(1)
	for i := range len(levels) - 1 {
		breakpoint := h.bestBreakpointBetween(levels[i], levels[i+1])
		if _, squares := h.bestPlateau(breakpoint); squares < least {
			best, least = breakpoint, squares
		}
	}
	return best
}

// bestBreakpointBetween gives the best breakpoint from low to high, two neighbouring SSBs: where the mean ln(R/S)
// of the points on the left meets the mean ln R of those on the right.
func (h hockeyStick) bestBreakpointBetween(low, high float64) float64 {
	var left, right []float64
	logLow := portmath.Log(low)
	for i, logS := range h.logS {
		if logS <= logLow {
			left = append(left, h.logR[i]-logS)
		} else {
			right = append(right, h.logR[i])
		}
	}
	logPlateau := h.logPlateau
	if !h.held {
		logPlateau = portmath.Mean(right)
	}
	return min(max(portmath.Exp(logPlateau-portmath.Mean(left)), low), high)
}

// bestPlateau gives the best ln plateau for a breakpoint, and the sum of squares left.
func (h hockeyStick) bestPlateau(breakpoint float64) (logPlateau, squares float64) {
	logB := portmath.Log(breakpoint)
	implied := make([]float64, len(h.logS))
	for i, logS := range h.logS {
		implied[i] = h.logR[i] - min(logS-logB, 0)
	}
	logPlateau = h.logPlateau
	if !h.held {
		logPlateau = portmath.Mean(implied)
	}
	for _, x := range implied {
		squares += float64((x - logPlateau) * (x - logPlateau))
	}
	return logPlateau, squares
}
