// Package annual turns the report of a Stock Synthesis run into a model by whole years, with Baranov's catch equation,
// and measures how far that model's forecast is from SS3's own.
//
// Numbers are in thousands, weights in kg and biomass in tonnes. Ages run from 0 to a plus group.
package annual

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
)

// A Grid holds a quantity by group, and then by age.
type Grid [][]float64

// A Model is a run, from the first year of its forecast.
type Model struct {
	Ages        int  // how many
	HasForecast bool // if not, the only year is the last assessed one
	Groups      []string
	Numbers     Grid      // on 1 January of the first year, with that year's recruits
	Shares      []float64 // of the recruits, by group
	Biology     []Biology // by year
	Fleets      []Fleet
	Curve       Curve
	// Virgin is the biology behind the curve's B0, where that differs from the first year's.
	Virgin *Virgin
	// TargetSPR is the spawning potential ratio of the run's reference point, or 0 if that is not known.
	TargetSPR float64
	// MIsImplied says that the forecast's M comes from its numbers at age, and is not the one that the report prints.
	MIsImplied bool
	// InTonnes says that spawning output is a biomass, and not eggs or pups.
	InTonnes bool

	History, Forecast []Year // SS3's own figures

	// Approximations names what the run has and this model can only come close to.
	Approximations []string
	// IdleFleets names the fleets that no longer fish.
	IdleFleets []string
	Gap        Gap
}

// Biology is that of one year.
type Biology struct {
	M, Weight        Grid
	Fecundity        Grid // spawning output per fish, maturity included
	MBefore, FBefore Grid // the shares of the year's M and F that act before spawning
}

// Virgin is the unfished stock of the years before the assessment.
type Virgin struct {
	Biology
	Shares []float64
}

// A Fleet has a gear and an F for each year of the forecast.
type Fleet struct {
	Name  string
	Gear  []Gear
	F     []float64
	Catch []float64 // SS3's, dead discards included
	PastF []float64 // for each year of the history
}

// Gear describes the fish that a fleet kills. Discards that survive are not in it.
type Gear struct {
	Selectivity, DiscardShare, LandedWeight, DiscardWeight Grid
}

// A Year holds SS3's totals.
type Year struct {
	Year                                    int
	SSB, Biomass, Recruits, Catch, Landings float64
	F                                       float64 // the sum of the fleets'
	Deviation                               float64 // the recruits, divided by the curve at this SSB
}

// Build makes the model, or names what the run has that cannot be represented.
func Build(r *report.Report) (*Model, error) {
	err := cmp.Or(
		r.Require(report.Parameters), r.Require(report.TimeSeries), r.Require(report.SpawnRecruit),
		r.Require(report.AgeSelex), r.Require(report.NumbersAtAge),
		r.Require(report.NaturalMortality, report.EndMortality, report.EndBiology),
		r.Require(report.EndBiology, report.BodyWeight, report.BiomassAtAge, report.WeightAtAge),
	)
	if err != nil {
		return nil, err
	}
	b := &builder{report: r}
	for _, step := range []func() error{
		b.refuseSexChange, b.readYears, b.readSeasons, b.readGroups, b.readRecruitment, b.readEntry, b.readFishing,
		b.readBiology, b.readGear, b.readFecundity, b.readVirgin, b.readTargetSPR, b.checkMovement, b.measure,
	} {
		err := step()
		if r.Err() != nil {
			return nil, r.Err() // a damaged cell, which is the cause of any other fault
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.File, err)
		}
	}
	return &b.Model, nil
}

// A builder holds the run as SS3 has it, by season, beside the model that it makes of it.
type builder struct {
	Model
	report *report.Report

	series      map[int][]report.Row // the rows of TIME_SERIES, by year
	virginYear  int
	seasons     []float64 // their lengths
	spawnSeason int       // counted from 0, as all seasons are here
	pope        bool

	groups  []group
	numbers map[period]Grid
	// entering is the fish that enter the groups for each recruit. It is above 1 where recruits settle within a season,
	// since SS3 then puts them at its start, raised by the M of the time between.
	entering float64

	fleets []fleet
	rows   atAgeRows
	years  []seasonalYear // of the forecast
}

// A period is a season of a year.
type period struct{ year, season int }

func (b *builder) approximate(what string) {
	if !slices.Contains(b.Approximations, what) {
		b.Approximations = append(b.Approximations, what)
	}
}

func (m *Model) newGrid() Grid {
	grid := make(Grid, len(m.Groups))
	for g := range grid {
		grid[g] = make([]float64, m.Ages)
	}
	return grid
}

// gridOf fills a grid.
func (m *Model) gridOf(value func(g, age int) float64) Grid {
	grid := m.newGrid()
	for g := range grid {
		for age := range grid[g] {
			grid[g][age] = value(g, age)
		}
	}
	return grid
}

// sum adds a quantity over groups and ages.
func (m *Model) sum(value func(g, age int) float64) float64 {
	total := 0.0
	for g := range m.Groups {
		for age := range m.Ages {
			total += value(g, age)
		}
	}
	return total
}

// ratio is x / y, or 0 where there is nothing to divide by.
func ratio(x, y float64) float64 {
	if y <= negligible {
		return 0
	}
	return x / y
}

// negligible is an amount that counts as none, so that no ratio overflows.
const negligible = 1e-30

// relativeError is how far x is from what is wanted, as a share of that. Any amount in place of none is wholly wrong.
func relativeError(x, wanted float64) float64 {
	if wanted <= negligible && x > negligible {
		return 1
	}
	return ratio(max(x-wanted, wanted-x), wanted)
}
