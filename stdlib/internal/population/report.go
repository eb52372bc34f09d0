package population

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func stockTable(p *page.Composer, s page.Named[*Stock]) []document.Table {
	stock := s.Value
	t := document.Table{
		Name:    "stock " + s.Name,
		Title:   p.TitleFor(fmt.Sprint("The stock at the start of ", stock.Year), s.Subject),
		Columns: []string{"Age"},
		Note:    "Where a quantity is uncertain, this is its mean.",
	}
	for _, age := range stock.AgeList() {
		t.Rows = append(t.Rows, []document.Cell{document.Whole(age)})
	}
	if stock.PlusGroup {
		t.Rows[stock.Ages-1][0].Text += "+"
	}
	column := func(heading string, q dist.Quantity) {
		if q != nil {
			t.Columns = append(t.Columns, heading)
			for i, cell := range document.Column(stock.Means(q, stock.Year)) {
				t.Rows[i] = append(t.Rows[i], cell)
			}
		}
	}
	column("Numbers", stock.Numbers)
	column("Weight", stock.Weight)
	column("Catch weight", stock.CatchWeight)
	column("Maturity", stock.Maturity)
	column("Selectivity", stock.Selectivity)
	if means := stock.MeanProcessError(stock.Year); means != nil {
		column("Process error", dist.Fixed(means))
		t.Rows[0][len(t.Columns)-1] = document.Absent("") // recruits have none
	}
	if mortalities := page.WithValues[*Mortality](p.All("mortality")); len(mortalities) <= page.MostHeadlines {
		for _, m := range mortalities {
			model := &project.Model{Stock: stock.Stock, Lag: stock.FirstAge}
			if m.Value.AddTo(model, stock) != nil {
				continue // one that does not fit belongs to another stock
			}
			column(p.TitleFor("M", m.Subject), model.M)
			if model.Predation != nil {
				column(p.TitleFor("M with predation", m.Subject), model.HeldM(stock.Year))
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
		table := page.AsBlocks(stockTable(p, s))
		if i == 0 {
			blocks = table
		} else {
			blocks = append(blocks, page.FoldedUnder("The stock at age ("+s.Name+")", table)...)
		}
		blocks = append(blocks, page.FoldedTables("", "", historyTable(p, s))...)
	}
	return blocks
}
