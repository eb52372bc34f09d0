package annual

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
)

// atAgeRows holds the rows at age of the report's tables, in order of year under each key.
type atAgeRows map[rowKey][]datedRow

// A rowKey names a quantity of one morph, or of the morphs that share a row. Fields that a table lacks are 0.
type rowKey struct {
	section                  report.Section
	factor                   string
	fleet, season            int
	area, morph              int
	sex, pattern, settlement int
}

type datedRow struct {
	year int
	row  report.Row
}

// The fleets of wtatage.ss that are no fleets.
const (
	januaryWeights = 0
	fecundities    = -2
)

func indexRows(r *report.Report) atAgeRows {
	rows := atAgeRows{}
	add := func(section report.Section, keyOf func(report.Row) rowKey) {
		for _, row := range r.Table(section).Rows {
			key := keyOf(row)
			key.section, key.season = section, row.Whole("seas")-1
			year := row.WholeOr("yr", 0)
			rows[key] = append(rows[key], datedRow{max(year, -year), row}) // a negative year means "from then on"
		}
	}
	add(report.AgeSelex, func(row report.Row) rowKey {
		fleet, _ := row.Optional("fleet") // Fecund has none
		return rowKey{factor: row.Text("factor"), fleet: int(fleet), morph: row.Whole("morph")}
	})
	add(report.BodyWeight, func(row report.Row) rowKey { return rowKey{morph: row.Whole("morph")} })
	add(report.BiomassAtAge, func(row report.Row) rowKey {
		return rowKey{area: row.Whole("area"), morph: row.Whole("morph")}
	})
	add(report.WeightAtAge, func(row report.Row) rowKey {
		return rowKey{fleet: row.Whole("fleet"), sex: row.Whole("sex"), pattern: row.Whole("bio_pattern"),
			settlement: settlementOf(row)}
	})
	for _, section := range []report.Section{report.NaturalMortality, report.EndMortality} {
		add(section, func(row report.Row) rowKey {
			return rowKey{area: row.WholeOr("area", 0), sex: row.Whole("sex"), pattern: row.Whole("bio_pattern"),
				settlement: settlementOf(row)}
		})
	}
	for _, dated := range rows {
		slices.SortStableFunc(dated, func(x, y datedRow) int { return cmp.Compare(x.year, y.year) })
	}
	return rows
}

// find gives a year's row, or else the latest earlier one, or else the first.
func (rows atAgeRows) find(key rowKey, year int) (report.Row, bool) {
	dated := rows[key]
	if len(dated) == 0 {
		return report.Row{}, false
	}
	later, _ := slices.BinarySearchFunc(dated, year+1, func(d datedRow, year int) int { return d.year - year })
	return dated[max(later-1, 0)].row, true
}

// gridFrom gives each group's row for a year. It is nil if a group has none that can be read.
func (b *builder) gridFrom(year int, keyOf func(group) rowKey) Grid {
	return b.gridOfSome(year, func(group) bool { return true }, keyOf)
}

// gridOfSome is [builder.gridFrom] for a quantity that only some groups have. The others get 0.
func (b *builder) gridOfSome(year int, has func(group) bool, keyOf func(group) rowKey) Grid {
	grid := b.newGrid()
	for g, group := range b.groups {
		if !has(group) {
			continue
		}
		row, found := b.rows.find(keyOf(group), year)
		if !found {
			return nil
		}
		grid[g] = row.OptionalAtAge(b.Ages)
		if grid[g] == nil {
			return nil
		}
	}
	return grid
}

func selexKey(factor string, fleet, season int) func(group) rowKey {
	return func(g group) rowKey {
		return rowKey{section: report.AgeSelex, factor: factor, fleet: fleet, season: season, morph: g.morph}
	}
}

func weightKey(fleet, season int) func(group) rowKey {
	return func(g group) rowKey {
		return rowKey{section: report.WeightAtAge, fleet: fleet, season: season, sex: g.sex, pattern: g.pattern,
			settlement: g.settlement}
	}
}

// endBiology gives a column of Biology_at_age_in_endyr, or nil. That table has a row for each age.
func (b *builder) endBiology(column string, season int) Grid {
	grid := b.newGrid()
	filled := 0
	for _, row := range b.report.Table(report.EndBiology).Rows {
		x, isNumber := row.Optional(column)
		age := row.Whole("int_age")
		if !isNumber || x < 0 || x > 1/negligible || row.Whole("seas")-1 != season || age < 0 || age >= b.Ages {
			continue
		}
		for g, group := range b.groups {
			if group.morph == row.Whole("morph") {
				grid[g][age] = x
				filled++
			}
		}
	}
	if filled < len(b.groups)*(b.Ages-maxEntryAge) || filled == 0 {
		return nil
	}
	return grid
}

// agreement is the error within which a quantity counts as reproducing a total. SS3 writes six digits.
const agreement = 1e-4

// choose picks among the places where a report gives a quantity. Which of them SS3 used depends on its version and
// options, and some versions print rubbish in the forecast's rows, so each is tried against a total of SS3's own.
// It gives the first that agrees, or else the closest. A source that is absent gives false.
func choose[T any](errorOf func(T) float64, sources ...func() (T, bool)) (best T, bestError float64, found bool) {
	for _, source := range sources {
		candidate, present := source()
		if !present {
			continue
		}
		if e := errorOf(candidate); !found || e < bestError {
			best, bestError, found = candidate, e, true
		}
		if bestError <= agreement {
			break
		}
	}
	return best, bestError, found
}

// chooseGrid is [choose] for grids, of which some may be nil.
func chooseGrid(errorOf func(Grid) float64, grids ...Grid) (Grid, float64, bool) {
	var sources []func() (Grid, bool)
	for _, grid := range grids {
		sources = append(sources, func() (Grid, bool) { return grid, grid != nil })
	}
	return choose(errorOf, sources...)
}
