package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// A catalogue is what the kinds of a language offer to reports, in the language's order.
type catalogue struct {
	kinds   []*eval.Kind
	offers  []offer // of those kinds
	figures []figureKind
	tables  []tableKind_
}

func newCatalogue(kinds []*eval.Kind) *catalogue {
	all := &catalogue{kinds: kinds}
	for _, kind := range kinds {
		offered := offerOf(kind)
		all.offers = append(all.offers, offered)
		for _, f := range offered.figures {
			if f.of == nil {
				f.of = []string{kind.Name}
			}
			all.figures = append(all.figures, f)
		}
		all.tables = append(all.tables, offered.tables...)
	}
	all.tables = append(all.tables,
		tableKind_{name: "findings", needs: "a block that has findings, such as a solve", lay: (*composer).findingTables},
		tableKind_{name: "inputs", needs: "a block with inputs", lay: inputTables})
	return all
}

// gather joins what each kind gives for one part of a report.
func gather[S ~[]T, T any](all *catalogue, p *composer, part func(offer) func(*composer) S) (joined S) {
	for _, offered := range all.offers {
		if give := part(offered); give != nil {
			joined = append(joined, give(p)...)
		}
	}
	return joined
}

func (all *catalogue) prepare(p *composer) {
	for _, offered := range all.offers {
		if offered.prepare != nil {
			offered.prepare(p)
		}
	}
}

func (all *catalogue) notices(p *composer) []document.Block {
	return gather(all, p, func(o offer) func(*composer) []document.Block { return o.notices })
}

// data gives the report's tables with one observation a row, and then the numbers behind its main figures.
func (all *catalogue) data(p *composer) []document.Table {
	behindFigures := gather(all, p, func(o offer) func(*composer) []document.Table { return o.data })
	tables := slices.Concat(p.tidyTables(), behindFigures)
	return slices.DeleteFunc(tables, func(t document.Table) bool { return len(t.Rows) == 0 })
}
