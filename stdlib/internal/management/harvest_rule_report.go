package management

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func harvestRuleOffer() page.Offer {
	return page.Offer{Figures: []page.FigureKind{
		{Name: "harvest_rule", Needs: "a harvest_rule block", Section: page.HarvestRuleSection, Draw: drawHarvestRules},
	}}
}

// drawHarvestRules draws the rules that give an F in one figure, those that give an SPR in another, and those that give
// a catch in a third. A rule with some tiers that give a catch is in two.
func drawHarvestRules(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	rules := page.WithValues[*harvest.Rule](of)
	samples := make([]ruleSample, len(rules))
	lastSamples := make([]ruleSample, len(rules))
	anyVaries := false
	for i, r := range rules {
		samples[i], lastSamples[i] = sampleRule(r.Value, simulation.SettingsOf(p.Context).Sampling)
		anyVaries = anyVaries || r.Value.Reference != nil || varyingAmounts(r.Value) != nil
		rules[i].Value = samples[i].median()
	}
	colours := colourTiers(rules)
	anyMixesUnits, anyScalesCatch := false, false
	top := 0.0 // the highest SSB drawn
	for _, r := range rules {
		top = max(top, 1.25*r.Value.Tiers[len(r.Value.Tiers)-1].From)
		anyMixesUnits = anyMixesUnits || mixesUnits(r.Value)
		anyScalesCatch = anyScalesCatch || scalesCatch(r.Value)
	}
	if top == 0 {
		top = 1.25 * scaleOfSSB(p, rules)
	}
	for _, axis := range []ruleAxis{fAxis, sprAxis, catchAxis} {
		isCatch := axis == catchAxis
		var panels []figure.Panel
		for i, r := range rules {
			if axis.shows(r.Value) {
				marks := slices.Concat(colours.zones(p, r.Value, top),
					ruleMarks(p, samples[i], lastSamples[i], isCatch, top))
				panels = append(panels, figure.Panel{Title: p.Own(r.Name), Marks: marks})
			}
		}
		y := p.FishingAxis()
		if isCatch {
			y = figure.Amount(p.WithBiomassUnit(p.Say("Catch")))
		}
		caption := p.Say("The line is what the rule allows at each SSB. Shading marks the tiers.")
		if axis == sprAxis {
			y = figure.Amount(p.Say("F / F at the rule's SPR"))
			caption += " " + p.Say("The SPR is that of the highest tier that gives one. "+
				"A tier with another SPR, or an F above 0, has no line, as it depends on the stock.")
		}
		if anyVaries {
			caption += " " +
				p.Say("Where a reference or a tier's value is drawn, the line and the tiers are at its median, "+
					"and the band holds 90% of the simulated futures.")
		}
		if anyMixesUnits {
			caption += " " + words.If(isCatch,
				p.Say("Where there is no line, the tier sets an F instead."),
				p.Say("Where there is no line, the tier sets a catch instead."))
		}
		if anyScalesCatch && !isCatch {
			caption += " " +
				p.Say("Where a tier scales the catch, the line is its F times the share of the catch that is allowed.")
		}
		figures = append(figures,
			p.FiguresOf("harvest-rule", p.Say("Harvest rule"), p.SSBAxis(), y, caption, panels)...)
	}
	return figures
}

// scaleOfSSB gives a typical SSB for rules that have no boundary to take one from: their highest reference, or else the
// highest SSB at which a projection ends. It is 0 if the plan has neither.
func scaleOfSSB(p *page.Composer, rules []page.Named[*harvest.Rule]) (scale float64) {
	for _, r := range rules {
		given := r.Block.Body.Inputs()["reference"]
		if given == nil || eval.Equal(given, eval.Num(1)) {
			continue
		}
		if level, err := simulation.LevelType(quantity.AboveZero).Decode(p.Context, given); err == nil {
			scale = max(scale, level.SSB)
		}
	}
	if scale > 0 || len(rules) == 0 {
		return scale
	}
	for _, projection := range page.WithValues[interface{ Simulation() *simulation.Simulation }](p.All("projection")) {
		v, err := projection.Value.Simulation().LastMedian(p.Context, project.SSB)
		p.AddError(err)
		median, _ := v.(eval.Number)
		scale = max(scale, median.X)
	}
	return scale
}

