// Package wham imports a fit of WHAM, the Woods Hole Assessment Model.
package wham

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Format imports what fit_wham or project_wham gave.
var Format = importer.Format{
	Name:     "wham",
	Argument: "FILE.rds",
	Summary:  "Start a table of catch options from a fit of WHAM",
	Example:  "fit.rds --out mackerel",
	Objects:  true,
	Import:   importFit,
}

// A fit is one model of one stock in one region. Its F is that of the most fished age, like its reference points.
type fit struct {
	*rdat.List
	rep, data rdata.Value
	stock     *assessed.Stock
	// hasRegions tells the layout of WHAM 2, whose arrays start with stock and region. Version numbers do not show it.
	hasRegions bool

	years, projected, ages, fleets int
	f                              assessed.AtAge // of all fleets
	averaged                       []int          // the years of WHAM's mean selectivity, counted from 0
}

func isFit(v rdata.Value) bool { return v.Get("rep", "NAA").Exists() && v.Get("rep", "FAA").Exists() }

func importFit(source importer.Source) (*importer.Result, error) {
	object, err := rdat.Choose(source, isFit)
	if err != nil {
		return nil, err
	}
	s := &assessed.Stock{
		Program: "WHAM", Path: source.Path, PlusGroup: true, Title: rdat.Text(object.Get("model_name")),
	}
	w := &fit{List: object, rep: object.Get("rep"), data: object.Get("input", "data"), stock: s}
	for _, step := range []func(){
		w.recognise, w.dimensions, w.noteConvergence, w.biology, w.fishing, w.history, w.projection, w.referencePoints,
		w.recruitmentCurve, w.noteOmissions,
	} {
		step()
		if w.Err() != nil {
			return nil, w.Err()
		}
	}
	return s.Plan()
}

func (w *fit) recognise() {
	w.hasRegions = len(w.rep.Get("NAA").Dim()) == 4
	switch {
	case !isFit(w.Value):
		w.Fail(w.Errorf("is not a fit of WHAM, since it has no rep$NAA and rep$FAA. Save what fit_wham gave"))
	case !w.data.Exists():
		w.Fail(fmt.Errorf("%w. In R, add it with fit$input <- list(data = fit$env$data), and save the fit again",
			w.data.Err()))
	case w.hasRegions:
		w.refuseSeveral(0, "stock", "a plan has one stock")
		w.refuseSeveral(1, "region", "a plan has no movement between regions")
		if seasons, _ := w.data.Get("fleet_seasons").Numbers(); slices.Contains(seasons, 0) {
			w.Fail(w.Errorf("has a fleet that fishes in only some seasons, and a plan's fleets fish all year"))
		}
	}
}

func (w *fit) refuseSeveral(dimension int, noun, reason string) {
	if count := w.rep.Get("NAA").Dim()[dimension]; count != 1 {
		names, _ := w.Get("input", noun+"_names").Strings() // they only help the message
		listed := write.When(names != nil, " ("+text.List(names)+")")
		w.Fail(w.Errorf("has %d %ss%s, and %s", count, noun, listed, reason))
	}
}

func (w *fit) dimensions() {
	s := w.stock
	w.years = w.Int(w.data.Get("n_years_model"), 1, 1000)
	w.ages = w.Int(w.data.Get("n_ages"), 2, 500)
	w.fleets = w.Int(w.data.Get("n_fleets"), 1, 100)
	if v := w.data.Get("n_years_proj"); v.Exists() {
		w.projected = w.Int(v, 0, 1000)
	}
	s.History.FirstYear = w.Int(w.Get("years").At(0), 1, 9999)
	s.Ages = assessed.Span{First: 1, Last: w.ages}
	labels, _ := w.Get("ages.lab").Strings() // they are free text
	first, _ := strconv.Atoi(rdat.Text(w.Get("ages.lab").At(0)))
	if len(labels) == w.ages && strings.TrimSuffix(labels[w.ages-1], "+") == strconv.Itoa(first+w.ages-1) {
		s.Ages = assessed.Span{First: first, Last: first + w.ages - 1}
	} else {
		s.Note("Ages are numbered from 1, since the fit's labels are not consecutive ages.")
	}
	w.findAveragedYears()
}

