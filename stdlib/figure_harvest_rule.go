package stdlib

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/internal/document"
	"github.com/stockplan/stockplan/internal/figure"
)

// harvestRules draws the rules that give an F in one figure, and those that give a catch in another. A rule with tiers
// of both sorts is in both.
func (p *composer) harvestRules(of []subject) (figures []document.Figure) {
	rules, top := built[*harvest.Rule](of), 0.0
	for _, r := range rules {
		top = max(top, 1.25*r.value.Tiers[len(r.value.Tiers)-1].From)
	}
	for _, isCatch := range []bool{false, true} {
		var panels []figure.Panel
		zones := tierColours{}
		for _, r := range rules {
			if slices.ContainsFunc(r.value.Tiers, func(t harvest.Tier) bool { return t.IsCatch == isCatch }) {
				panels = append(panels, figure.Panel{Title: r.name, Marks: zones.ruleMarks(r.value, isCatch, top)})
			}
		}
		y := fishingAxis()
		if isCatch {
			y = figure.Amount(p.inBiomass("Catch"))
		}
		caption := "The line is what the rule allows at each SSB. Shading marks the tiers."
		if slices.ContainsFunc(rules, func(r named[*harvest.Rule]) bool { return scalesCatch(r.value) }) && !isCatch {
			caption += " Where a tier scales the catch, the line is its F times the share of the catch that is allowed."
		}
		figures = append(figures, panelled("harvest-rule", "Harvest rule", p.ssbAxis(), y, caption, panels)...)
	}
	return figures
}

func scalesCatch(rule *harvest.Rule) bool {
	return slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.ScaleCatch })
}

// tierColours gives a tier of one name the same colour in every panel.
type tierColours map[string]figure.Colour

// zone shades a tier. More tiers than colours are striped instead, and go unnamed.
func (colours tierColours) zone(rule *harvest.Rule, i int, to float64) figure.Zone {
	palette := []figure.Colour{figure.Vermilion, figure.Orange, figure.Green, figure.Sky, figure.Purple}
	tier := rule.Tiers[i]
	label := tier.Name
	if tier.Closed {
		label += " (closed)"
	}
	if _, known := colours[label]; !known && len(colours) < len(palette) && len(rule.Tiers) <= len(palette) {
		colours[label] = palette[len(colours)]
	}
	if colour, known := colours[label]; known {
		return figure.Zone{Label: label, From: tier.From, To: to, Colour: colour}
	} else if i%2 == 1 {
		to = tier.From
	}
	return figure.Zone{From: tier.From, To: to, Colour: figure.Grey}
}

func (colours tierColours) ruleMarks(rule *harvest.Rule, isCatch bool, top float64) (marks []figure.Mark) {
	line := figure.Line{}
	for i, tier := range rule.Tiers {
		end := top
		if i+1 < len(rule.Tiers) {
			end = rule.Tiers[i+1].From
		} else if top == 0 {
			end = 1
		}
		marks = append(marks, colours.zone(rule, i, end))
		for _, step := range stepsUpTo(end-tier.From, 20) {
			ssb := min(tier.From+step, math.Nextafter(end, 0))
			advice, allowed := rule.Advise(ssb), math.NaN()
			if advice.IsCatch == isCatch {
				allowed = advice.Value * advice.Scale
			}
			line.X, line.Y = append(line.X, ssb), append(line.Y, allowed)
		}
	}
	return append(marks, line)
}
