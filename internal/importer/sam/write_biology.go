package sam

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
)

func (q byYear) atAge() assessed.AtAge { return assessed.AtAge{FirstYear: q.first, Rows: q.rows} }

func (w *writer) writeBiology() {
	b := &w.fit.biology
	w.fitted = map[string]string{}
	w.M = w.trait("m", "Natural mortality", b.m)
	w.Weight = w.trait("weight", "Weight in the stock", b.weight)
	w.Maturity = w.trait("maturity", "The share that is mature", b.maturity)
	w.Fleets[0].Weight = w.trait("catch_weight", "Weight in the catch", b.catchWeight)
	w.FBeforeSpawning.HCL = w.Expression("f_before_spawning", "The share of F before spawning", b.fBefore.atAge())
	w.MBeforeSpawning.HCL = w.Expression("m_before_spawning", "The share of M before spawning", b.mBefore.atAge())
	w.Note("In a year that has none of its own, biology is the mean of %d to %d.", w.fit.averaged().First,
		w.fit.years.Last)
	w.writeDiscards()
	if len(w.fitted) > 0 {
		w.Add(switchVariable("smoothed_biology", "Whether to use the biology that the fit smoothed, in place of "+
			"its raw data", false))
		w.noteSmoothedSSB()
	}
}

func switchVariable(name, description string, byDefault bool) string {
	return write.Block("variable", name, write.Describe(description), "type = bool",
		write.Set("default", fmt.Sprint(byDefault)))
}

// eitherBiology is the expression that follows the variable smoothed_biology.
func eitherBiology(smoothed, raw string) string {
	return fmt.Sprintf("var.smoothed_biology ? %s : %s", smoothed, raw)
}

// trait writes a quantity as the raw data have it, or else as a variable chooses.
func (w *writer) trait(name, description string, t trait) assessed.AtAge {
	raw := w.Expression(name, description, t.raw.atAge())
	if t.smoothed.rows == nil {
		return assessed.AtAge{HCL: raw}
	}
	w.fitted[name] = "local.smoothed_" + name
	smoothed := w.Expression("smoothed_"+name, description+", as the fit smoothed and projected it", t.smoothed.atAge())
	w.Add(write.Block("locals", "", write.Set("smoothed_"+name, smoothed)))
	w.Note("The fit smooths %s (%s), but the plan uses the raw data. To use the smoothed values, without their "+
		"uncertainty, run with --var smoothed_biology=true.", name, t.setting)
	return assessed.AtAge{HCL: eitherBiology(w.fitted[name], raw)}
}

// noteSmoothedSSB says how far the raw data move the last SSB from the fit's.
func (w *writer) noteSmoothedSSB() {
	f := w.fit
	b := &f.biology
	last := func(q byYear) []float64 { return f.in(q, f.years.Last) }
	numbers := exp(f.state[:f.ages.Len()])
	ssb := 0.0
	for a, rate := range f.totalF(f.lastLogF()) {
		before := float64(rate*last(b.fBefore)[a]) + float64(last(b.m.raw)[a]*last(b.mBefore)[a])
		ssb += float64(numbers[a] * last(b.maturity.raw)[a] * last(b.weight.raw)[a] * survival(before))
	}
	fitted := f.history.SSB[f.years.Len()-1]
	if gap := ssb/fitted - 1; math.Abs(gap) > assessed.Exact {
		w.Hooks.BiologyGap = eitherBiology("0", fmt.Sprintf("%.4f", gap))
		w.Note("With the raw data, SSB in %d is %.0f, which is %+.1f%% from the fit's %.0f. The history has the fit's "+
			"SSB, and reference points may rest on it too.", f.years.Last, ssb, 100*gap, fitted)
	}
}

// leastDiscardShare is above the rounding error of a mean.
const leastDiscardShare = 1e-6

// writeDiscards gives the fleet the share of the catch that is not landed. SAM weighs the catch and the landings
// apart, and calls the difference discards. A share by weight gives both of them exactly.
func (w *writer) writeDiscards() {
	f := w.fit
	b := &f.biology
	if b.landed.rows == nil {
		w.Note("The fit's landFrac or landMeanWeight is empty, so the whole catch counts as landed.")
		return
	}
	shares := byYear{first: f.years.Last}
	most, least := 0.0, 0.0
	for year := f.years.Last; year <= max(steadyFrom(b.catchWeight.raw), steadyFrom(b.landed)-1); year++ {
		landed := b.landed.rows[min(year-b.landed.first, len(b.landed.rows)-1)]
		row := make([]float64, f.ages.Len())
		for a, caught := range f.in(b.catchWeight.raw, year) {
			if caught > 0 {
				least = min(least, 1-landed[a]/caught)
				row[a] = max(1-landed[a]/caught, 0)
			}
		}
		most = max(most, slices.Max(row))
		shares.rows = append(shares.rows, row)
	}
	if least < -0.001 {
		w.Note("At some ages, landFrac times landMeanWeight is above catchMeanWeight, by up to %.1f%%. "+
			"The plan's landings at those ages are their catch.", -100*least)
	}
	if most > leastDiscardShare {
		w.Fleets[0].DiscardShare.HCL = w.yearByYear("discard_share", "The share of the catch's weight that is not "+
			"landed", shares)
	}
}

// yearByYear adds a table, and gives the expression that has each row from its year on.
func (w *writer) yearByYear(name, description string, q byYear) string {
	table := w.byYearAndAge(name, description, q)
	return fmt.Sprintf("{ for year in %s.year : year => by_year(%[1]s, year) }", table)
}

func (w *writer) byYearAndAge(name, description string, q byYear) string {
	sheet := importer.SheetByAge(w.Ages.First, w.Ages.Last, "year")
	for y, row := range q.rows {
		sheet.Rows = append(sheet.Rows, append([]float64{float64(q.first + y)}, row...))
	}
	return w.Sheet(name, description+", by year and age", sheet)
}
