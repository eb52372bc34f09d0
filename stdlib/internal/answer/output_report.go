package answer

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func outputOffer() page.Offer { return page.Offer{Results: outputTables} }

// outputTables gives one table for the outputs that are single values, and one for each of the others.
func outputTables(p *page.Composer) (blocks []document.Block) {
	singles := document.Table{
		Title: p.Say("Outputs"), Columns: []string{p.Say("Output"), p.Say("Value"), p.Say("Description")},
	}
	single := eval.Map{}
	for _, o := range page.WithValues[Output](p.All("output")) {
		about := p.Own(o.Block.Body.Description())
		switch o.Value.Value.(type) {
		case eval.Map, eval.List:
			blocks = append(blocks, page.FoldedTables(p.Own(o.Name), about, p.ValueTables(o.Name, o.Value.Value))...)
		default:
			single[o.Name] = o.Value.Value
			singles.Rows = append(singles.Rows,
				[]document.Cell{document.Text(p.Own(o.Name)), p.ScalarCell(o.Value.Value), document.Text(about)})
		}
	}
	if len(single) > 0 {
		p.AddDataTable(page.TidyValue("outputs", single))
		blocks = slices.Insert(blocks, 0, document.Block(page.WithoutEmptyColumns(singles)))
	}
	return blocks
}
