package ss3

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/annual"
	"github.com/stockplan/stockplan/internal/list"
)

// furtherYears is how long a run with no forecast is projected.
const furtherYears = 3

// writeForecast writes the fleets, and the projection that fishes them as SS3's forecast does.
func (d *draft) writeForecast() {
	d.addForecastTables()
	l, columns := d.addGear()
	ownRows := `subset(table.forecast_f, "fleet", each.key)`
	f := "zipmap(" + ownRows + ".year, " + ownRows + ".f)"
	until := "max(table.forecast.year)"
	description := "SS3's own forecast, at its F for each fleet and year"
	if !d.HasForecast {
		description = "The last assessed year, and three more"
		d.Add(write.Block("variable", "f",
			write.Describe("The sum of the fleets' F, after the last assessed year. By default, that year's"),
			write.Set("default", number(d.Forecast[0].F))))
		f = write.Object(write.Set("(local.first_year)", ownRows+".f[0]"),
			write.Set("(local.first_year + 1)", "var.f * local.forecast_relative_f[each.key]"))
		until = "local.first_year + " + strconv.Itoa(furtherYears)
	}
	d.Add(write.Block("locals", "",
		write.Set("gear_by_fleet",
			`{ for name in keys(local.recent_relative_f) : name => subset(table.gear, "fleet", name) }`)))
	fleets := "local.gear_by_fleet"
	if l.byGroup {
		fleets = write.Join("{", "for name, rows in "+fleets+" :", "name => "+l.split("rows"), "}")
	}
	gear := list.Map(columns, func(name string) string { return write.Set(name, l.read("each.value", name)) })
	d.Add(write.Block("fleet", "forecast",
		write.Set("for_each", fleets), write.Blank, write.Join(gear...), write.Set("f", f)))
	d.Add(write.Block("projection", "forecast",
		write.Describe(description),
		write.Blank,
		write.Set("stock", "stock.assessed"),
		write.Set("mortality", "mortality.assessed"),
		write.Set("recruitment", "recruitment.forecast"),
		write.Set("fleets", "fleet.forecast"),
		write.Set("until", until)))
}

func (d *draft) addForecastTables() {
	totals := [][]string{{"year", "ssb", "catch", "landings", "recruits", "deviation"}}
	for _, y := range d.Forecast {
		figures := []float64{y.SSB, y.Catch, y.Landings, y.Recruits, y.Deviation}
		totals = append(totals, append([]string{strconv.Itoa(y.Year)}, list.Map(figures, number)...))
	}
	d.addTable("forecast", "SS3's own forecast. The deviation is its recruits divided by the curve", totals)
	byFleet := [][]string{{"fleet", "year", "f", "catch"}}
	for k, fleet := range d.Fleets {
		for t, y := range d.Forecast {
			byFleet = append(byFleet,
				[]string{d.fleetNames[k], strconv.Itoa(y.Year), number(fleet.F[t]), number(fleet.Catch[t])})
		}
	}
	d.addTable("forecast_f", "Each fleet's F in the forecast, and its catch there in SS3", byFleet)
}

// addGear adds the table of all fleets' gear, and gives its layout and columns.
func (d *draft) addGear() (layout, []string) {
	fleets := list.Map(d.Fleets, func(fleet annual.Fleet) []column {
		return []column{
			columnOf("selectivity", fleet.Gear, func(g annual.Gear) annual.Grid { return g.Selectivity }),
			columnOf("catch_weight", fleet.Gear, func(g annual.Gear) annual.Grid { return g.LandedWeight }),
			columnOf("discard_share", fleet.Gear, func(g annual.Gear) annual.Grid { return g.DiscardShare }),
			columnOf("discard_weight", fleet.Gear, func(g annual.Gear) annual.Grid { return g.DiscardWeight }),
		}
	})
	if !slices.ContainsFunc(fleets, func(columns []column) bool { return !columns[2].isZero() }) {
		fleets = list.Map(fleets, func(columns []column) []column { return columns[:2] })
	}
	l := d.layoutOf(fleets...)
	var table [][]string
	for k, columns := range fleets {
		rows := d.rowsAtAge(l, columns)
		if k == 0 {
			table = append(table, append([]string{"fleet"}, rows[0]...))
		}
		for _, row := range rows[1:] {
			table = append(table, append([]string{d.fleetNames[k]}, row...))
		}
	}
	d.addTable("gear", "The fish that each fleet kills. Discards that survive are not in it", table)
	return l, list.Map(fleets[0], func(c column) string { return c.name })
}
