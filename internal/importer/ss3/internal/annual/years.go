package annual

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
)

// Limits on a run. The model has a grid for each fleet, season and year of the forecast.
const (
	maxSeasons = 12
	maxAges    = 501
	maxGroups  = 100
	maxValues  = 4_000_000 // years × seasons × fleets × groups × ages
)

func (b *builder) refuseSexChange() error {
	for _, row := range b.report.Table(report.Parameters).Rows {
		if strings.HasPrefix(row.Text("label"), "Herm_") {
			return errors.New("the model has hermaphroditism (the parameters Herm_…), and the fish of a plan cannot " +
				"change sex. Import a run with the sexes combined")
		}
	}
	return nil
}

// readYears adds up TIME_SERIES over areas and seasons.
func (b *builder) readYears() error {
	b.series = map[int][]report.Row{}
	for _, row := range b.report.Table(report.TimeSeries).Rows {
		year := row.Whole("yr")
		b.series[year] = append(b.series[year], row)
	}
	hasNumbers := map[int]bool{}
	for _, row := range b.report.Table(report.NumbersAtAge).Rows {
		hasNumbers[row.Whole("yr")] = true
	}
	for _, year := range slices.Sorted(maps.Keys(b.series)) {
		switch b.series[year][0].Text("era") {
		case "VIRG":
			b.virginYear = year
		case "TIME":
			b.History = append(b.History, b.totals(year))
		case "FORE":
			if totals := b.totals(year); hasNumbers[year] && totals.SSB > 0 {
				b.Forecast = append(b.Forecast, totals)
			}
		}
	}
	if len(b.History) == 0 {
		return errors.New("TIME_SERIES has no assessed year")
	}
	all := slices.Concat(b.History, b.Forecast)
	for i, year := range all {
		if want := all[0].Year + i; year.Year != want {
			return fmt.Errorf("TIME_SERIES or NUMBERS_AT_AGE lacks the year %d, or its SSB is 0", want)
		}
	}
	b.HasForecast = len(b.Forecast) > 0
	if !b.HasForecast {
		last := len(b.History) - 1
		b.History, b.Forecast = b.History[:last], b.History[last:]
	}
	return nil
}

func (b *builder) totals(year int) Year {
	totals := Year{Year: year}
	for _, row := range b.series[year] {
		if row.Text("spawnbio") != "_" && row.Text("spawnbio") != "" {
			totals.SSB += row.Amount("spawnbio")
			b.spawnSeason = row.Whole("seas") - 1
		}
		if row.Whole("seas") == 1 {
			totals.Biomass += row.Amount("bio_all")
		}
		for _, column := range b.report.Table(report.TimeSeries).Columns() {
			if strings.HasPrefix(column, "dead(b):_") {
				totals.Catch += row.Amount(column)
			} else if strings.HasPrefix(column, "retain(b):_") {
				totals.Landings += row.Amount(column)
			}
		}
	}
	return totals
}

func (b *builder) readSeasons() error {
	b.seasons = b.report.SeasonLengths
	if len(b.seasons) == 0 {
		b.seasons = []float64{1}
	}
	year := 0.0
	for _, length := range b.seasons {
		year += max(length, 0)
	}
	for _, row := range b.report.Table(report.TimeSeries).Rows {
		if season := row.Whole("seas"); season < 1 || season > min(len(b.seasons), maxSeasons) {
			return fmt.Errorf("TIME_SERIES has a season %d, but DEFINITIONS gives the lengths of %d. That section is "+
				"needed, and at most %d seasons are read", season, len(b.report.SeasonLengths), maxSeasons)
		}
	}
	if math.Abs(year-1) > 0.001 || slices.Min(b.seasons) <= 0 || len(b.seasons) > maxSeasons {
		return fmt.Errorf("the model has seasons as years: each of its years lasts %.3g of a real one. A plan goes "+
			"by whole years, so import a run that does too", year)
	}
	if t := b.report.SpawningTime; t < 0 || t > 1 {
		return fmt.Errorf("DEFINITIONS gives %g as the time of spawning, which is outside the year", t)
	}
	if len(b.seasons) > 1 {
		b.approximate(fmt.Sprintf("%d seasons", len(b.seasons)))
	}
	return nil
}

// seasonal adds up a column of TIME_SERIES over areas, for each season of a year.
func (b *builder) seasonal(year int, column string) []float64 {
	values := make([]float64, len(b.seasons))
	for _, row := range b.series[year] {
		values[row.Whole("seas")-1] += row.Amount(column)
	}
	return values
}

func total(xs []float64) (sum float64) {
	for _, x := range xs {
		sum += x
	}
	return sum
}
