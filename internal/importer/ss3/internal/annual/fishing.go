package annual

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
)

// A fleet is one of SS3's, which fishes in one area.
type fleet struct {
	number, area int
	usualF       []float64 // by season: the mean over the forecast, or the last year's if that is 0
}

// A seasonalYear is a year as SS3 runs it.
type seasonalYear struct {
	m    []Grid         // by season
	f    [][]float64    // by fleet and season: a rate per year, or in Pope's method the share that is caught
	gear [][]seasonGear // by fleet and season
}

// A seasonGear gives, for an F of 1, the rates at which fish are killed and landed, and the same times their weight.
type seasonGear struct{ dead, deadWeight, landed, landedWeight Grid }

// killed is the sum over fleets of F times selectivity.
func (y seasonalYear) killed(season, g, age int) (sum float64) {
	for k, gear := range y.gear {
		sum += y.f[k][season] * gear[season].dead[g][age]
	}
	return sum
}

// readFishing finds the fleets and their F.
func (b *builder) readFishing() error {
	b.years = make([]seasonalYear, len(b.Forecast))
	for _, column := range b.report.Table(report.TimeSeries).Columns() {
		rate, number, _ := strings.Cut(column, ":_")
		if k, err := strconv.Atoi(number); err == nil && (rate == "f" || rate == "hrate") {
			b.pope = rate == "hrate"
			b.readFleet(k, column)
		}
		if err := b.checkSize(len(b.fleets)); err != nil {
			return err
		}
	}
	if len(b.fleets) == 0 {
		return fmt.Errorf("no fleet fishes in the forecast or in the %d years before it, so the run does not say "+
			"how the stock would be fished", RecentYears)
	}
	if b.pope {
		b.approximate("Pope's mid-year harvest rates")
	}
	return nil
}

// RecentYears is how far back a fleet that the forecast does not use must have fished, to be kept.
const RecentYears = 5

func (b *builder) readFleet(number int, column string) {
	named := Fleet{Name: b.report.FleetNames[number]}
	own := fleet{number: number, usualF: make([]float64, len(b.seasons))}
	for t, year := range b.History {
		f := b.seasonal(year.Year, column)
		named.PastF = append(named.PastF, b.yearly(f))
		b.History[t].F += b.yearly(f)
		if total(f) > 0 && t >= len(b.History)-RecentYears {
			own.usualF, own.area = f, b.areaOf(year.Year, column)
		}
	}
	var future [][]float64
	mean := make([]float64, len(b.seasons))
	for _, year := range b.Forecast {
		f := b.seasonal(year.Year, column)
		future = append(future, f)
		named.Catch = append(named.Catch, total(b.seasonal(year.Year, fmt.Sprintf("dead(b):_%d", number))))
		for s := range f {
			mean[s] += f[s] / float64(len(b.Forecast))
		}
		if total(f) > 0 {
			own.usualF, own.area = mean, b.areaOf(year.Year, column)
		}
	}
	if named.Name == "" {
		named.Name = fmt.Sprintf("fleet%d", number)
	}
	if total(own.usualF) == 0 {
		if total(named.PastF) > 0 {
			b.IdleFleets = append(b.IdleFleets, named.Name)
		}
		return
	}
	for t, f := range future {
		b.years[t].f = append(b.years[t].f, f)
	}
	b.fleets = append(b.fleets, own)
	b.Fleets = append(b.Fleets, named)
}

func (b *builder) areaOf(year int, column string) int {
	rows := b.series[year]
	return rows[slices.IndexFunc(rows, func(row report.Row) bool { return row.Amount(column) > 0 })].Whole("area")
}

// yearly adds up a fleet's F over the seasons.
func (b *builder) yearly(f []float64) (sum float64) {
	for s, length := range b.seasons {
		if b.pope {
			length = 1
		}
		sum += f[s] * length
	}
	return sum
}

