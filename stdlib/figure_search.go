package stdlib

import (
	"github.com/stockplan/stockplan/internal/document"
	"github.com/stockplan/stockplan/internal/figure"
)

// searches draws the values that each search tried, in order.
func (p *composer) searches(of []subject) []document.Figure {
	var panels []figure.Panel
	for _, s := range built[*solve](of) {
		outcome, err := s.value.outcome.Get(p.c)
		p.ok(err)
		path := figure.Line{Style: figure.Style{Colour: figure.Grey}, Weight: figure.Thin}
		tried := map[bool]*figure.Points{true: {Label: "The condition holds"}, false: {Label: "It fails", Colour: figure.Vermilion, Open: true}}
		for i, try := range outcome.Path {
			points := tried[try.Holds]
			points.X, points.Y = append(points.X, float64(i+1)), append(points.Y, try.Value)
			path.X, path.Y = append(path.X, float64(i+1)), append(path.Y, try.Value)
		}
		panel := figure.Panel{Title: s.name, Note: s.value.aim() + ": none found", Marks: []figure.Mark{path, *tried[true], *tried[false]}}
		if outcome.Found {
			panel.Note = s.value.aim() + ": " + document.Rounded(outcome.Value)
			panel.Marks = append(panel.Marks, figure.Level{Label: "Answer", Y: outcome.Value, Style: figure.Style{Colour: figure.Green, Dash: figure.Dashed}})
		}
		panels = append(panels, panel)
	}
	return panelled("search", "Path of the search", figure.Axis{Label: "Try", Format: figure.Whole, Free: true}, figure.Axis{Label: "Value tried", Free: true},
		"Every try uses the same random draws.", panels)
}
