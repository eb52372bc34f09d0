// Package asap imports the results of ASAP 3, the Age Structured Assessment Program.
package asap

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

// Format imports the .rdat file of a run.
var Format = importer.Format{
	Name:     "asap",
	Argument: "FILE.rdat",
	Summary:  "Start a table of catch options from the results of ASAP 3",
	Example:  "run9.rdat --out mackerel",
	Objects:  true,
	Import:   importRun,
}

// A run is one ASAP fit. Its ages are numbered from 1, and the last is a plus group.
type run struct {
	*rdat.List
	stock               *assessed.Stock
	years, ages, fleets int
	f                   [][]float64 // of all fleets, by year and age
}

func importRun(source importer.Source) (*importer.Result, error) {
	list, err := rdat.Open(source, "ASAP", "WAA.mats")
	if err != nil {
		return nil, err
	}
	s := &assessed.Stock{Program: "ASAP", Path: source.Path, PlusGroup: true, RecentYears: 5}
	r := &run{List: list, stock: s}
	r.dimensions()
	if r.Err() != nil {
		return nil, r.Err()
	}
	r.biology()
	r.fishing()
	r.history()
	r.referencePoints()
	r.recruitmentCurve()
	if r.Err() != nil {
		return nil, r.Err()
	}
	r.noteOmissions()
	return s.Plan()
}

func (r *run) dimensions() {
	first := r.Int(r.Get("parms", "styr"), 1, 9999)
	r.years = r.Int(r.Get("parms", "endyr"), first, first+999) - first + 1
	r.ages = r.Int(r.Get("parms", "nages"), 1, 500)
	// ASAP gives the same name to all of ten or more fleets.
	r.fleets = r.Int(r.Get("parms", "nfleets"), 1, 9)
	r.stock.History.FirstYear = first
	r.stock.Ages = assessed.Span{First: 1, Last: r.ages}
	youngest := r.Int(r.Get("options", "Freport.agemin"), 1, r.ages)
	r.stock.FbarAges = assessed.Span{First: youngest, Last: r.Int(r.Get("options", "Freport.agemax"), youngest, r.ages)}
	r.f = r.atAge("F.age").Rows
}

func (r *run) atAge(names ...string) assessed.AtAge {
	return assessed.AtAge{FirstYear: r.stock.History.FirstYear, Rows: r.Matrix(r.Get(names...), r.years, r.ages)}
}

func (r *run) biology() {
	s := r.stock
	s.Numbers = r.atAge("N.age")
	s.M = r.atAge("M.age")
	s.Weight = r.atAge("WAA.mats", "WAA.jan1")
	s.MBeforeSpawning = assessed.Constant(
		slices.Repeat([]float64{r.Number(r.Get("options", "frac.yr.spawn"))}, r.ages)...)
	s.FBeforeSpawning = s.MBeforeSpawning
	if r.Number(r.Get("options", "isfecund")) == 1 {
		s.SpawningOutput = r.atAge("fecundity")
		s.Units.Spawning = "units of fecundity"
		return
	}
	s.Maturity = r.atAge("maturity")
	s.SpawningWeight = r.atAge("WAA.mats", "WAA.ssb")
}

// fishing reads each fleet. The F of its discards counts only those that die.
func (r *run) fishing() {
	for k := 1; k <= r.fleets; k++ {
		name := fmt.Sprint("fleet", k)
		fleet := assessed.Fleet{
			Name:          fmt.Sprint("ASAP's fleet ", k),
			F:             r.atAge("fleet.FAA", "FAA.directed."+name),
			Weight:        r.atAge("WAA.mats", "WAA.catch."+name),
			DiscardShare:  r.atAge("fleet.FAA", "FAA.discarded."+name),
			DiscardWeight: r.atAge("WAA.mats", "WAA.discard."+name),
		}
		for y, discarded := range fleet.DiscardShare.Rows {
			for a := range discarded {
				fleet.F.Rows[y][a] += discarded[a]
				discarded[a] /= fleet.F.Rows[y][a] // NaN where nothing is caught
			}
		}
		r.stock.Fleets = append(r.stock.Fleets, fleet)
	}
}

// fIsWeighted reports whether ASAP's reported F is weighted by numbers or biomass, and so is not the plan's.
func (r *run) fIsWeighted() bool {
	return r.Number(r.Get("options", "Freport.wtopt")) != 1 && r.stock.FbarAges.Len() > 1
}