// readGear finds, for each year, the selectivities and weights that reproduce SS3's catches, and makes them annual.
//
// The report has the whole of a fleet's gear for one year only. Where the gear changes within the forecast, it is
// scaled by that year's rows Asel2, and by its weights.
func (b *builder) readGear() error {
	printed, complete := b.eachGear(b.printedGear)
	if !complete {
		return errors.New("AGE_SELEX lacks a fleet's rows dead_nums, dead*wt, sel*ret_nums or sel*ret*wt, or has " +
			"cells there that are no numbers. Run SS3 again")
	}
	gear := printed
	for t, year := range b.Forecast {
		scaled := func(weights func(fleet, season int) func(group) rowKey) func() ([][]seasonGear, bool) {
			return func() ([][]seasonGear, bool) {
				return b.eachGear(func(k, s int) (seasonGear, bool) {
					return b.scaledGear(printed[k][s], k, s, year.Year, weights(b.fleets[k].number, s))
				})
			}
		}
		errorOf := func(gear [][]seasonGear) float64 {
			return b.catchError(t, seasonalYear{b.years[t].m, b.years[t].f, gear})
		}
		best, bestError, _ := choose(errorOf,
			func() ([][]seasonGear, bool) { return gear, true },
			func() ([][]seasonGear, bool) { return printed, true },
			scaled(func(fleet, season int) func(group) rowKey { return selexKey("bodywt", fleet, season) }),
			scaled(weightKey),
		)
		if bestError > ForecastTolerance {
			b.approximate("a selectivity or an M in its forecast that the report does not give")
		}
		gear = best
		b.years[t].gear = gear
		b.addAnnualFishing(t)
	}
	return nil
}

// eachGear makes the gear of every fleet and season, and reports whether all could be made.
func (b *builder) eachGear(gearOf func(k, season int) (seasonGear, bool)) ([][]seasonGear, bool) {
	all := make([][]seasonGear, len(b.fleets))
	for k := range b.fleets {
		for season := range b.seasons {
			gear, made := gearOf(k, season)
			if !made {
				return nil, false
			}
			all[k] = append(all[k], gear)
		}
	}
	return all, true
}

// selex gives a fleet's rows of AGE_SELEX, which are 0 outside its area. It is nil if they are missing.
func (b *builder) selex(factor string, k, season, year int) Grid {
	inArea := func(g group) bool { return g.area == b.fleets[k].area }
	return b.gridOfSome(year, inArea, selexKey(factor, b.fleets[k].number, season))
}

func (b *builder) printedGear(k, season int) (seasonGear, bool) {
	rows := func(factor string) Grid { return b.selex(factor, k, season, b.Forecast[0].Year) }
	gear := seasonGear{rows("dead_nums"), rows("dead*wt"), rows("sel*ret_nums"), rows("sel*ret*wt")}
	return gear, gear.dead != nil && gear.deadWeight != nil && gear.landed != nil && gear.landedWeight != nil
}

func (b *builder) scaledGear(printed seasonGear, k, season, year int, weights func(group) rowKey) (seasonGear, bool) {
	selected, selectedWeight := b.selex("sel_nums", k, season, year), b.selex("sel*wt", k, season, year)
	selectivity, weight := b.selex("Asel2", k, season, year), b.gridFrom(year, weights)
	if selected == nil || selectedWeight == nil || selectivity == nil || weight == nil {
		return seasonGear{}, false
	}
	inNumbers := func(grid Grid) Grid {
		return b.gridOf(func(g, age int) float64 {
			return ratio(grid[g][age], selected[g][age]) * selectivity[g][age]
		})
	}
	inWeight := func(grid Grid) Grid {
		return b.gridOf(func(g, age int) float64 {
			return ratio(grid[g][age], selectedWeight[g][age]) * selectivity[g][age] * weight[g][age]
		})
	}
	return seasonGear{
		inNumbers(printed.dead), inWeight(printed.deadWeight),
		inNumbers(printed.landed), inWeight(printed.landedWeight),
	}, true
}

// catchError compares the fleets' catches in a year with SS3's, as a share of the year's total.
func (b *builder) catchError(t int, year seasonalYear) float64 {
	catches := make([]float64, len(b.fleets))
	for g := range b.groups {
		for age := range b.Ages {
			for k, fate := range b.fates(year, g, age) {
				catches[k] += b.exposed(t, g, age) * fate.deadWeight
			}
		}
	}
	missed := 0.0
	for k, catch := range catches {
		missed += max(catch-b.Fleets[k].Catch[t], b.Fleets[k].Catch[t]-catch)
	}
	return ratio(missed, b.Forecast[t].Catch)
}

// exposed gives SS3's numbers at the start of a year, or those that enter during it.
func (b *builder) exposed(t, g, age int) float64 {
	when := period{b.Forecast[t].Year, 0}
	if age != b.groups[g].entryAge {
		return b.numbers[when][g][age]
	}
	when.season = b.groups[g].entrySeason
	return b.numbers[when][g][age] / b.entering
}