// A ruleAxis is what one figure of harvest rules shows against SSB.
type ruleAxis int

const (
	fAxis   ruleAxis = iota
	sprAxis          // F as a multiple of that at an SPR
	catchAxis
)

// shows reports whether a rule belongs in the figure.
func (axis ruleAxis) shows(rule *harvest.Rule) bool {
	has := slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.IsCatch == (axis == catchAxis) })
	return has && (axis == catchAxis || hasSPR(rule) == (axis == sprAxis))
}

func mixesUnits(rule *harvest.Rule) bool {
	return slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.IsCatch != rule.Tiers[0].IsCatch })
}

func scalesCatch(rule *harvest.Rule) bool {
	return slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.ScaleCatch })
}

// tierColours gives a tier of one name the same colour in every panel. It is nil if there are more names than colours.
type tierColours map[string]figure.Colour

func colourTiers(rules []page.Named[*harvest.Rule]) tierColours {
	palette := []figure.Colour{figure.Vermilion, figure.Orange, figure.Green, figure.Sky, figure.Purple}
	colours := tierColours{}
	for _, r := range rules {
		for _, tier := range r.Value.Tiers {
			if _, known := colours[tier.Name]; known {
				continue
			}
			if len(colours) == len(palette) {
				return nil
			}
			colours[tier.Name] = palette[len(colours)]
		}
	}
	return colours
}

// zone shades a tier. Without colours, the tiers are grey and blue in turn, and none is in the legend.
func (colours tierColours) zone(p *page.Composer, rule *harvest.Rule, i int, to float64) figure.Zone {
	tier := rule.Tiers[i]
	name := p.Own(tier.Name)
	if colours == nil && i%2 == 1 {
		return figure.Zone{Name: name, From: tier.From, To: to, Colour: figure.Sky}
	}
	if colours == nil {
		return figure.Zone{Name: name, From: tier.From, To: to, Colour: figure.Grey}
	}
	label := words.If(tier.Closed, p.Say("%s (closed)", name), name)
	if len(rule.Tiers) == 1 {
		name = "" // the legend has it, and the rule's line would cross it
	}
	return figure.Zone{Label: label, Name: name, From: tier.From, To: to, Colour: colours[tier.Name]}
}

func (colours tierColours) zones(p *page.Composer, rule *harvest.Rule, top float64) (marks []figure.Mark) {
	for i := range rule.Tiers {
		marks = append(marks, colours.zone(p, rule, i, tierEnd(rule, i, top)))
	}
	return marks
}

// tierEnd is the SSB up to which a tier is drawn.
func tierEnd(rule *harvest.Rule, i int, top float64) float64 {
	if i+1 < len(rule.Tiers) {
		return rule.Tiers[i+1].From
	}
	return cmp.Or(top, 1)
}

// ruleMarks draws a rule at its medians, with a band if its trajectories differ. If it changes by year, last is the
// rule after its last change.
func ruleMarks(p *page.Composer, first, last ruleSample, isCatch bool, top float64) (marks []figure.Mark) {
	line := ruleLine(first.median(), isCatch, top)
	band := figure.Band{X: line.X, Colour: figure.Ink}
	differs := false
	for _, ssb := range line.X {
		low, high := first.rangeAt(ssb, isCatch)
		band.Low = append(band.Low, low)
		band.High = append(band.High, high)
		differs = differs || low < high
	}
	if differs {
		marks = append(marks, band)
	}
	if last == nil {
		return append(marks, line)
	}
	later := ruleLine(last.median(), isCatch, top)
	line.Label = p.Say("In the first year")
	later.Label = p.Say("After the last change")
	later.Dash = figure.Dashed
	return append(marks, line, later)
}

func ruleLine(rule *harvest.Rule, isCatch bool, top float64) (line figure.Line) {
	for i, tier := range rule.Tiers {
		end := tierEnd(rule, i, top)
		for _, step := range page.StepsUpTo(end-tier.From, 20) {
			ssb := min(tier.From+step, math.Nextafter(end, 0))
			advice := rule.Advise(ssb)
			allowed := math.NaN()
			if advice.IsCatch == isCatch {
				allowed = advice.Value * advice.Scale
			}
			line.X = append(line.X, ssb)
			line.Y = append(line.Y, allowed)
		}
	}
	return line
}
