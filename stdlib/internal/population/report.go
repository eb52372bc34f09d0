package population

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func stockTable(p *page.Composer, s page.Named[*Stock]) []document.Table {
	stock := s.Value
	t := document.Table{
		Name:  "stock " + s.Name,
		Title: p.TitleFor(p.Say("The stock at the start of %d", stock.Year), s.Subject),
		Note:  p.Say("Where a quantity is uncertain, this is its mean."),
	}
	t.Columns, t.Rows = rowHeadings(p, stock)
	var shares []string
	for _, group := range stock.Groups {
		shares = append(shares, group.Name+" "+p.Numerals.Percent(group.Share))
	}
	if shares != nil {
		t.Note += " " + p.Say("The shares of the recruits are: %s.", p.Series(shares))
	}
	if stock.SpawningUnit != "" {
		t.Note += " " + p.Say("SSB is in %s.", stock.SpawningUnit)
	}
	columnOf := func(heading string, means []float64) {
		t.Columns = append(t.Columns, heading)
		for i, cell := range document.Column(p.Numerals, means) {
			t.Rows[i] = append(t.Rows[i], cell)
		}
	}
	column := func(heading string, q dist.Quantity) {
		if q != nil {
			columnOf(heading, stock.Means(q, stock.Year))
		}
	}
	column(p.Say("Numbers"), stock.Numbers)
	column(p.Say("Weight"), stock.Weight)
	column(p.Say("Catch weight"), stock.CatchWeight)
	column(p.Say("Maturity"), stock.Maturity)
	column(p.Say("Spawning output"), stock.SpawningOutput)
	column(p.Say("Selectivity"), stock.Selectivity)
	if means := stock.MeanProcessError(stock.Year); means != nil {
		columnOf(p.Say("Process error"), means)
		for row := 0; row < len(t.Rows); row += stock.Ages {
			t.Rows[row][len(t.Columns)-1] = document.Absent("") // recruits have none
		}
	}
	if mortalities := page.WithValues[*Mortality](p.All("mortality")); len(mortalities) <= page.MostHeadlines {
		for _, m := range mortalities {
			model := &project.Model{Stock: stock.Stock, Lag: stock.FirstAge}
			if m.Value.AddTo(model, stock) != nil {
				continue // one that does not fit belongs to another stock
			}
			column(p.TitleFor(p.Say("M"), m.Subject), model.M)
			if model.Predation != nil {
				column(p.TitleFor(p.Say("M with predation"), m.Subject), model.HeldM(stock.Year))
			}
		}
	}
	return p.ShowTable(t)
}

// rowHeadings starts a table with a row for each age, or for each age of each group.
func rowHeadings(p *page.Composer, stock *Stock) (columns []string, rows [][]document.Cell) {
	for _, age := range stock.AgeList() {
		rows = append(rows, []document.Cell{document.Whole(age)})
	}
	if stock.PlusGroup {
		rows[stock.Ages-1][0].Text += "+"
	}
	if len(stock.Groups) == 0 {
		return []string{p.Say("Age")}, rows
	}
	var byGroup [][]document.Cell
	for _, name := range stock.GroupNames() {
		for _, row := range rows {
			byGroup = append(byGroup, []document.Cell{document.Text(name), row[0]})
		}
	}
	return []string{p.Say("Group"), p.Say("Age")}, byGroup
}

func stockOffer() page.Offer {
	history := []string{"past_ssb", "past_f", "past_catch", "past_recruits"}
	return page.Offer{Assumptions: stockTables, InAssumptions: history}
}

// stockTables gives each stock at age. All but the first are folded.
func stockTables(p *page.Composer) (blocks []document.Block) {
	stocks := page.WithValues[*Stock](p.All("stock"))
	for i, s := range stocks[:min(len(stocks), page.MostDrawn)] {
		table := page.AsBlocks(stockTable(p, s))
		if i == 0 {
			blocks = table
		} else {
			blocks = append(blocks, page.FoldedUnder(p.Say("The stock at age (%s)", s.Name), table)...)
		}
		blocks = append(blocks, page.FoldedTables("", "", historyTable(p, s))...)
	}
	return blocks
}
