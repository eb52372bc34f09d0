package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

func outputOffer() offer { return offer{results: outputTables} }

// outputTables gives one table for the outputs that are single values, and one for each of the others.
func outputTables(p *composer) (blocks []document.Block) {
	singles, single := document.Table{Title: "Outputs", Columns: []string{"Output", "Value", "Description"}}, eval.Map{}
	for _, o := range built[output](p.all("output")) {
		about := o.block.Body.Description()
		switch o.value.value.(type) {
		case eval.Map, eval.List:
			blocks = append(blocks, foldedTables(o.name, about, p.valueTables(o.name, o.value.value))...)
		default:
			single[o.name] = o.value.value
			singles.Rows = append(singles.Rows, []document.Cell{document.Text(o.name), scalarCell(o.value.value), document.Text(about)})
		}
	}
	if len(single) > 0 {
		p.note(tidyValue("outputs", single))
		blocks = slices.Insert(blocks, 0, document.Block(withoutEmptyColumns(singles)))
	}
	return blocks
}