func (r *run) fbar(f []float64) (mean float64) {
	ages := r.stock.FbarAges
	for _, x := range f[ages.First-1 : ages.Last] {
		mean += x
	}
	return mean / float64(ages.Len())
}

func (r *run) history() {
	s := r.stock
	h := &s.History
	biomass := r.Vector(r.Get("tot.jan1.B"), r.years)
	fitted := r.totalOf("catch.pred", "discard.pred")
	h.SSB = r.Vector(r.Get("SSB"), r.years)
	h.F = r.Vector(r.Get("F.report"), r.years)
	h.Recruits = list.Map(s.Numbers.Rows, func(atAge []float64) float64 { return atAge[0] })
	h.Catch = r.totalOf("catch.obs", "discard.obs")
	h.More = []assessed.Column{{Name: "biomass", Values: biomass}, {Name: "fitted_catch", Values: fitted}}
	if r.fIsWeighted() {
		h.More = append(h.More, assessed.Column{Name: "weighted_f", Values: h.F})
		h.F = list.Map(r.f, r.fbar)
		s.Note("ASAP reports a weighted mean F, which is the history's weighted_f. Every other F in the plan is the "+
			"plain mean over ages %d to %d.", s.FbarAges.First, s.FbarAges.Last)
	}
	s.Figures = []assessed.Figures{s.LastOf("ssb", h.SSB), s.LastOf("biomass", biomass), s.LastOf("catch", fitted)}
}

// totalOf adds up some matrices by fleet and year, for each year.
func (r *run) totalOf(names ...string) []float64 {
	total := make([]float64, r.years)
	for _, name := range names {
		for _, fleet := range r.Matrix(r.Get(name), r.fleets, r.years) {
			for y, x := range fleet {
				total[y] += x
			}
		}
	}
	return total
}

// searchLimit is the F of the most fished age at which ASAP stops looking for most of its reference points.
const searchLimit = 5

func (r *run) referencePoints() {
	s := r.stock
	last := r.f[r.years-1]
	points := map[string]float64{}
	for _, name := range []string{"F01", "F30", "F40", "Fmax", "Fmsy"} {
		switch f := rdat.Optional(r.Get("Fref", name)); {
		case f*slices.Max(last) > 0.999*searchLimit*r.fbar(last):
			s.Note("ASAP's %s of %.3g is left out, since its search found no answer below an F of %d.", name, f,
				searchLimit)
		case f > 0:
			points[strings.ToLower(name)] = f
		}
	}
	if len(points) == 0 {
		return
	}
	if r.fIsWeighted() {
		s.Note("ASAP's reference points (%s) are left out, since they are weighted means of F. "+
			"A per_recruit block gives them as plain means.", strings.Join(slices.Sorted(maps.Keys(points)), ", "))
		return
	}
	s.Points.F = points
	s.Note("ASAP's reference points are for the biology and selectivity of its last year alone.")
}

// recruitmentCurve keeps ASAP's curve for the analyst. It is not the default, since most runs fix its steepness.
func (r *run) recruitmentCurve() {
	alpha := rdat.Optional(r.Get("SR.parms", "SR.alpha"))
	beta := rdat.Optional(r.Get("SR.parms", "SR.beta"))
	if alpha > 0 && beta >= 0 {
		r.stock.Add(write.Block("recruitment", "source_curve", write.Describe("ASAP's curve, without noise"),
			write.Blank,
			write.Block("beverton_holt", "", write.Set("a", write.Number(alpha)), write.Set("b", write.Number(beta)))))
		r.stock.Note("To use ASAP's stock-recruit curve, set the variable recruitment to source_curve. " +
			"It has no noise, so it understates risk.")
	}
}

func (r *run) noteOmissions() {
	s := r.stock
	if directed, err := r.Get("control.parms", "directed.fleet").Numbers(); err == nil && slices.Contains(directed, 0) {
		s.Note("ASAP holds the F of a fleet that is not directed constant, in its reference points too. " +
			"Here all fleets rise and fall together.")
	}
	if rdat.Optional(r.Get("options", "do.projections")) == 1 {
		s.Note("ASAP's own projection is not in this file, so it is not reproduced.")
	}
	if rdat.Optional(r.Get("options", "do.mcmc")) == 1 {
		s.Note("The MCMC draws of this run are in its .bsn file, which is not read. " +
			"A stock of your own can take them as numbers = draws(table.x).")
	}
	s.Note("Survey indices, age compositions and diagnostics are not imported. " +
		"Ages are numbered from 1, as in ASAP.")
}
