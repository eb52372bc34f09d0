package reference

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func perRecruitOffer() page.Offer {
	return page.Offer{Figures: []page.FigureKind{
		{Name: "per_recruit", Needs: "a per_recruit block", Section: page.PerRecruitSection, Draw: drawPerRecruit},
	}}
}

// drawPerRecruit draws yield and SSB per recruit, each as a share of its greatest, so that they need no unit of weight.
func drawPerRecruit(p *page.Composer, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	for _, r := range page.WithValues[*perRecruit](of) {
		grid := r.Value.grid
		schedule := r.Value.schedule
		yields := page.ValuesAt(grid, func(f float64) float64 { return schedule.PerRecruit(f).Yield })
		greatest := slices.Max(yields)
		unfished := schedule.PerRecruit(0).SSB
		yieldShares := page.ValuesAt(yields, func(yield float64) float64 { return yield / greatest })
		ssbShares := page.ValuesAt(grid, func(f float64) float64 { return schedule.PerRecruit(f).SSB / unfished })
		marks := []figure.Mark{
			figure.Line{Label: p.Say("Yield, of the greatest shown"), X: grid, Y: yieldShares},
			figure.Line{Label: p.Say("SSB, of the unfished"), X: grid, Y: ssbShares, Style: figure.Nth(1)},
		}
		for i, point := range []perRecruitPoint{r.Value.f01, r.Value.fmax} {
			if f, ok := point.atMean.(eval.Number); ok && f.X <= slices.Max(grid) {
				marks = append(marks, figure.Upright{Label: []string{p.Say("F0.1"), p.Say("Fmax")}[i], X: f.X,
					Style: figure.Style{Colour: figure.Ink, Dash: figure.Dashed + figure.Dash(i)}})
			}
		}
		panel := figure.Panel{Title: p.Own(r.Name), Marks: marks}
		if who := r.Value.fishery; who.hasFleets() {
			panel.Note = p.Say(who.phrases().note)
		}
		panels = append(panels, panel)
	}
	title := p.SayOfSSB("Yield and spawning biomass per recruit", "Yield and spawning output per recruit")
	return p.FiguresOf("per-recruit", title, p.FishingAxis(),
		figure.Axis{Label: p.Say("Share"), Format: figure.Percent, Zero: true},
		p.Say("Every input is at its mean."), panels)
}
