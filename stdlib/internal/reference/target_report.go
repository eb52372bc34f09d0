package reference

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func targetOffer() page.Offer {
	return page.Offer{Headline: &page.Headline{Topic: page.Goal, Fact: targetFact, Choose: aimedAt}}
}

// aimedAt keeps the targets that some block aims at, or all of them if none does.
func aimedAt(p *page.Composer, targets []page.Subject) []page.Subject {
	used := map[string]bool{}
	for _, s := range p.All(p.Kinds...) {
		if s.Block.Kind.Attribute("target") == nil {
			continue
		}
		if t := page.ReferredTo(s.Block, "target"); t != nil {
			used[t.Address] = true
		}
	}
	return slices.DeleteFunc(targets, func(t page.Subject) bool { return len(used) > 0 && !used[t.Block.Address] })
}

func targetFact(p *page.Composer, s page.Subject) document.Facts {
	t, _ := eval.Native[Target](s.Block)
	note := p.Say("SSB to reach with %s probability", p.Numerals.StatedPercent(t.Probability))
	if t.Level.Drawn() != nil {
		note += "; " + p.Say("each simulated future has its own target, and this is their median; 90%% from %s to %s",
			p.Numerals.Rounded(t.Level.Low), p.Numerals.Rounded(t.Level.High))
	}
	if t.Limit.SSB > 0 {
		note += "; " + p.Say("the limit is %s", p.FormatLevel(t.Limit))
	}
	if t.Doubt != "" {
		note += "; " + p.Rephrase(t.Doubt)
	}
	return document.Facts{{Label: p.TitleOf(s.Block), Value: p.FormatSSB(t.Level.SSB), Note: note}}
}
