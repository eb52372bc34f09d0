// Package assess estimates a stock's history from its catches and surveys.
//
// Four methods share the same Data and give the same Fit: Bayesian, XSA, SurveyBased and
// CohortAnalysis. A Fit is a set of equally likely draws of the whole history, or a single one
// if the method has no uncertainty. Years and ages are counted from 0 unless a name says otherwise.
//
// The methods trust their Data: weights are not negative, M is above 0, and the grids have the
// shapes described here. Each method checks its own further needs in Check.
package assess

import (
	"context"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Grid has a row for each year and a column for each age.
type Grid [][]float64

// NewGrid gives a grid of zeros.
func NewGrid(years, ages int) Grid {
	return slices.AppendSeq(make(Grid, 0, years), slices.Chunk(make([]float64, years*ages), ages))
}

// Data is what is known of a stock.
type Data struct {
	FirstYear, FirstAge int  // as on the calendar, and in years of life
	PlusGroup           bool // the last age holds all older fish

	Catch      Grid      // numbers; the row of a year without catch at age is nil
	TotalCatch []float64 // weight, by year; NaN where unknown. It counts in years without catch at age

	Weight, CatchWeight, Maturity    Grid
	M                                Grid // where M is estimated, a typical value
	FBeforeSpawning, MBeforeSpawning Grid

	FbarFrom, FbarTo int // the ages that Fbar averages, inclusive
	Indices          []Index
}

// A Measure is what an index is proportional to.
type Measure int

// The measures. Each is a mean over the time of the survey.
const (
	Numbers     Measure = iota
	Biomass             // Σ N · weight
	SSB                 // Σ N · weight · maturity
	Exploitable         // Σ N · catch weight · F / Fbar
)

// An Index is a time series with a catchability of its own: one age of a survey, or a total over ages.
//
//	index = q · measure^power · lognormal error
type Index struct {
	Survey     string
	Measure    Measure
	From, To   int       // ages, inclusive
	Start, End float64   // the survey's time, in fractions of the year
	Values     []float64 // by year; NaN where missing. Zeros take no part in a fit
	Errors     []float64 // standard errors by year, or nil; SurveyBased needs them
	HasPower   bool      // the power is estimated; otherwise it is 1
	Priors     IndexPriors
}

// IndexPriors are what Bayesian assumes of an index. It chooses any that are left zero.
type IndexPriors struct {
	Catchability, Power Prior
	Precision           Prior // 1 / variance of the log index
}

// A Method is a way to assess a stock.
type Method interface {
	// Check says, cheaply, why the method cannot be used on the data.
	Check(d *Data) error
	// Fit assesses data that have passed Check.
	Fit(ctx context.Context, d *Data) (*Fit, error)
}

// Years is the number of assessed years.
func (d *Data) Years() int { return len(d.Catch) }

// Ages is the number of ages, with the plus group.
func (d *Data) Ages() int { return len(d.Weight[0]) }

// TrueAges is the number of ages that hold a single cohort.
func (d *Data) TrueAges() int {
	if d.PlusGroup {
		return d.Ages() - 1
	}
	return d.Ages()
}

// First gives the data as they stood after a number of years. Grids are shared, not copied.
func (d *Data) First(years int) *Data {
	cut := *d
	grids := []*Grid{
		&cut.Catch, &cut.Weight, &cut.CatchWeight, &cut.Maturity, &cut.M, &cut.FBeforeSpawning, &cut.MBeforeSpawning,
	}
	for _, g := range grids {
		*g = (*g)[:years]
	}
	cut.TotalCatch = d.TotalCatch[:years]
	cut.Indices = slices.Clone(d.Indices)
	for i := range cut.Indices {
		cut.Indices[i].Values = d.Indices[i].Values[:years]
	}
	return &cut
}

// Yield is a year's catch in weight: from catch at age if there is any, else the total, else NaN.
func (d *Data) Yield(year int) float64 {
	if d.Catch[year] == nil {
		return d.TotalCatch[year]
	}
	return SumOfProducts(d.Catch[year], d.CatchWeight[year])
}

// YearsWithCatchAtAge counts the years before the first that lacks it.
func (d *Data) YearsWithCatchAtAge() int {
	if gap := slices.IndexFunc(d.Catch, func(row []float64) bool { return row == nil }); gap >= 0 {
		return gap
	}
	return d.Years()
}

// endsCohort reports whether a true age in a year is the last in which the data hold its cohort.
func (d *Data) endsCohort(year, age int) bool { return year == d.Years()-1 || age == d.TrueAges()-1 }

// plusGroupFromCatch reports whether the catch equation can give a year's plus group.
// That takes a catch in it, and one at the age below, whose F it shares.
func (d *Data) plusGroupFromCatch(year int) bool {
	c := d.Catch[year]
	return c != nil && c[d.Ages()-1] > 0 && c[d.Ages()-2] > 0
}

// fbar is the mean of F at age over the Fbar ages.
func (d *Data) fbar(f []float64) float64 { return portmath.Mean(f[d.FbarFrom : d.FbarTo+1]) }

// weightIn gives what one fish counts for in a measure, leaving aside the F of Exploitable.
func (d *Data) weightIn(m Measure, year, age int) float64 {
	switch m {
	case Biomass:
		return d.Weight[year][age]
	case SSB:
		return float64(d.Weight[year][age] * d.Maturity[year][age])
	case Exploitable:
		return d.CatchWeight[year][age]
	}
	return 1
}

// atAge reports whether an index counts a single age.
func (x *Index) atAge() bool { return x.Measure == Numbers && x.From == x.To }

// observed reports whether a year's value can be fitted on the log scale.
func (x *Index) observed(year int) bool { return x.Values[year] > 0 }
