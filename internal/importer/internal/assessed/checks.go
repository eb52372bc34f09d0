package assessed

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

// Exact is the tolerance of a figure that involves no chance. Sources print about six digits.
const Exact = 1e-4

// LastOf gives the last value of a series of the history, as a figure that the forecast must reproduce exactly.
func (s *Stock) LastOf(series string, history []float64) Figures {
	return Figures{Series: series, FirstYear: s.lastYear(), Values: history[max(len(history)-1, 0):], Tolerance: Exact}
}

// name is that of the figures' column and gap.
func (f Figures) name() string {
	if f.Statistic == "" || f.Statistic == "median" {
		return f.Series
	}
	return f.Series + "_" + f.Statistic
}

func (f Figures) in(year int) float64 {
	if y := year - f.FirstYear; y >= 0 && y < len(f.Values) {
		return f.Values[y]
	}
	return math.NaN()
}

// checks writes the source's own figures, and a check for each series of them.
func (s *Stock) checks() error {
	figures := s.Figures
	if figures == nil {
		figures = []Figures{s.LastOf("ssb", s.History.SSB)}
	}
	var gaps []string
	for _, f := range figures {
		if !slices.ContainsFunc(f.Values, usable) {
			return fmt.Errorf("it has no %s in %d to check the forecast against", f.Series, f.FirstYear)
		}
		gaps = append(gaps, write.Set(f.name(), largestGap(f)))
	}
	s.Sheet("source", "The figures of "+s.Program+" that the forecast must reproduce", sheetOfFigures(figures))
	s.Add(write.Comment("The largest gap between the forecast and the source's own figures, as a share of those."),
		write.Block("locals", "", write.Set("source_gap", write.Join("{", write.Join(gaps...), "}"))))
	for _, f := range figures {
		gap := "local.source_gap." + f.name()
		message := write.Quoted("In " + f.name() + ", the forecast differs from " + s.Program + " by up to %.3g%%.")
		s.Add(write.Block("check", "source_"+f.name(), write.Set("condition", gap+" <= "+write.Number(f.Tolerance)),
			write.Set("message", write.Call("format", message, "100 * "+gap))))
	}
	return nil
}

func sheetOfFigures(figures []Figures) *importer.Sheet {
	first := slices.Min(list.Map(figures, func(f Figures) int { return f.FirstYear }))
	end := slices.Max(list.Map(figures, func(f Figures) int { return f.FirstYear + len(f.Values) }))
	years := importer.Sequence(first, end-first)
	sheet := &importer.Sheet{}
	sheet.AddColumn("year", years)
	for _, f := range figures {
		sheet.AddColumn(f.name(), list.Map(years, func(year float64) float64 { return f.in(int(year)) }))
	}
	return sheet
}

// largestGap gives the expression that compares the forecast with some figures.
func largestGap(f Figures) string {
	scale := "x"
	if slices.Contains(f.Values, 0) {
		scale = "max(x, 1e-9)"
	}
	ours := fmt.Sprintf("%s(projection.%s.%s[table.source.year[i]])", cmp.Or(f.Statistic, "median"),
		cmp.Or(f.Projection, "forecast"), f.Series)
	return write.Join("max([", "for i, x in table.source."+f.name()+" :",
		fmt.Sprintf("abs(%s - x) / %s if x != null", ours, scale), "])")
}
