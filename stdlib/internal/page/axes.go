package page

import (
	"github.com/stockplan/stockplan/internal/render/figure"
)

func (p *Composer) SSBAxis() figure.Axis { return figure.Amount(p.WithBiomassUnit("SSB")) }

func (p *Composer) RecruitsAxis() figure.Axis {
	return figure.Amount("Recruits (" + p.numbersUnit + ")")
}

func FishingAxis() figure.Axis { return figure.Amount("F (per year)") }

// LimitLine marks a limit of SSB.
func LimitLine(ssb float64, colour figure.Colour) figure.Mark {
	return figure.Level{Label: "Limit", Y: ssb, Style: figure.Style{Colour: colour, Dash: figure.DashDot}}
}
