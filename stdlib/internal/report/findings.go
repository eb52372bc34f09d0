package report

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// findings is what a manager reads first: the headlines, and then the main tables.
func (offers *catalogue) findings(composer *page.Composer) []document.Block {
	return slices.Concat(offers.headlines(composer), offers.mainTables(composer))
}

func (offers *catalogue) headlines(composer *page.Composer) []document.Block {
	blocks := gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Block { return o.Lead })
	var facts document.Facts
	var tables []document.Table
	for _, kind := range offers.kindsWithHeadlines() {
		headline := page.OfferOf(kind).Headline
		subjects := composer.All(kind.Name)
		if headline.Choose != nil {
			subjects = headline.Choose(composer, subjects)
		}
		switch {
		case len(subjects) <= page.MostHeadlines:
			for _, s := range subjects {
				facts = append(facts, headline.Fact(composer, s)...)
			}
		case headline.Table != nil:
			tables = append(tables, headline.Table(composer, subjects)...)
		default:
			tables = append(tables, composer.FindingTables(subjects)...)
		}
	}
	tallies := gather(offers, composer, func(o page.Offer) func(*page.Composer) document.Facts { return o.Tally })
	facts = append(facts, tallies...)
	if facts != nil {
		blocks = append(blocks, facts)
	}
	return append(blocks, page.AsBlocks(tables)...)
}

func (offers *catalogue) mainTables(composer *page.Composer) []document.Block {
	return page.AsBlocks(gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Table {
		return o.MainTables
	}))
}

// kindsWithHeadlines lists the kinds that have a headline, in the order of their topics.
func (offers *catalogue) kindsWithHeadlines() []*eval.Kind {
	kinds := slices.DeleteFunc(slices.Clone(offers.kinds), func(k *eval.Kind) bool {
		return page.OfferOf(k).Headline == nil
	})
	slices.SortStableFunc(kinds, func(a, b *eval.Kind) int {
		return cmp.Compare(page.OfferOf(a).Headline.Topic, page.OfferOf(b).Headline.Topic)
	})
	return kinds
}
