package population

import (
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// historyTable gives a stock's years before its first.
func historyTable(p *page.Composer, s page.Named[*Stock]) []document.Table {
	stock := s.Value
	if len(stock.PastSSB)+len(stock.PastCatch)+len(stock.PastF)+len(stock.PastRecruits) == 0 {
		return nil
	}
	t := document.Table{
		Name:    "history " + s.Name,
		Title:   p.TitleFor(p.Say("The stock's history"), s.Subject),
		Columns: []string{p.Say("Year")},
		Note:    p.Say("Where a quantity is uncertain, this is its mean."),
	}
	columns := []struct {
		heading string
		byYear  map[int]dist.Quantity
	}{
		{page.WithUnit(p.Say("SSB"), stock.SSBUnit(p.Context)), stock.PastSSB}, {p.Say("Recruits"), stock.PastRecruits},
		{p.WithBiomassUnit(p.Say("Catch")), stock.PastCatch}, {p.Say("F"), stock.PastF},
	}
	var years []int
	for _, column := range columns {
		years = slices.AppendSeq(years, maps.Keys(column.byYear))
	}
	slices.Sort(years)
	years = slices.Compact(years)
	for _, year := range years {
		t.Rows = append(t.Rows, []document.Cell{document.Whole(year)})
	}
	for _, column := range columns {
		if len(column.byYear) == 0 {
			continue
		}
		t.Columns = append(t.Columns, column.heading)
		for i, cell := range historyCells(p, column.byYear, years) {
			t.Rows[i] = append(t.Rows[i], cell)
		}
	}
	return p.ShowTable(t)
}

// historyCells gives the mean in each of the years, and an empty cell for a year that has no value.
func historyCells(p *page.Composer, byYear map[int]dist.Quantity, years []int) []document.Cell {
	means := make([]float64, len(years))
	for i, year := range years {
		if q := byYear[year]; q != nil {
			means[i] = q.Mean(dist.Site{FirstYear: year, Ages: 1}, year, 0)
		}
	}
	cells := document.Column(p.Numerals, means)
	for i, year := range years {
		if byYear[year] == nil {
			cells[i] = document.Absent("")
		}
	}
	return cells
}

// Past gives the stock's history of a measure, by year. It is nil if there is none.
func (s *Stock) Past(measure project.Measure) map[int]dist.Quantity {
	return map[project.Measure]map[int]dist.Quantity{
		project.SSB: s.PastSSB, project.Catch: s.PastCatch, project.F: s.PastF, project.Recruits: s.PastRecruits,
	}[measure]
}
