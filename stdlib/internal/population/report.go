package population

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func stockTable(p *page.Composer, s page.Named[*Stock]) []document.Table {
	fish := s.Value
	t := document.Table{Name: "stock " + s.Name,
		Title:   p.TitleFor(fmt.Sprint("The stock at the start of ", fish.Year), s.Subject),
		Columns: []string{"Age"}, Note: "Where a quantity is uncertain, this is its mean."}
	for _, age := range fish.AgeList() {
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
	if mortalities := page.WithValues[*Mortality](p.All("mortality")); len(mortalities) <= page.MostHeadlines {
		for _, m := range mortalities {
			if rate, err := m.Value.On(fish); err == nil { // one that does not suit this stock is another's
				column(p.TitleFor("M", m.Subject), rate)
			}
		}
	}
	return p.ShowTable(t)
}

func stockOffer() page.Offer { return page.Offer{Assumptions: stockTables} }

// stockTables gives each stock at age. All but the first are folded.
func stockTables(p *page.Composer) (blocks []document.Block) {
	stocks := page.WithValues[*Stock](p.All("stock"))
	for i, s := range stocks[:min(len(stocks), page.MostDrawn)] {
		if table := page.AsBlocks(stockTable(p, s)); i == 0 {
			blocks = table
		} else {
			blocks = append(blocks, page.FoldedUnder("The stock at age ("+s.Name+")", table)...)
		}
	}
	return blocks
}
