// Package assessed describes the results of an age-structured assessment, whatever program made them, and writes them
// as a plan: a generated part that proves itself against the source, and a starter with a table of catch options.
//
// The starter knows the generated part only by these names, which must stay the same in every release:
//
//	stock.assessed, mortality.assessed, recruitment.assessed, projection.forecast, table.history
//	local.last_year, local.last_catch_year, local.last_catch, local.last_f, local.status_quo_f
//	local.history, local.fleets, local.source_f, local.source_ssb, local.numbers_are_drawn
package assessed

import (
	"github.com/stockplan/stockplan/internal/importer"
)

// A Stock is an assessment's results. A format fills it in, with notes on whatever is not carried over, and calls
// [Stock.Plan]. Fields that hold HCL replace what the writer would make; blocks and tables that they refer to are added
// to the Draft.
type Stock struct {
	importer.Draft
	Program string // such as ASAP
	Path    string // of the source
	Title   string // by default, the file's name
	Units   Units

	Ages      Span
	PlusGroup bool
	FbarAges  Span // if zero, F is that of the most fished age
	History   History

	// Year is the first of the forecast: by default the last of the history, or else the one after it.
	Year int
	// RecentYears is how many of the last assessed years are averaged, for later years that have no values of their
	// own. By default 3.
	RecentYears int

	Numbers AtAge // on 1 January; only the row of Year is needed
	M       AtAge
	Weight  AtAge // on 1 January; numbers times weight is biomass
	// SSB comes from Maturity and SpawningWeight (by default Weight), or else from SpawningOutput.
	Maturity, SpawningWeight, SpawningOutput AtAge
	FBeforeSpawning, MBeforeSpawning         AtAge // shares of the year's mortality; by default 0
	Fleets                                   []Fleet

	Recruitment Recruitment
	Points      Points
	Forecast    Forecast
	Figures     []Figures // by default, the SSB of the last year of the history, within 0.01%

	StatusQuoF float64 // by default, the F of the last year
	Hooks      Hooks
}

// A Span is a range of ages or years, with both ends.
type Span struct{ First, Last int }

// Len counts the ages or years.
func (s Span) Len() int { return s.Last - s.First + 1 }

// Units are labels, and convert nothing. Each may be empty if the source does not say.
type Units struct {
	Biomass  string // such as t
	Numbers  string // such as thousands
	Spawning string // only where SSB is not a biomass
}

// A History has a value for each assessed year, with NaN for one that is missing. Only SSB and F are required.
type History struct {
	FirstYear int
	SSB, F    []float64 // F is in the units of FbarAges
	Recruits  []float64
	Catch     []float64 // landings and dead discards
	More      []Column  // anything else to keep, such as intervals
}

// A Column is a quantity by year. Its name is ours, never a user's text.
type Column struct {
	Name   string
	Values []float64
}

// AtAge is a quantity by age. The zero value is one that the source does not have.
type AtAge struct {
	FirstYear int
	// Rows has a list at age for each year, and may go beyond the history. A lone row with no FirstYear is for all
	// years.
	Rows [][]float64
	// LastRowHolds gives later years the last row, in place of the mean of recent years.
	LastRowHolds bool
	// Draws has a list at age for each iteration, in the forecast's first year. It holds for later years too, unless
	// there are LaterDraws. Rows is then only a summary, such as the medians.
	Draws, LaterDraws [][]float64
	HCL               string // an expression, in place of all the rest
}

// Constant is a quantity at age that is the same in all years.
func Constant(atAge ...float64) AtAge { return AtAge{Rows: [][]float64{atAge}} }

// A Fleet is one fishery. The fleets of a plan fish in a fixed ratio of F.
type Fleet struct {
	Name string // for several fleets; the source's own text will do
	// F is that of landings and dead discards together. A Constant is taken as a selectivity, and is not scaled.
	// Only a lone fleet can have Draws or HCL, which are a selectivity too, and need FbarAges.
	F AtAge
	// Weight is that of a landed fish, by default the stock's. It may be 0 or NaN where none were landed.
	Weight        AtAge
	DiscardShare  AtAge // of the fish that die, in numbers
	DiscardWeight AtAge
	// KeepZeroWeights takes a Weight of 0 as it stands, where the source's own catches do.
	KeepZeroWeights bool

	label string // of its block and its files, by position, since the name is a user's text
}

// Recruitment says where the forecast's recruits come from. The zero value resamples the whole history.
type Recruitment struct {
	Years       Span   // to resample
	HCL         string // the body of a recruitment block, in place of resampling
	Description string // of that body
}

// Points are the source's own reference points. Each name is in lower case, such as f40 or bmsy.
// The starter looks for fmsy and blim, and every F becomes a catch option.
type Points struct{ F, SSB map[string]float64 }

// A Forecast is the source's own. The zero value runs from the last assessed year, at its F, for three more at var.f.
type Forecast struct {
	F []float64 // from the stock's Year on
	// HCL is the attributes of projection.forecast other than its stock, mortality and recruitment, in place of F.
	// var.f is then not declared, unless it uses that.
	HCL string
}

// Figures are the source's own values of one series, which projection.forecast must reproduce.
// They must not depend on a variable.
type Figures struct {
	Series     string // a result of a projection, such as ssb
	FirstYear  int
	Values     []float64
	Tolerance  float64 // as a share of each value
	Statistic  string  // a function of series; by default median
	Projection string  // the label of one in Hooks.Blocks, in place of forecast
}

// Hooks hold HCL for what the rest cannot say.
type Hooks struct {
	Stock   string   // more attributes of the stock, such as its process_error
	LastF   string   // the F of the last assessed year, where it is drawn
	Fishing string   // more attributes of each catch option
	Starter string   // the whole of the analyst's file, in place of the catch options; see Stock.Settings
	Blocks  []string // more generated blocks, after the forecast
	// BiologyGap is the share by which the plan's last SSB differs from the source's, where the source smoothed its
	// biology and the plan does not.
	BiologyGap string
	// AtMedian has the median trajectory meet each F and catch, other than LastF. It needs a StatusQuoF.
	AtMedian bool
}
