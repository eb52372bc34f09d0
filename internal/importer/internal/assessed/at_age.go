package assessed

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
)

func (q AtAge) given() bool { return q.Rows != nil || q.Draws != nil || q.HCL != "" }

func (q AtAge) byYear() bool { return q.FirstYear != 0 }

func (q AtAge) years() Span { return Span{q.FirstYear, q.FirstYear + len(q.Rows) - 1} }

// in gives the row of a year, or of the nearest year that has one.
func (q AtAge) in(year int) []float64 { return q.Rows[min(max(year-q.FirstYear, 0), len(q.Rows)-1)] }

func (q AtAge) changes() bool {
	return slices.ContainsFunc(q.Rows, func(row []float64) bool { return !slices.Equal(row, q.Rows[0]) })
}

// tabulate makes a quantity with the same years as q.
func (q AtAge) tabulate(value func(year, age int) float64) AtAge {
	made := AtAge{FirstYear: q.FirstYear, LastRowHolds: q.LastRowHolds}
	for y, row := range q.Rows {
		made.Rows = append(made.Rows, make([]float64, len(row)))
		for a := range row {
			made.Rows[y][a] = value(q.FirstYear+y, a)
		}
	}
	return made
}

// recent gives the years whose mean stands for those beyond a quantity's own.
func (s *Stock) recent(q AtAge) Span {
	last := max(min(q.years().Last, s.lastYear()), q.FirstYear)
	return Span{max(last-s.RecentYears+1, q.FirstYear), last}
}

// filled puts the age's recent mean in each gap of the years that a forecast reads, which leaves that mean as it is.
// An age with nothing but gaps takes the fallback.
func (s *Stock) filled(q AtAge, isGap func(float64) bool, fallback func(year, age int) float64) AtAge {
	if q.Rows == nil {
		return q
	}
	recent := s.recent(q)
	q.Rows = q.tabulate(func(year, a int) float64 {
		if x := q.in(year)[a]; year < recent.First || !isGap(x) {
			return x
		}
		var known []float64
		for y := recent.First; y <= recent.Last; y++ {
			if x := q.in(y)[a]; !isGap(x) {
				known = append(known, x)
			}
		}
		if known == nil {
			return fallback(max(year, s.Year), a)
		}
		return mean(known)
	}).Rows
	return q
}

func sum(xs []float64) (total float64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func mean(xs []float64) float64 { return sum(xs) / float64(len(xs)) }

func notPositive(x float64) bool { return math.IsNaN(x) || x <= 0 }

// year writes a year by its distance from the last assessed one, so that an update changes as little text as it can.
func (s *Stock) year(year int) string {
	switch offset := year - s.lastYear(); {
	case offset > 0:
		return fmt.Sprint("local.last_year + ", offset)
	case offset < 0:
		return fmt.Sprint("local.last_year - ", -offset)
	}
	return "local.last_year"
}

// from is an entry of a map by year.
func (s *Stock) from(year int, value string) string { return write.Set("("+s.year(year)+")", value) }

// Expression adds a quantity's table and gives its HCL, for a format that builds on it. The rows must be whole, and
// Year and RecentYears must have been set.
func (s *Stock) Expression(name, description string, q AtAge) string {
	return s.quantity(name, description, q)
}

// quantity gives the expression for a quantity in the years of the forecast, and adds its table.
func (s *Stock) quantity(name, description string, q AtAge) string {
	switch {
	case !q.given() || q.HCL != "":
		return q.HCL
	case q.Draws != nil:
		first := s.draws(name+"_draws", description, q.Draws)
		if q.LaterDraws == nil {
			return first
		}
		later := s.draws(name+"_later_draws", description+" in later years", q.LaterDraws)
		return write.Object(s.from(s.Year, first), s.from(s.Year+1, later))
	case q.changes():
		table := s.yearTable(name, description, q)
		rows := func(years string) string { return write.Call("by_year", table, years) }
		return s.ownThenRecent(q, rows, rows)
	case slices.Min(q.Rows[0]) == slices.Max(q.Rows[0]):
		return write.Number(q.Rows[0][0])
	}
	sheet := &importer.Sheet{}
	sheet.AddColumn("age", importer.Sequence(s.Ages.First, s.Ages.Len()))
	sheet.AddColumn("value", q.Rows[0])
	return s.Sheet(name, description+", by age", sheet) + ".value"
}

// ownThenRecent writes a map with the values of each year that has its own, and then the mean of recent years.
func (s *Stock) ownThenRecent(q AtAge, inYear, inYears func(string) string) string {
	recent := s.recent(q)
	years := "local.recent_years"
	if recent != s.recentYears() {
		years = write.Call("seq", s.year(recent.First), s.year(recent.Last))
	}
	var entries []string
	year := s.Year
	for ; year <= q.years().Last; year++ {
		entries = append(entries, s.from(year, inYear(s.year(year))))
	}
	if q.LastRowHolds && entries != nil {
		return write.Object(entries...)
	}
	later := write.Call("mean", inYears(years))
	if entries == nil {
		return later
	}
	return write.Object(append(entries, s.from(year, later))...)
}

func (s *Stock) yearTable(name, description string, q AtAge) string {
	return s.Sheet(name, description+", by year and age", s.sheetOf("year", q.FirstYear, q.Rows))
}

func (s *Stock) draws(name, description string, rows [][]float64) string {
	return write.Call("draws", s.Sheet(name, description+", by iteration and age", s.sheetOf("iteration", 1, rows)))
}

// sheetOf numbers some rows at age.
func (s *Stock) sheetOf(label string, first int, rows [][]float64) *importer.Sheet {
	sheet := importer.SheetByAge(s.Ages.First, s.Ages.Last, label)
	for i, row := range rows {
		sheet.Rows = append(sheet.Rows, append([]float64{float64(first + i)}, row...))
	}
	return sheet
}