// findAveragedYears reads the years that WHAM averages for its reference points, under each name that they have had.
func (w *fit) findAveragedYears() {
	const byDefault = 5
	for _, name := range []string{"avg_years_ind_static_sel", "avg_years_ind_static", "avg_years_ind"} {
		years, _ := w.data.Get(name).Ints()                     // most names are absent
		if len(w.data.Get(name).Dim()) == 2 && len(years) > 0 { // a column for each fleet, which starts with its count
			years = years[1:][:min(max(years[0], 0), len(years)-1)]
		}
		if len(years) > 0 && slices.Min(years) >= 0 && slices.Max(years) < w.years {
			w.averaged = years
			break
		}
	}
	if w.averaged == nil {
		for year := max(w.years-byDefault, 0); year < w.years; year++ {
			w.averaged = append(w.averaged, year)
		}
	}
	w.stock.RecentYears = len(w.averaged)
	if slices.Min(w.averaged) != w.years-len(w.averaged) {
		w.stock.Note("The years that WHAM averages are not its last ones. Later selectivity is from WHAM's years, " +
			"but biology is not, so the reference points may not match the plan's.")
	}
}

// byYear reads an array of any layout as rows at age. The index fixes its other dimensions, and has -1 for the year.
// The age is the last dimension.
func (w *fit) byYear(v rdata.Value, index ...int) assessed.AtAge {
	q := assessed.AtAge{FirstYear: w.stock.History.FirstYear}
	array, err := v.Shaped(append(slices.Repeat([]int{-1}, len(index)), w.ages)...)
	yearAxis := slices.Index(index, -1)
	for axis, i := range index {
		if err == nil && (i >= array.Dim[axis] || axis == yearAxis && array.Dim[axis] < w.years) {
			err = v.Errorf("has the dimensions %v, which are too small for this model", array.Dim)
		}
	}
	if err != nil {
		w.Fail(err)
		q.Rows = slices.Repeat([][]float64{make([]float64, w.ages)}, w.years+w.projected)
		return q
	}
	for year := range min(array.Dim[yearAxis], w.years+w.projected) {
		index[yearAxis] = year
		q.Rows = append(q.Rows, array.Along(len(index), append(index, 0)...))
	}
	return q
}

// whole is byYear for what WHAM reports in projected years too.
func (w *fit) whole(v rdata.Value, index ...int) assessed.AtAge {
	q := w.byYear(v, index...)
	if len(q.Rows) < w.years+w.projected {
		w.Fail(v.Errorf("has %d years, but the fit has %d with its projection", len(q.Rows), w.years+w.projected))
	}
	return q
}

// weights are those that a pointer of the input chooses.
func (w *fit) weights(pointer rdata.Value) assessed.AtAge {
	return w.byYear(w.data.Get("waa"), w.Int(pointer, 1, math.MaxInt16)-1, -1)
}

func (w *fit) biology() {
	s := w.stock
	spawning := w.data.Get("fracyr_SSB")
	start := 0.0 // of the season of spawning
	if w.hasRegions {
		s.Numbers = w.whole(w.rep.Get("NAA"), 0, 0, -1)
		s.M = w.whole(w.rep.Get("MAA"), 0, 0, -1)
		s.Maturity = w.whole(w.rep.Get("mature_all"), 0, -1)
		s.Weight = w.whole(w.rep.Get("waa_ssb"), 0, -1)
		spawning = w.rep.Get("fracyr_SSB_all")
		seasons := w.Vector(w.data.Get("fracyr_seasons"), w.Int(w.data.Get("n_seasons"), 1, 1000))
		start = sum(seasons[:w.Int(w.data.Get("spawn_seasons"), 1, len(seasons))-1])
		w.addUnknownMortality()
	} else {
		s.Numbers = w.whole(w.rep.Get("NAA"), -1)
		s.M = w.whole(w.rep.Get("MAA"), -1)
		s.Maturity = w.byYear(w.data.Get("mature"), -1)
		s.Weight = w.weights(w.data.Get("waa_pointer_ssb"))
	}
	if january := w.data.Get("waa_pointer_jan1"); january.Exists() {
		s.SpawningWeight, s.Weight = s.Weight, w.weights(january)
	} else {
		s.Note("The fit has no weights for 1 January, so biomass uses those at spawning.")
	}
	s.MBeforeSpawning.FirstYear = s.History.FirstYear
	for _, time := range w.Vector(spawning, min(max(spawning.Len(), w.years), w.years+w.projected)) {
		s.MBeforeSpawning.Rows = append(s.MBeforeSpawning.Rows, slices.Repeat([]float64{start + time}, w.ages))
	}
	s.FBeforeSpawning = s.MBeforeSpawning
}

