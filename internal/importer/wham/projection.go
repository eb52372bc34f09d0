package wham

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// projection carries over what project_wham adds: an F for each year, and its predictions of the random effects.
func (w *fit) projection() {
	if w.projected == 0 {
		return
	}
	s := w.stock
	last := w.years - 1
	s.Forecast.F = list.Map(w.f.Rows[last:w.years+w.projected], slices.Max)
	recruits := list.Map(s.Numbers.Rows[w.years:], func(atAge []float64) float64 { return atAge[0] })
	s.Recruitment = assessed.Recruitment{
		Description: "WHAM's projected recruits, and then past ones, drawn at random",
		HCL: write.Join(write.Set("first_recruits", write.Numbers(recruits)), write.Blank,
			write.Block("resample", "", "recruits = table.history.recruits")),
	}
	s.Note("Recruits are those of WHAM's projection for its %d years, without noise. After that they are drawn from "+
		"all past ones. For another model, write a recruitment block in %s.", w.projected, importer.PlanFile)
	w.survivalDeviations()
}

// survivalDeviations writes the ratio of WHAM's projected numbers to the survivors, where that is not 1.
func (w *fit) survivalDeviations() {
	s := w.stock
	sheet := importer.SheetByAge(s.Ages.First, s.Ages.Last, "year")
	deviates := false
	var entries []string
	for year := w.years; year < w.years+w.projected; year++ {
		survivors := make([]float64, w.ages)
		for age, n := range s.Numbers.Rows[year-1] {
			survivors[min(age+1, w.ages-1)] += float64(n * portmath.Exp(-s.M.Rows[year-1][age]-w.f.Rows[year-1][age]))
		}
		ratios := slices.Repeat([]float64{1}, w.ages)
		for age, n := range s.Numbers.Rows[year] {
			const rounding = 1e-7
			if ratio := n / survivors[age]; survivors[age] > 0 && max(ratio, 1/ratio) > 1+rounding {
				ratios[age], deviates = ratio, true
			}
		}
		sheet.Rows = append(sheet.Rows, append([]float64{float64(s.History.FirstYear + year)}, ratios...))
		at := fmt.Sprint("local.last_year + ", year-w.years+1)
		entries = append(entries, write.Set("("+at+")", write.Call("by_year", "table.survival_deviations", at)))
	}
	if !deviates {
		return
	}
	s.Sheet("survival_deviations", "WHAM's projected numbers over the survivors, by year and age", sheet)
	entries = append(entries, fmt.Sprintf("(local.last_year + %d) = 1", w.projected+1))
	s.Hooks.Stock = write.Set("process_error", write.Object(entries...))
	s.Note("WHAM's projection goes on with its deviations in survival. They are the stock's process_error for those " +
		"years, in every catch option too.")
}
