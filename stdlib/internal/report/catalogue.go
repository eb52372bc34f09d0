package report

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A catalogue is what the kinds of a language offer to reports, in the language's order.
type catalogue struct {
	kinds   []*eval.Kind
	offers  []page.Offer // of those kinds
	figures []page.FigureKind
	tables  []page.TableKind
}

func newCatalogue(kinds []*eval.Kind) *catalogue {
	all := &catalogue{kinds: kinds}
	for _, kind := range kinds {
		offered := page.OfferOf(kind)
		all.offers = append(all.offers, offered)
		for _, f := range offered.Figures {
			if f.Of == nil {
				f.Of = []string{kind.Name}
			}
			all.figures = append(all.figures, f)
		}
		all.tables = append(all.tables, offered.Tables...)
	}
	all.tables = append(all.tables,
		page.TableKind{
			Name: "findings", Needs: "a block that has findings, such as a solve", Make: (*page.Composer).FindingTables,
		},
		page.TableKind{Name: "inputs", Needs: "a block with inputs", Make: inputTables})
	return all
}

// gather joins what each kind gives for one part of a report.
func gather[S ~[]T, T any](all *catalogue, p *page.Composer, part func(page.Offer) func(*page.Composer) S) (joined S) {
	for _, offered := range all.offers {
		if give := part(offered); give != nil {
			joined = append(joined, give(p)...)
		}
	}
	return joined
}

func (all *catalogue) prepare(p *page.Composer) {
	for _, offered := range all.offers {
		if offered.Prepare != nil {
			offered.Prepare(p)
		}
	}
}

func (all *catalogue) notices(p *page.Composer) []document.Block {
	return gather(all, p, func(o page.Offer) func(*page.Composer) []document.Block { return o.Notices })
}

// data gives the report's tables with one observation a row, and then the numbers behind its main figures.
func (all *catalogue) data(p *page.Composer) []document.Table {
	behindFigures := gather(all, p, func(o page.Offer) func(*page.Composer) []document.Table { return o.Data })
	tables := slices.Concat(p.DataTables(), behindFigures)
	return slices.DeleteFunc(tables, func(t document.Table) bool { return len(t.Rows) == 0 })
}
