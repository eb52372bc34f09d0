package indicator

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// The years that a figure shows of the real past, and beyond the last real value.
const (
	yearsBehind = 15
	yearsAhead  = 10
)

// shownYears is how many of the projection's years are drawn.
func (p *protocol) shownYears() int {
	return min(len(p.expected.sim.Years()), max(p.lastYear-p.firstYear()+1, 0)+yearsAhead)
}

// draw gives a figure of the envelopes, and one of the chances of an alarm.
func (p *protocol) draw(report *page.Composer, s page.Subject) []document.Figure {
	o, err := p.outlook(report.Context)
	power, powerErr := p.power(report.Context)
	if !report.Succeeded(cmp.Or(err, powerErr)) {
		return nil
	}
	var panels []figure.Panel
	for k, survey := range p.surveys {
		panels = append(panels,
			figure.Panel{Title: report.Own(survey.Name), Marks: p.envelopeMarks(report, survey, o.envelopes[k])})
	}
	index := figure.Amount(report.Say("Index"))
	index.Free = true
	envelopes := report.FiguresOf("envelope", report.TitleFor(report.Say("Surveys against their projected index"), s),
		report.Years(), index, report.Say("The envelope includes the survey's error."), panels)

	lines := p.chanceLines(report.Say("If the projection is true"), o.falseAlarms, figure.Nth(0))
	lines = append(lines, p.chanceLines(report.Say("If the alternative is true"), power, figure.Nth(1))...)
	return append(envelopes,
		report.FiguresOf("alarms", report.TitleFor(report.Say("Chance of an alarm by each year"), s),
			report.Years(), figure.Axis{Label: report.Say("Chance"), Format: figure.Chance},
			report.Say("An alarm is false if the projection is true. Each year that is tested adds to the chance."),
			page.OnePanel(lines))...)
}

func (p *protocol) chanceLines(label string, byYear []chance, style figure.Style) []figure.Mark {
	if byYear == nil {
		return nil
	}
	line := figure.Line{Label: label, Style: style}
	for y, own := range byYear[:p.shownYears()] {
		line.X = append(line.X, float64(p.firstYear()+y))
		line.Y = append(line.Y, own.soFar.Value)
	}
	return []figure.Mark{line}
}

func (p *protocol) envelopeMarks(report *page.Composer, s watched, envelopes []envelope) []figure.Mark {
	past := figure.Points{Label: report.Say("Before the projection"), Colour: figure.Grey, Open: true}
	for year := p.firstYear() - yearsBehind; !s.IsSimulatedIn(year); year++ {
		if index, made := s.Past[0][year]; made {
			past.X = append(past.X, float64(year))
			past.Y = append(past.Y, index)
		}
	}
	compared := map[bool]*figure.Points{
		false: {Label: report.Say("Within the envelope"), Colour: figure.Ink},
		true:  {Label: report.Say("Outside it"), Colour: figure.Vermilion},
	}
	median := figure.Line{Label: report.Say("Projected median")}
	band := figure.Band{Label: report.Say("Envelope")}
	for y, e := range envelopes[:p.shownYears()] {
		year := p.firstYear() + y
		if !s.IsSimulatedIn(year) {
			continue
		}
		median.X = append(median.X, float64(year))
		median.Y = append(median.Y, e.median.Value)
		band.Low = append(band.Low, max(e.low.Value, 0))
		band.High = append(band.High, e.high.Value)
		if index, made := s.real[year]; made {
			points := compared[e.excludes(index)]
			points.X = append(points.X, float64(year))
			points.Y = append(points.Y, index)
		}
	}
	band.X = median.X
	marks := []figure.Mark{band, median}
	if slices.Contains(band.High, math.Inf(1)) {
		marks[0] = figure.Line{
			Label: report.Say("Lower limit"), X: band.X, Y: band.Low, Style: figure.Style{Dash: figure.Dashed},
			Weight: figure.Thin,
		}
	}
	for _, points := range []figure.Points{past, *compared[false], *compared[true]} {
		if points.X != nil {
			marks = append(marks, points)
		}
	}
	return marks
}

func (p *protocol) headline(report *page.Composer, s page.Subject) document.Facts {
	o, err := p.outlook(report.Context)
	if !report.Succeeded(err) || p.lastYear == 0 {
		return nil
	}
	fact := document.Fact{
		Label: report.TitleFor(report.Say("Surveys in %d", p.lastYear), s), Value: report.Say("Not exceptional"),
		Note: report.Say("The chance of a false alarm by now is %s",
			report.Numerals.Percent(o.falseAlarms[p.lastYear-p.firstYear()].soFar.Value)),
	}
	if slices.Contains(p.firedIn(o), p.lastYear) {
		fact.Value = report.Say("Exceptional")
		fact.Tone = document.Bad
	}
	return document.Facts{fact}
}
