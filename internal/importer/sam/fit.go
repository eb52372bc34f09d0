package sam

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A fit is what a plan needs of a SAM fit.
type fit struct {
	source         rdata.Value
	ages, fbarAges assessed.Span
	years          assessed.Span
	plusGroup      bool
	fleets         []fleet // the fisheries

	// state is the last year's log N by age, and then its log F by state.
	state      []float64
	covariance [][]float64
	sdLogN     []float64 // of the process error, by age
	biology    biology

	history                  assessed.History
	pastNumbers, pastF       [][]float64 // by year and age
	sdLogRecruits, lastCatch float64     // of the last year; lastCatch may be a prediction, or NaN
}

// These bound the work that a file can ask for. They are far beyond any real fit.
const (
	maxAges   = 100
	maxYears  = 1000
	maxStates = 500
)

func readFit(v rdata.Value) (*fit, error) {
	f := &fit{source: v}
	for _, read := range []func() error{
		f.readRanges, f.refuseSettings, f.readFleets, f.readState, f.readSteps, f.readHistory, f.readPastAtAge,
		f.readBiology,
	} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func (f *fit) conf(name string) rdata.Value { return f.source.Get("conf", name) }
func (f *fit) data(name string) rdata.Value { return f.source.Get("data", name) }

// lastYears gives so many of the last assessed years, or all of them if there are fewer.
func (f *fit) lastYears(count int) assessed.Span {
	return assessed.Span{First: max(f.years.Last-count+1, f.years.First), Last: f.years.Last}
}

// averaged gives the years whose mean biology stands for those that have none.
func (f *fit) averaged() assessed.Span { return f.lastYears(averagedYears) }

func (f *fit) readRanges() error {
	first, firstErr := f.conf("minAge").Int()
	last, lastErr := f.conf("maxAge").Int()
	fbar, fbarErr := ints(f.conf("fbarRange"), 2)
	plusGroup, plusErr := f.conf("maxAgePlusGroup").At(0).Int()
	years, yearsErr := f.data("years").Ints()
	if err := cmp.Or(firstErr, lastErr, fbarErr, plusErr, yearsErr); err != nil {
		return err
	}
	f.ages = assessed.Span{First: first, Last: last}
	f.fbarAges = assessed.Span{First: fbar[0], Last: fbar[1]}
	f.plusGroup = plusGroup == 1
	switch {
	case first < 0 || last <= first || last > maxAges:
		return f.conf("maxAge").Errorf("gives the ages %d to %d, but there must be two or more, from 0 to %d",
			first, last, maxAges)
	case fbar[0] < first || fbar[1] < fbar[0] || fbar[1] > last:
		return f.conf("fbarRange").Errorf("is %d to %d, but the ages are %d to %d", fbar[0], fbar[1], first, last)
	case len(years) == 0 || len(years) > maxYears || years[0] < 1 || !isSequence(years):
		return f.data("years").Errorf("must be up to %d consecutive years, all above 0", maxYears)
	}
	f.years = assessed.Span{First: years[0], Last: years[len(years)-1]}
	return nil
}

func isSequence(years []int) bool {
	for i, year := range years {
		if year != years[0]+i {
			return false
		}
	}
	return true
}

// ints reads so many whole numbers.
func ints(v rdata.Value, count int) ([]int, error) {
	values, err := v.Ints()
	if err == nil && len(values) != count {
		err = v.Errorf("has %d values, but should have %d", len(values), count)
	}
	return values, err
}

// named picks the values that have a name, from a vector in which names repeat.
func named(values []float64, names []string, name string) (picked []float64) {
	for i, own := range names {
		if own == name && i < len(values) {
			picked = append(picked, values[i])
		}
	}
	return picked
}

func exp(logs []float64) []float64 { return list.Map(logs, portmath.Exp) }

// reported gives the logarithms of a series that the fit reports, and their SDs. A year that it lacks is NaN.
func (f *fit) reported(name string) (logs, sds []float64) {
	report := f.source.Get("sdrep")
	names := report.Get("value").Names()
	byYear := func(v rdata.Value) []float64 {
		values, _ := v.Numbers() // the caller reports what is missing
		missing := slices.Repeat([]float64{math.NaN()}, f.years.Len())
		return append(named(values, names, name), missing...)[:f.years.Len()]
	}
	return byYear(report.Get("value")), byYear(report.Get("sd"))
}

func (f *fit) readHistory() error {
	h := &f.history
	h.FirstYear = f.years.First
	last := f.years.Len() - 1
	for _, series := range []struct {
		name, column string
		into         *[]float64
	}{
		{"logssb", "ssb", &h.SSB}, {"logfbar", "f", &h.F}, {"logR", "recruits", &h.Recruits},
		{"logCatch", "catch", &h.Catch},
	} {
		logs, sds := f.reported(series.name)
		*series.into = exp(logs)
		h.More = append(h.More, assessed.Column{Name: series.column + "_sd_log", Values: sds})
		if series.into != &h.Catch && !allFinite(*series.into) {
			return f.source.Get("sdrep", "value").Errorf("lacks %s in some of the years %d to %d", series.name,
				f.years.First, f.years.Last)
		}
	}
	_, sds := f.reported("logR")
	f.sdLogRecruits = sds[last]
	f.lastCatch = h.Catch[last]
	lastCatchYear := f.lastCatchYear()
	for y, catch := range h.Catch {
		if f.years.First+y > lastCatchYear || !portmath.Finite(catch) {
			h.Catch[y] = math.NaN()
		}
	}
	return nil
}

func allFinite(values []float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return !portmath.Finite(x) })
}

// lastCatchYear is the last year in which a catch was observed. The fit predicts one in any later year that has
// weights. If the observations cannot be read, it is the last year of all.
func (f *fit) lastCatchYear() int {
	const yearColumn, fleetColumn = 0, 1
	labels, labelsErr := f.data("aux").Matrix()
	observed, observedErr := f.data("logobs").Numbers()
	types, typesErr := f.data("fleetTypes").Ints()
	if cmp.Or(labelsErr, observedErr, typesErr) != nil || len(labels) != len(observed) {
		return f.years.Last
	}
	last := 0
	for i, label := range labels {
		if len(label) <= fleetColumn || math.IsNaN(observed[i]) {
			continue
		}
		fleet := int(label[fleetColumn]) - 1
		if fleet >= 0 && fleet < len(types) && (types[fleet] == fishery || types[fleet] == sumOfFisheries) {
			last = max(last, int(label[yearColumn]))
		}
	}
	return cmp.Or(last, f.years.Last)
}

func (f *fit) readPastAtAge() error {
	logN, nErr := f.source.Get("pl", "logN").Shaped(f.ages.Len(), f.years.Len())
	logF, fErr := f.source.Get("pl", "logF").Shaped(f.fStates(), f.years.Len())
	if err := cmp.Or(nErr, fErr); err != nil {
		return err
	}
	for y := range f.years.Len() {
		f.pastNumbers = append(f.pastNumbers, exp(logN.Along(0, 0, y)))
		f.pastF = append(f.pastF, f.totalF(logF.Along(0, 0, y)))
	}
	return nil
}
