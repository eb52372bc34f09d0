// Package bam imports the results of BAM, the Beaufort Assessment Model.
//
// BAM is rewritten for each stock, so the names in its file vary a little, and some parts may be absent.
package bam

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/text"
)

// Format imports the .rdat file of a run.
var Format = importer.Format{
	Name:     "bam",
	Argument: "FILE.rdat",
	Summary:  "Start a table of catch options from the results of BAM, and reproduce its projection",
	Example:  "porgy.rdat --out porgy",
	Objects:  true,
	Import:   importRun,
}

const tonnesPerKlb = 0.45359237 // a klb is 1,000 pounds

// A run is one BAM fit. The plan counts single fish, as BAM does, so its weights are in tonnes.
type run struct {
	*rdat.List
	stock       *assessed.Stock
	years, ages int
}

func importRun(source importer.Source) (*importer.Result, error) {
	list, err := rdat.Open(source, "BAM", "a.series")
	if err != nil {
		return nil, err
	}
	s := &assessed.Stock{Program: "BAM", Path: source.Path, PlusGroup: true}
	r := &run{List: list, stock: s}
	for _, step := range []func(){
		r.dimensions, r.units, r.biology, r.history, r.fishing, r.forecast, r.recruitment, r.referencePoints,
	} {
		step()
		if r.Err() != nil {
			return nil, r.Err()
		}
	}
	s.Title = strings.TrimSpace(rdat.Text(r.Get("info", "species")))
	s.Note("Survey indices, compositions of age and length, and diagnostics are not imported.")
	return s.Plan()
}

func (r *run) dimensions() {
	first := r.Int(r.Get("parms", "styr"), 1, 9999)
	r.years = r.Int(r.Get("parms", "endyr"), first, first+999) - first + 1
	r.stock.History.FirstYear = first
	column := r.Get("a.series", "age")
	ages, err := column.Ints()
	if err == nil && (len(ages) == 0 || len(ages) > 500 || ages[len(ages)-1]-ages[0] != len(ages)-1) {
		err = column.Errorf("must be consecutive ages")
	}
	if r.Fail(err); err == nil {
		r.ages = len(ages)
		r.stock.Ages = assessed.Span{First: ages[0], Last: ages[r.ages-1]}
	}
}

func (r *run) lastYear() int { return r.stock.History.FirstYear + r.years - 1 }

func (r *run) units() {
	s := r.stock
	numbers := r.Get("info", "units.naa")
	if unit := rdat.Text(numbers); unit != "" && !strings.HasPrefix(strings.ToLower(unit), "number") {
		r.Fail(numbers.Errorf("is %s. Only runs that count single fish can be imported", text.Quote(unit)))
	}
	s.Units = assessed.Units{Biomass: "t", Numbers: "fish"}
	unit := cmp.Or(rdat.Text(r.Get("info", "units.ssb")), "BAM's unit of SSB")
	if !slices.Contains([]string{"metric tons", "mt"}, strings.ToLower(unit)) {
		s.Units.Spawning = unit
	}
	s.Note("Catches are in tonnes here, and one tonne is 2.20462 of BAM's %s. A catch includes dead discards.",
		text.Quote(cmp.Or(rdat.Text(r.Get("info", "units.landings")), "1000 lb")))
}

// atAge reads the first of some columns by age that the file has.
func (r *run) atAge(names ...string) []float64 {
	for _, name := range names {
		if column := r.Get("a.series", name); column.Exists() {
			return r.Vector(column, r.ages)
		}
	}
	return r.Vector(r.Get("a.series", names[0]), r.ages)
}

func (r *run) biology() {
	s := r.stock
	s.M = assessed.Constant(r.atAge("M")...)
	s.Weight = assessed.Constant(r.atAge("wgt.mt")...)
	s.SpawningOutput = assessed.Constant(r.atAge("reprod", "reprod.endyr")...)
	s.MBeforeSpawning = assessed.Constant(slices.Repeat([]float64{r.Number(r.Get("parms", "spawn.time"))}, r.ages)...)
	s.FBeforeSpawning = s.MBeforeSpawning
	// The numbers may go on to the year after the last.
	numbers := r.Get("N.age")
	rows := r.years
	if dim := numbers.Dim(); len(dim) == 2 && dim[0] > rows {
		rows++
	}
	s.Numbers = assessed.AtAge{FirstYear: s.History.FirstYear, Rows: r.Matrix(numbers, rows, r.ages)}
}

// series reads a column by year, in the assessed years.
func (r *run) series(name string) []float64 {
	years := r.Get("t.series", "year")
	all := r.Vector(r.Get("t.series", name), years.Len())
	first := slices.Index(r.Vector(years, years.Len()), float64(r.stock.History.FirstYear))
	if first < 0 || first+r.years > len(all) {
		r.Fail(years.Errorf("does not cover %d to %d", r.stock.History.FirstYear, r.lastYear()))
		return make([]float64, r.years)
	}
	return all[first:][:r.years]
}

