package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// HockeyStick rises in a straight line from the origin to its plateau: R = plateau · min(1, S / breakpoint).
type HockeyStick struct{ Breakpoint, Plateau dist.Quantity }

// hockeyStickAt is the curve of HockeyStick at one SSB.
func hockeyStickAt(ssb, breakpoint, plateau float64) float64 {
	if ssb >= breakpoint {
		return plateau
	}
	return plateau * ssb / breakpoint
}

// Random implements Model.
func (m HockeyStick) Random() bool { return anyRandom(m.Breakpoint, m.Plateau) }

// Sampler implements Model.
func (m HockeyStick) Sampler(site dist.Site) Sampler {
	drawBreakpoint := Parameter(m.Breakpoint, site, "breakpoint")
	drawPlateau := Parameter(m.Plateau, site, "plateau")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		breakpoint := drawBreakpoint(first, year)
		plateau := drawPlateau(first, year)
		for i := range recruits {
			recruits[i] = hockeyStickAt(ssb[i], breakpoint[i], plateau[i])
		}
	}
}

func (m HockeyStick) curve(value func(dist.Quantity) float64) func(float64) float64 {
	breakpoint := value(m.Breakpoint)
	plateau := value(m.Plateau)
	return func(ssb float64) float64 { return hockeyStickAt(ssb, breakpoint, plateau) }
}
