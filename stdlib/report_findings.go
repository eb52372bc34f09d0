package stdlib

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// findings is what a manager reads first: the headlines, and then the main tables.
func (all *catalogue) findings(p *composer) (blocks []document.Block) {
	var facts document.Facts
	var tables []document.Table
	for _, kind := range all.headlined() {
		headline, subjects := offerOf(kind).headline, p.all(kind.Name)
		if headline.choose != nil {
			subjects = headline.choose(p, subjects)
		}
		switch {
		case len(subjects) <= mostHeadlines:
			for _, s := range subjects {
				facts = append(facts, headline.fact(p, s)...)
			}
		case headline.table != nil:
			tables = append(tables, headline.table(p, subjects)...)
		default:
			tables = append(tables, p.findingTables(subjects)...)
		}
	}
	facts = append(facts, gather(all, p, func(o offer) func(*composer) document.Facts { return o.tally })...)
	if facts != nil {
		blocks = append(blocks, facts)
	}
	closing := gather(all, p, func(o offer) func(*composer) []document.Table { return o.findingTables_ })
	return append(blocks, asBlocks(append(tables, closing...))...)
}

// headlined lists the kinds that have a headline, in the order of their topics.
func (all *catalogue) headlined() []*eval.Kind {
	kinds := slices.DeleteFunc(slices.Clone(all.kinds), func(k *eval.Kind) bool { return offerOf(k).headline == nil })
	slices.SortStableFunc(kinds, func(a, b *eval.Kind) int {
		return cmp.Compare(offerOf(a).headline.topic, offerOf(b).headline.topic)
	})
	return kinds
}
