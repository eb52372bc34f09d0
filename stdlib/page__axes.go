package stdlib

import (
	"github.com/stockplan/stockplan/internal/render/figure"
)

func (p *composer) ssbAxis() figure.Axis { return figure.Amount(p.inBiomass("SSB")) }

func (p *composer) recruitsAxis() figure.Axis {
	return figure.Amount("Recruits (" + p.numbersUnit + ")")
}

func fishingAxis() figure.Axis { return figure.Amount("F (per year)") }

// limitLine marks a limit of SSB.
func limitLine(ssb float64, colour figure.Colour) figure.Mark {
	return figure.Level{Label: "Limit", Y: ssb, Style: figure.Style{Colour: colour, Dash: figure.DashDot}}
}
