package answer

import (
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func solveOffer() page.Offer {
	return page.Offer{
		Headline: &page.Headline{Topic: page.Advice, Fact: solveFact},
		Figures: []page.FigureKind{{Name: "search", Needs: "a solve block", Section: page.SearchSection,
			Draw: drawSearches}},
	}
}

// drawSearches draws the values that each search tried, in order.
func drawSearches(p *page.Composer, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	for _, s := range page.WithValues[*solve](of) {
		outcome, err := s.Value.outcome.Get(p.Context)
		p.AddError(err)
		path := figure.Line{Style: figure.Style{Colour: figure.Grey}, Weight: figure.Thin}
		tried := map[bool]*figure.Points{
			true:  {Label: p.Say("The condition holds")},
			false: {Label: p.Say("It fails"), Colour: figure.Vermilion, Open: true},
		}
		for i, try := range outcome.Path {
			points := tried[try.Holds]
			points.X = append(points.X, float64(i+1))
			points.Y = append(points.Y, try.Value)
			path.X = append(path.X, float64(i+1))
			path.Y = append(path.Y, try.Value)
		}
		panel := figure.Panel{
			Title: s.Name, Note: p.Say("%s: none found", s.Value.aim(p)),
			Marks: []figure.Mark{path, *tried[true], *tried[false]},
		}
		if outcome.Found {
			panel.Note = p.Say("%s: %s", s.Value.aim(p), p.Numerals.Rounded(outcome.Value))
			panel.Marks = append(panel.Marks,
				figure.Level{
					Label: p.Say("Answer"), Y: outcome.Value,
					Style: figure.Style{Colour: figure.Green, Dash: figure.Dashed},
				})
		}
		panels = append(panels, panel)
	}
	return p.FiguresOf("search", p.Say("Path of the search"),
		figure.Axis{Label: p.Say("Try"), Format: figure.Whole, Free: true},
		figure.Axis{Label: p.Say("Value tried"), Free: true},
		p.Say("Every try uses the same random draws."), panels)
}

func solveFact(p *page.Composer, s page.Subject) document.Facts {
	search, ok := eval.Native[*solve](s.Block)
	if !ok {
		return nil
	}
	outcome, err := search.outcome.Get(p.Context)
	p.AddError(err)
	fact := document.Fact{
		Label: search.aim(p), Value: p.Numerals.Rounded(outcome.Value), Note: p.Own(s.Block.Body.Description()),
	}
	if s.Block.Key != nil {
		fact.Label += " (" + *s.Block.Key + ")"
	}
	if fact.Note == "" {
		fact.Note = search.conditionInBrief(p)
	}
	if !outcome.Found {
		fact.Value = p.Say("None found")
		fact.Tone = document.Bad
	} else if outcome.AtEnd {
		fact.Value = words.If(search.largest, p.Say("%s or more", fact.Value), p.Say("%s or less", fact.Value))
		fact.Tone = document.Caution
	}
	return document.Facts{fact}
}

func (s *solve) aim(p *page.Composer) string {
	name := p.Own(words.FromName(s.variable.Label))
	return words.If(s.largest, p.Say("Largest %s", name), p.Say("Smallest %s", name))
}

// conditionInBrief describes the condition for a report. "recovery.NAME.reached" is put into words, and any other
// condition is quoted.
func (s *solve) conditionInBrief(p *page.Composer) string {
	condition := words.OneLine(s.condition.Text(), 90)
	if block, ok := strings.CutSuffix(condition, ".reached"); ok && !strings.ContainsAny(block, "!&|?(") {
		_, name, _ := strings.Cut(block, ".")
		return p.Say("with which the target is reached (%s)", strings.NewReplacer(`["`, ": ", `"]`, "").Replace(name))
	}
	return p.Say("for which %s", condition)
}