// addUnknownMortality adds WHAM's rate L, of deaths from no stated cause, to M.
func (w *fit) addUnknownMortality() {
	rates, _ := w.rep.Get("L").Numbers() // a fit need not have it
	for year, row := range w.stock.M.Rows {
		if year < len(rates) && rates[year] > 0 {
			for age := range row {
				row[age] += rates[year]
			}
			w.stock.Note("M includes WHAM's extra mortality L.")
		}
	}
}

func (w *fit) fishing() {
	s := w.stock
	for k := range w.fleets {
		fleet := assessed.Fleet{Name: rdat.Text(w.Get("input", "fleet_names").At(k)), KeepZeroWeights: true}
		if w.hasRegions {
			fleet.F = w.whole(w.rep.Get("FAA"), k, -1)
			fleet.Weight = w.whole(w.rep.Get("waa_catch"), k, -1)
		} else {
			fleet.F = w.whole(w.rep.Get("FAA"), -1, k)
			fleet.Weight = w.weights(w.data.Get("waa_pointer_fleets").At(k))
		}
		if w.Err() != nil {
			return
		}
		w.noteWeightlessCatch(fleet)
		// WHAM averages F at age, so years of high F count for more in its later selectivity.
		fleet.F.Rows = append(fleet.F.Rows, w.meanOf(fleet.F))
		fleet.F.LastRowHolds = true
		s.Fleets = append(s.Fleets, fleet)
	}
	for year := range w.years + w.projected + 1 {
		w.f.Rows = append(w.f.Rows, sumOfRows(list.Map(s.Fleets, func(f assessed.Fleet) []float64 {
			return f.F.Rows[year]
		})))
	}
}

func (w *fit) meanOf(q assessed.AtAge) []float64 {
	rows := list.Map(w.averaged, func(year int) []float64 { return q.Rows[year] })
	return importer.Scaled(sumOfRows(rows), 1/float64(len(rows)))
}

func sum(xs []float64) (total float64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func sumOfRows(rows [][]float64) []float64 {
	total := make([]float64, len(rows[0]))
	for _, row := range rows {
		for i, x := range row {
			total[i] += x
		}
	}
	return total
}

func (w *fit) history() {
	s := w.stock
	h := &s.History
	all := w.years + w.projected
	ssb := w.Vector(w.rep.Get("SSB"), all)
	fitted := list.Map(w.Matrix(w.rep.Get("pred_catch"), all, w.fleets), sum)
	h.SSB = ssb[:w.years]
	h.F = list.Map(w.f.Rows[:w.years], slices.Max)
	h.Recruits = list.Map(s.Numbers.Rows[:w.years], func(atAge []float64) float64 { return atAge[0] })
	observed := w.data.Get("agg_catch") // some versions extend it for a projection
	h.Catch = list.Map(w.Matrix(observed, max(observed.Len()/w.fleets, w.years), w.fleets)[:w.years], sum)
	h.More = append(w.ssbInterval(), assessed.Column{Name: "fitted_catch", Values: fitted[:w.years]})
	if fbar, _ := w.rep.Get("Fbar").Numbers(); len(fbar) >= all { // the last column is of all fleets and regions
		h.More = append(h.More, assessed.Column{Name: "fbar", Values: fbar[len(fbar)-all:][:w.years]})
	}
	last := w.years - 1
	s.Figures = []assessed.Figures{
		{Series: "ssb", FirstYear: h.FirstYear + last, Values: ssb[last:], Tolerance: assessed.Exact},
		{Series: "catch", FirstYear: h.FirstYear + last, Values: fitted[last:], Tolerance: assessed.Exact},
	}
}

// ssbInterval gives 95% limits from the standard errors of log SSB, in TMB's report or in its summary.
func (w *fit) ssbInterval() []assessed.Column {
	const z = 1.959964
	report := w.Get("sdrep")
	names := report.Get("value").Names()
	errors, _ := report.Get("sd").Numbers() // a fit need not have them
	if summary, err := report.Shaped(-1, 2); err == nil && len(summary.Values) > 0 {
		names, errors = summary.Labels[0], summary.Along(0, 0, 1)
	}
	first := slices.Index(names, "log_SSB")
	if first < 0 || first+w.years > len(errors) {
		return nil
	}
	low, high := assessed.Column{Name: "ssb_low"}, assessed.Column{Name: "ssb_high"}
	for year, ssb := range w.stock.History.SSB {
		factor := portmath.Exp(z * errors[first+year])
		if math.IsInf(ssb*factor, 0) {
			factor = math.NaN()
		}
		low.Values = append(low.Values, ssb/factor)
		high.Values = append(high.Values, ssb*factor)
	}
	return []assessed.Column{low, high}
}
