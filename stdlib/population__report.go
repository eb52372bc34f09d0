package stdlib

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/render/document"
)

func stockTable(p *composer, s named[*stock]) []document.Table {
	fish := s.value
	t := document.Table{Name: "stock " + s.name, Title: p.titled(fmt.Sprint("The stock at the start of ", fish.Year), s.subject),
		Columns: []string{"Age"}, Note: "Where a quantity is uncertain, this is its mean."}
	for _, age := range fish.ages() {
		t.Rows = append(t.Rows, []document.Cell{document.Whole(age)})
	}
	if fish.PlusGroup {
		t.Rows[fish.Ages-1][0].Text += "+"
	}
	column := func(heading string, q dist.Quantity) {
		if q != nil {
			t.Columns = append(t.Columns, heading)
			for i, cell := range document.Column(fish.Means(q, fish.Year)) {
				t.Rows[i] = append(t.Rows[i], cell)
			}
		}
	}
	column("Numbers", fish.Numbers)
	column("Weight", fish.Weight)
	column("Catch weight", fish.CatchWeight)
	column("Maturity", fish.Maturity)
	column("Selectivity", fish.Selectivity)
	if mortalities := built[*mortality](p.all("mortality")); len(mortalities) <= mostHeadlines {
		for _, m := range mortalities {
			if rate, err := m.value.on(fish); err == nil { // one that does not suit this stock is another's
				column(p.titled("M", m.subject), rate)
			}
		}
	}
	return p.show(t)
}

func stockOffer() offer { return offer{assumptions: stockTables} }

// stockTables gives each stock at age. All but the first are folded.
func stockTables(p *composer) (blocks []document.Block) {
	stocks := built[*stock](p.all("stock"))
	for i, s := range stocks[:min(len(stocks), mostDrawn)] {
		if table := asBlocks(stockTable(p, s)); i == 0 {
			blocks = table
		} else {
			blocks = append(blocks, foldedUnder("The stock at age ("+s.name+")", table)...)
		}
	}
	return blocks
}
