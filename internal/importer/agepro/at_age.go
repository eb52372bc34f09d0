package agepro

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A quantityAtAge is one of AGEPRO's tables, with its names in a plan.
type quantityAtAge struct {
	section           inp.Section
	name, description string
}

func quantitiesAtAge() []quantityAtAge {
	return []quantityAtAge{
		{inp.StockWeight, "weight", "Weight on 1 January"},
		{inp.SSBWeight, "spawning_weight", "Weight at spawning"},
		{inp.MeanWeight, "mid_year_weight", "Weight at mid-year"},
		{inp.Maturity, "maturity", "Share mature"},
		{inp.Mortality, "m", "Natural mortality"},
		{inp.Selectivity, "selectivity", "Selectivity"},
		{inp.CatchWeight, "catch_weight", "Weight of landed fish"},
		{inp.DiscardShare, "discard_share", "Share of the catch discarded"},
		{inp.DiscardWeight, "discard_weight", "Weight of discarded fish"},
	}
}

// fleetsIn is the number of fleets that have their own values in a table.
func (a *fromAGEPRO) fleetsIn(section inp.Section) int {
	if section.PerFleet() {
		return a.Fleets
	}
	return 1
}

// of gives the quantity as one fleet has it.
func (q quantityAtAge) of(k, fleets int) quantityAtAge {
	if fleets > 1 {
		q.name = fmt.Sprintf("%s_%d", q.name, k+1)
		q.description = fmt.Sprintf("%s, fleet %d", q.description, k+1)
	}
	return q
}

// tablesAtAge writes the data of every table, and gives a local for each. Those that do not change by year
// are columns of one file for the stock, and of one for each of several fleets.
func (a *fromAGEPRO) tablesAtAge() (locals []string) {
	a.values = map[inp.Section][]string{}
	sheets := make([]ageSheet, a.Fleets+1)
	sheets[0] = ageSheet{name: "at_age", description: "Means at age, and their CVs"}
	for k := 1; k <= a.Fleets; k++ {
		sheets[k] = ageSheet{
			name: fleetName(k - 1), description: fmt.Sprintf("Means at age of fleet %d, and their CVs", k),
		}
	}
	for _, q := range quantitiesAtAge() {
		t := a.Tables[q.section]
		fleets := a.fleetsIn(q.section)
		for k := 0; t != nil && t.SameAs == "" && k < fleets; k++ {
			own := q.of(k, fleets)
			columns := &sheets[0]
			if fleets > 1 {
				columns = &sheets[k+1]
			}
			if t.File != nil {
				locals = append(locals, write.Set(own.name, a.readyMade(own, k)))
			} else {
				store := func(suffix string, values []float64) string {
					return columns.add(q.name+suffix, values, a.FirstAge)
				}
				locals = append(locals, write.Set(own.name, a.lognormal(own, k, store)))
			}
			a.values[q.section] = append(a.values[q.section], "local."+own.name)
		}
	}
	for _, s := range sheets {
		if s.Rows != nil {
			a.Sheet(s.name, s.description, &s.Sheet)
		}
	}
	return locals
}

// An ageSheet has a row for each age.
type ageSheet struct {
	importer.Sheet
	name, description string
}

func (s *ageSheet) add(column string, values []float64, firstAge int) (reference string) {
	if s.Rows == nil {
		s.AddColumn("age", importer.Sequence(firstAge, len(values)))
	}
	s.AddColumn(column, values)
	return "table." + s.name + "." + column
}

// lognormal gives the expression for fleet k's part of a table of means and CVs. The function store writes a list by
// age into a data file, and gives its address.
func (a *fromAGEPRO) lognormal(q quantityAtAge, k int, store func(suffix string, values []float64) string) string {
	t := a.Tables[q.section]
	means, cvs := t.Means[k], t.CVs[k]
	if q.section.IsShare() {
		a.capShares(q.section, means, cvs)
	}
	var mean string
	if slices.ContainsFunc(means, func(row []float64) bool { return !slices.Equal(row, means[0]) }) {
		byYear := importer.SheetByAge(a.FirstAge, a.LastAge, "year")
		for y, row := range means {
			byYear.Rows = append(byYear.Rows, append([]float64{float64(a.FirstYear + y)}, row...))
		}
		mean = write.Call("by_year", a.Sheet(q.name, q.description+": means by year and age", byYear),
			write.Seq(a.FirstYear, a.LastYear))
	} else {
		mean = store("", means[0])
	}
	truncate := a.truncation(q, means, cvs)
	if slices.Max(cvs) == 0 {
		return mean
	}
	return write.Call("lognormal", write.Object(
		write.Set("mean", mean), write.Set("cv", store("_cv", cvs)), write.Set("truncate", truncate),
		write.When(!t.ByYear, `per = "trajectory"`),
		write.When(a.writtenTwice(q.section), write.Set("stream", write.Quoted(q.name))),
	))
}

// headroom is how far a limit lies above the median of a lognormal, in standard deviations.
func headroom(mean, cv, limit float64) float64 {
	if variance := portmath.Log1p(cv * cv); mean > 0 && variance > 0 {
		return (portmath.Log(limit/mean) + variance/2) / math.Sqrt(variance)
	} else if mean > limit {
		return math.Inf(-1)
	}
	return math.Inf(1)
}

// outOfReach is the headroom, in standard deviations, below which almost no draw is within the limit. Redrawing would
// then never end.
const outOfReach = -5

// capShares lowers to 1 the means of a share that are so far above 1 that redrawing would never end.
func (a *fromAGEPRO) capShares(section inp.Section, means [][]float64, cvs []float64) {
	for _, row := range means {
		for age, mean := range row {
			if headroom(mean, cvs[age], 1) < outOfReach {
				a.Note("%s has means above 1, where AGEPRO would redraw for ever. They are taken as 1.", section)
				row[age] = 1
			} else if mean > 1 {
				a.Note("%s has means above 1. As in AGEPRO, draws above 1 are redrawn.", section)
			}
		}
	}
}

// truncation is the range within which AGEPRO redraws, or nothing where that is of no effect or impossible.
func (a *fromAGEPRO) truncation(q quantityAtAge, means [][]float64, cvs []float64) string {
	limit := a.Cap(q.section)
	nearest := math.Inf(1)
	for _, row := range means {
		for age, mean := range row {
			nearest = min(nearest, headroom(mean, cvs[age], limit))
		}
	}
	isShare := q.section.IsShare()
	switch {
	case nearest < outOfReach:
		a.Note("%s has a mean far above its bound of %v, where AGEPRO would redraw for ever. "+
			"The plan has no such bound.", q.section, limit)
		return ""
	case nearest > 7 && !isShare: // one draw in 10¹²
		if a.Lines[inp.Bounds] > 0 && q.section != inp.Selectivity {
			a.Note("The bounds in %s are left out wherever no draw comes near them.", inp.Bounds)
		}
		return ""
	case nearest < 1 && !isShare && q.section != inp.Selectivity:
		a.Note("Draws of %s above %v are redrawn, as in AGEPRO, which lowers their mean. "+
			"If that was not meant, remove truncate.", q.section, limit)
	}
	return write.List("0", write.Number(limit))
}
