package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

func targetOffer() offer {
	return offer{headline: &headline{topic: goal, fact: targetFact, choose: aimedAt}}
}

// aimedAt keeps the targets that some block aims at, or all of them if none does.
func aimedAt(p *composer, targets []subject) []subject {
	used := map[string]bool{}
	for _, s := range p.all(p.kinds...) {
		if s.block.Kind.Attribute("target") == nil {
			continue
		}
		if t := linked(s.block, "target"); t != nil {
			used[t.Address] = true
		}
	}
	return slices.DeleteFunc(targets, func(t subject) bool { return len(used) > 0 && !used[t.block.Address] })
}

func targetFact(p *composer, s subject) document.Facts {
	t, _ := eval.Native[target](s.block)
	note := "SSB to reach with " + percent(t.probability) + " probability"
	if t.limit > 0 {
		note += "; the limit is " + p.amount(t.limit)
	}
	if t.doubt != "" {
		note += "; " + t.doubt
	}
	return document.Facts{{Label: p.titled("Target", s), Value: p.amount(t.ssb), Note: note}}
}