func (r *run) history() {
	h := &r.stock.History
	h.SSB = r.series("SSB")
	h.F = r.series("F.full")
	h.Recruits = r.series("recruits")
	if r.Get("t.series", "B").Exists() {
		h.More = append(h.More, assessed.Column{Name: "biomass", Values: r.biomassInTonnes(r.series("B"))})
	}
	if !r.Get("t.series", "total.L.klb").Exists() {
		r.stock.Note("The file has no total.L.klb, so the history has no catch.")
		return
	}
	landings := importer.Scaled(r.series("total.L.klb"), tonnesPerKlb)
	h.Catch = slices.Clone(landings)
	h.More = append(h.More, assessed.Column{Name: "landings", Values: landings})
	if r.Get("t.series", "total.D.klb").Exists() {
		for y, discards := range importer.Scaled(r.series("total.D.klb"), tonnesPerKlb) {
			if !math.IsNaN(discards) { // discards start later than landings
				h.Catch[y] += discards
			}
		}
	}
}

func (r *run) biomassInTonnes(biomass []float64) []float64 {
	if strings.Contains(rdat.Text(r.Get("info", "units.biomass")), "1000 lb") {
		return importer.Scaled(biomass, tonnesPerKlb)
	}
	return biomass
}

// caughtWeight reads the mean weight of landed (L) or discarded (D) fish, which may be whole or gutted.
func (r *run) caughtWeight(fate string) assessed.AtAge {
	suffix := "wgt.wgted." + fate + ".klb"
	return assessed.Constant(importer.Scaled(r.atAge("whole"+suffix, "gut"+suffix, suffix), tonnesPerKlb)...)
}

// fishing makes one fleet of BAM's mean selectivities, which weigh its fleets by their recent F.
func (r *run) fishing() {
	s := r.stock
	selectivity := r.Vector(r.Get("sel.age", "sel.v.wgted.tot"), r.ages)
	fleet := assessed.Fleet{
		Name: "All of BAM's fleets", F: assessed.Constant(selectivity...), Weight: r.caughtWeight("L"),
	}
	if discarded := r.Get("sel.age", "sel.v.wgted.D"); discarded.Exists() {
		share := r.Vector(discarded, r.ages)
		for a := range share {
			share[a] = min(share[a]/selectivity[a], 1) // both are rounded; NaN where nothing is caught
		}
		fleet.DiscardShare = assessed.Constant(share...)
		fleet.DiscardWeight = r.caughtWeight("D")
	}
	s.Fleets = []assessed.Fleet{fleet}
	s.Note("The fleets are taken together, with the mean selectivity that BAM projects with.")
	if f := rdat.Optional(r.Get("parms", "Fend.mean")); f > 0 {
		s.StatusQuoF = f
		s.Note("The status quo F is BAM's mean of its last years, %.3g.", f)
	}
}

func (r *run) forecast() {
	s := r.stock
	projection := r.Get("projection")
	if !projection.Exists() {
		r.startInLastYear()
		return
	}
	years := projection.Get("year")
	s.Year = r.lastYear() + 1
	if n := years.Len(); n == 0 || !slices.Equal(r.Vector(years, n), importer.Sequence(s.Year, n)) {
		r.Fail(years.Errorf("must be consecutive years from %d", s.Year))
	}
	column := func(name string) []float64 {
		values, err := projection.Get(name).Finite()
		r.Fail(err)
		if err == nil {
			values = r.Vector(projection.Get(name), years.Len())
		}
		return values
	}
	compare := func(series string, values []float64) {
		s.Figures = append(s.Figures,
			assessed.Figures{Series: series, FirstYear: s.Year, Values: values, Tolerance: assessed.Exact})
	}
	s.Forecast.F = column("F.proj")
	compare("ssb", column("SSB.proj"))
	compare("recruits", column("R.proj"))
	compare("biomass", r.biomassInTonnes(column("B.proj")))
	compare("landings", importer.Scaled(column("L.klb.proj"), tonnesPerKlb))
	if projection.Get("D.klb.proj").Exists() {
		compare("discards", importer.Scaled(column("D.klb.proj"), tonnesPerKlb))
	}
}

// startInLastYear fishes the last assessed year with its own F at age, and later ones with the mean selectivity.
func (r *run) startInLastYear() {
	s := r.stock
	own := r.Matrix(r.Get("Z.age"), r.years, r.ages)[r.years-1]
	for a, m := range s.M.Rows[0] {
		own[a] = max(own[a]-m, 0) // both are rounded
	}
	fleet := &s.Fleets[0]
	fleet.F = assessed.AtAge{FirstYear: r.lastYear(), Rows: [][]float64{own, fleet.F.Rows[0]}, LastRowHolds: true}
	s.Note("The file has no projection, so the forecast starts in %d. That year's catch has the mean weights and "+
		"discarding, and so differs from BAM's.", r.lastYear())
}

// parameter gives one of BAM's single values.
func (r *run) parameter(name string) rdata.Value { return r.Get("parms", name) }
