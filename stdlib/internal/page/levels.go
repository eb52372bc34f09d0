package page

import (
	"cmp"
	"fmt"
	"unicode/utf8"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// TitleOf gives what readers call a block that stands for a level: its title, or a short description, or its name.
func (c *Composer) TitleOf(block *eval.Instance) string { return c.Own(titleOf(block)) }

func titleOf(block *eval.Instance) string {
	const longestDescription = 40
	if block.Body == nil {
		return ""
	}
	if title, ok := block.Body.Inputs()["title"].(eval.Text); ok && title.S != "" {
		return title.S
	}
	description := block.Body.Description()
	if description != "" && block.Key == nil && utf8.RuneCountInString(description) <= longestDescription {
		return description
	}
	if block.Key == nil {
		return words.AsHeading(block.Node.Label)
	}
	return words.AsHeading(block.Node.Label) + ": " + *block.Key
}

// LimitLine marks a limit of SSB.
func (c *Composer) LimitLine(limit simulation.Level, colour figure.Colour) figure.Mark {
	return c.LevelLine(cmp.Or(c.LimitTitle, c.Say("Limit")), limit, figure.Style{Colour: colour, Dash: figure.DashDot})
}

// LevelLine marks a reference point of SSB. A drawn one is marked at its median, and its label says so.
func (c *Composer) LevelLine(title string, level simulation.Level, style figure.Style) figure.Level {
	label := fmt.Sprintf("%s (%s)", title, c.FormatSSB(level.SSB))
	if level.Drawn() != nil {
		label = c.Say("%s (median %s)", title, c.FormatSSB(level.SSB))
	}
	return figure.Level{Label: label, Y: level.SSB, Style: style}
}

// LevelCell shows a reference point in a table.
func (c *Composer) LevelCell(level simulation.Level) document.Cell {
	cell := c.Number(level.SSB)
	if level.Drawn() != nil {
		cell.Aside = "(" + c.DrawsOf(level) + ")"
	}
	return cell
}

// FormatLevel writes a reference point with its unit.
func (c *Composer) FormatLevel(level simulation.Level) string {
	if level.Drawn() == nil {
		return c.FormatSSB(level.SSB)
	}
	return c.FormatSSB(level.SSB) + " (" + c.DrawsOf(level) + ")"
}

// DrawsOf gives the words that stand beside the median of a drawn level.
func (c *Composer) DrawsOf(level simulation.Level) string {
	return c.Say("median; 90%% from %v to %v", c.Numerals.Rounded(level.Low), c.Numerals.Rounded(level.High))
}
