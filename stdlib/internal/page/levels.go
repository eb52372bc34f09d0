package page

import (
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// LimitLine marks a limit of SSB.
func LimitLine(limit simulation.Level, colour figure.Colour) figure.Mark {
	return LevelLine("Limit", limit, figure.Style{Colour: colour, Dash: figure.DashDot})
}

// LevelLine marks a reference point. A drawn one is marked at its median, and its label says so.
func LevelLine(label string, level simulation.Level, style figure.Style) figure.Level {
	if level.Drawn() != nil {
		label += " (median)"
	}
	return figure.Level{Label: label, Y: level.SSB, Style: style}
}

// LevelCell shows a reference point in a table.
func LevelCell(level simulation.Level) document.Cell {
	cell := document.Number(level.SSB)
	if level.Drawn() != nil {
		cell.Aside = "(" + DrawsOf(level) + ")"
	}
	return cell
}

// FormatLevel writes a reference point with its unit.
func (c *Composer) FormatLevel(level simulation.Level) string {
	if level.Drawn() == nil {
		return c.FormatSSB(level.SSB)
	}
	return c.FormatSSB(level.SSB) + " (" + DrawsOf(level) + ")"
}

// DrawsOf gives the words that stand beside the median of a drawn level.
func DrawsOf(level simulation.Level) string {
	return "median; 90% from " + document.Rounded(level.Low) + " to " + document.Rounded(level.High)
}
