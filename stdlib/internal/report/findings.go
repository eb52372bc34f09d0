package report

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// findings is what a manager reads first: the headlines, and then the main tables.
func (all *catalogue) findings(p *page.Composer) (blocks []document.Block) {
	var facts document.Facts
	var tables []document.Table
	for _, kind := range all.headlined() {
		headline := page.OfferOf(kind).Headline
		subjects := p.All(kind.Name)
		if headline.Choose != nil {
			subjects = headline.Choose(p, subjects)
		}
		switch {
		case len(subjects) <= page.MostHeadlines:
			for _, s := range subjects {
				facts = append(facts, headline.Fact(p, s)...)
			}
		case headline.Table != nil:
			tables = append(tables, headline.Table(p, subjects)...)
		default:
			tables = append(tables, p.FindingTables(subjects)...)
		}
	}
	facts = append(facts, gather(all, p, func(o page.Offer) func(*page.Composer) document.Facts { return o.Tally })...)
	if facts != nil {
		blocks = append(blocks, facts)
	}
	closing := gather(all, p, func(o page.Offer) func(*page.Composer) []document.Table { return o.MainTables })
	return append(blocks, page.AsBlocks(append(tables, closing...))...)
}

// headlined lists the kinds that have a headline, in the order of their topics.
func (all *catalogue) headlined() []*eval.Kind {
	kinds := slices.DeleteFunc(slices.Clone(all.kinds), func(k *eval.Kind) bool {
		return page.OfferOf(k).Headline == nil
	})
	slices.SortStableFunc(kinds, func(a, b *eval.Kind) int {
		return cmp.Compare(page.OfferOf(a).Headline.Topic, page.OfferOf(b).Headline.Topic)
	})
	return kinds
}
