package scenario

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// An outcome is an option's average catch and risk, as weighted means over the reference models.
type outcome struct {
	option                  string
	catch, risk             float64
	lowestRisk, highestRisk float64 // among those models
}

// dominates reports whether o is as good as another in both catch and risk, and better in one.
func (o outcome) dominates(other outcome) bool {
	return o.catch >= other.catch && o.risk <= other.risk && (o.catch > other.catch || o.risk < other.risk)
}

// outcomes gives each option's outcome, and the scenarios behind them. It gives none if a scenario has no level to
// measure risk against.
func (c *composer) outcomes(models []Model) (outcomes []outcome, behind []scenario) {
	total := 0.0
	for _, model := range models {
		total += model.Weight
	}
	for _, run := range models[0].Runs {
		outcomes = append(outcomes, outcome{option: c.Own(run.Name), lowestRisk: 1})
	}
	for _, model := range models {
		if !model.IsReference {
			continue
		}
		for i, s := range c.scenarios(model.Runs) {
			if threshold, _ := s.threshold(); threshold.SSB == 0 {
				return nil, nil
			}
			risk := c.risk(s).Value
			o := &outcomes[i]
			o.catch += float64(model.Weight / total * c.averageCatch(s, s.decidedYears()))
			o.risk += float64(model.Weight / total * risk)
			o.lowestRisk = min(o.lowestRisk, risk)
			o.highestRisk = max(o.highestRisk, risk)
			behind = append(behind, s)
		}
	}
	return outcomes, behind
}

// tradeOffs draws each evaluation's options by catch and risk, and joins those that no other dominates.
func (c *composer) tradeOffs(of []page.Subject) (figures []document.Figure) {
	for _, evaluation := range page.WithValues[Comparison](of) {
		outcomes, behind := c.outcomes(evaluation.Value.Models())
		if behind == nil {
			continue
		}
		slices.SortStableFunc(outcomes, func(a, b outcome) int { return cmp.Compare(a.risk, b.risk) })
		best := figure.Points{Label: c.Say("Not dominated"), OnBars: true}
		others := figure.Points{Label: c.Say("Dominated"), Colour: figure.Grey, Open: true}
		var marks []figure.Mark
		for _, o := range outcomes {
			points := &best
			if slices.ContainsFunc(outcomes, func(other outcome) bool { return other.dominates(o) }) {
				points = &others
			}
			points.Add(o.option, o.risk, o.catch)
			if o.lowestRisk < o.highestRisk {
				marks = append(marks, figure.Line{
					Label: c.Say("Range of the models"), X: []float64{o.lowestRisk, o.highestRisk},
					Y: []float64{o.catch, o.catch}, Style: figure.Style{Colour: figure.Grey}, Weight: figure.Thin,
				})
			}
		}
		frontier := figure.Line{X: best.X, Y: best.Y, Style: figure.Style{Dash: figure.Dashed}, Weight: figure.Thin}
		marks = append(marks, frontier, best)
		if others.X != nil {
			marks = append(marks, others)
		}
		caption := c.Say("Each point is an option, averaged over the reference models. " +
			"Higher is more catch, and further left is " +
			"safer. An option is dominated if another is better in one of these, and no worse in the other.")
		figures = append(figures, c.FiguresOf(
			"trade-off", c.TitleFor(c.Say("Catch against risk"), evaluation.Subject),
			figure.Axis{Label: c.riskLabel(behind), Format: figure.Percent, Zero: true},
			figure.Axis{Label: c.averageCatchLabel(c.Say("Average catch a year"), behind)},
			c.withSpreadCaveat(caption, behind), page.OnePanel(marks))...)
	}
	return figures
}
