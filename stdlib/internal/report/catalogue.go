package report

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A catalogue is what the kinds of a language offer to reports, in the language's order.
type catalogue struct {
	kinds   []*eval.Kind
	byKind  []page.Offer // the offer of each of those kinds
	figures []page.FigureKind
	tables  []page.TableKind
}

func newCatalogue(kinds []*eval.Kind) *catalogue {
	offers := &catalogue{kinds: kinds}
	for _, kind := range kinds {
		offer := page.OfferOf(kind)
		offers.byKind = append(offers.byKind, offer)
		for _, f := range offer.Figures {
			if f.Of == nil {
				f.Of = []string{kind.Name}
			}
			f.Needs = cmp.Or(f.Needs, "a block of the kind "+f.Of[0])
			offers.figures = append(offers.figures, f)
		}
		offers.tables = append(offers.tables, offer.Tables...)
	}
	findings := page.TableKind{
		Name: "findings", Needs: "a block that has findings, such as a solve", Make: (*page.Composer).FindingTables,
	}
	inputs := page.TableKind{
		Name: "inputs", Needs: "a block with inputs",
		Make: func(composer *page.Composer, of []page.Subject) []document.Table {
			return inputTables(composer, of, nil)
		},
	}
	offers.tables = append(offers.tables, findings, inputs)
	return offers
}

// gather joins what each kind gives for one part of a report.
func gather[S ~[]T, T any](
	offers *catalogue, composer *page.Composer, part func(page.Offer) func(*page.Composer) S,
) (joined S) {
	for _, offer := range offers.byKind {
		if give := part(offer); give != nil {
			joined = append(joined, give(composer)...)
		}
	}
	return joined
}

func (offers *catalogue) prepare(composer *page.Composer) {
	for _, offer := range offers.byKind {
		if offer.Prepare != nil {
			offer.Prepare(composer)
		}
	}
}

func (offers *catalogue) notices(composer *page.Composer) []document.Block {
	return gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Block { return o.Notices })
}

func (offers *catalogue) caveats(composer *page.Composer) []document.Block {
	return gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Block { return o.Caveats })
}

// data gives the report's tables with one observation a row, and then the numbers behind its main figures.
func (offers *catalogue) data(composer *page.Composer) []document.Table {
	behindFigures := gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Table {
		return o.Data
	})
	tables := slices.Concat(composer.DataTables(), behindFigures)
	return slices.DeleteFunc(tables, func(t document.Table) bool { return t.RowCount() == 0 })
}
