package annual

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// readBiology finds each year's M and weights.
func (b *builder) readBiology() error {
	b.rows = indexRows(b.report)
	var weight Grid
	for t, year := range b.Forecast {
		b.years[t].m = b.mortality(year.Year, report.EndMortality)
		if b.years[t].m == nil {
			return errors.New("neither Natural_Mortality nor Biology_at_age_in_endyr has the M of every sex, morph " +
				"and season. Switch both on in starter.ss, and run SS3 again")
		}
		b.correctMortality(t)
		weight = b.weight(year, weight)
		if weight == nil {
			return errors.New("none of Biology_at_age_in_endyr, MEAN_BODY_WT and BIOMASS_AT_AGE has the weights of " +
				"every sex and morph. Switch them on in starter.ss, and run SS3 again")
		}
		biology := Biology{Weight: weight}
		biology.M, biology.MBefore = b.annualM(b.years[t].m)
		b.Biology = append(b.Biology, biology)
	}
	return nil
}

// weight gives the weights on 1 January that reproduce a year's biomass.
func (b *builder) weight(year Year, previous Grid) Grid {
	numbers := b.numbers[period{year.Year, 0}]
	errorOf := func(weight Grid) float64 {
		return relativeError(b.sum(func(g, age int) float64 { return numbers[g][age] * weight[g][age] }), year.Biomass)
	}
	weight, _, _ := chooseGrid(errorOf,
		previous,
		b.endBiology("wt_beg", 0),
		b.gridFrom(year.Year, func(g group) rowKey { return rowKey{section: report.BodyWeight, morph: g.morph} }),
		b.gridFrom(year.Year, weightKey(januaryWeights, 0)),
		b.biomassPerFish(year.Year),
	)
	return weight
}

// biomassPerFish gives the weights that BIOMASS_AT_AGE implies, or nil.
func (b *builder) biomassPerFish(year int) Grid {
	biomass := b.gridFrom(year, func(g group) rowKey {
		return rowKey{section: report.BiomassAtAge, area: g.area, morph: g.morph}
	})
	if biomass == nil {
		return nil
	}
	numbers := b.numbers[period{year, 0}]
	return b.gridOf(func(g, age int) float64 { return ratio(biomass[g][age], numbers[g][age]) })
}

// readFecundity finds each year's spawning output per fish. It stops if no source gives SS3's first SSB.
func (b *builder) readFecundity() error {
	var fecundity Grid
	for t, year := range b.Forecast {
		spawners := b.spawners(t)
		errorOf := func(fecundity Grid) float64 {
			ssb := b.sum(func(g, age int) float64 { return spawners[g][age] * fecundity[g][age] })
			return relativeError(ssb, year.SSB)
		}
		best, bestError, found := chooseGrid(errorOf, append([]Grid{fecundity}, b.fecundities(year.Year)...)...)
		if !found {
			return errors.New("AGE_SELEX has no rows Fecund, which give the spawning output at age")
		}
		if t == 0 && bestError > ForecastTolerance {
			return fmt.Errorf("the numbers and the rows Fecund do not give SS3's SSB of %g in %d: they are %.3g%% "+
				"off. Some versions print those rows wrongly, so put the run's wtatage.ss_new beside the report. "+
				"Versions before 3.30.12 also leave out a time of spawning later than the start of a season",
				year.SSB, year.Year, 100*bestError)
		}
		if bestError > ForecastTolerance {
			b.approximate("a fecundity in its forecast that the report does not give")
		}
		fecundity = best
		b.Biology[t].Fecundity = fecundity
	}
	b.InTonnes = b.isBiomass()
	return nil
}

// spawners gives SS3's numbers at the time of spawning.
func (b *builder) spawners(t int) Grid {
	year := b.years[t]
	numbers := b.numbers[period{b.Forecast[t].Year, b.spawnSeason}]
	return b.gridOf(func(g, age int) float64 {
		z := year.m[b.spawnSeason][g][age] + year.killed(b.spawnSeason, g, age)
		return numbers[g][age] * portmath.Exp(-z*b.report.SpawningTime)
	})
}

// fecundities lists the sources of a year's spawning output per fish. A one-sex model may count only a share of its
// fish as female, so each is listed with that share too. Age 0 is not yet born, but SS3 sometimes counts it.
func (b *builder) fecundities(year int) []Grid {
	isFemale := func(g group) bool { return g.sex == 1 }
	printed := selexKey("Fecund", 0, b.spawnSeason)
	femaleShare, hasShare := b.parameter("FracFemale_GP_1")
	var grids []Grid
	for _, source := range []Grid{
		b.gridOfSome(year, isFemale, printed),
		b.gridOfSome(year, isFemale, weightKey(fecundities, b.spawnSeason)),
		b.gridOfSome(min(year, b.Forecast[0].Year-1), isFemale, printed),
		b.endBiology("mat*fecund", b.spawnSeason),
	} {
		if source == nil {
			continue
		}
		scaled := func(by float64, firstAge int) Grid {
			return b.gridOf(func(g, age int) float64 {
				if !isFemale(b.groups[g]) || age < firstAge || !b.groups[g].present(age, b.spawnSeason) {
					return 0
				}
				return by * source[g][age]
			})
		}
		grids = append(grids, scaled(1, 1), scaled(1, 0))
		if hasShare && femaleShare > 0 && femaleShare < 1 {
			grids = append(grids, scaled(femaleShare, 1), scaled(femaleShare, 0))
		}
	}
	return grids
}

// isBiomass reports whether spawning output is the weight of the mature fish. The report does not say so. It is taken
// to be where an old female's output is about her weight, or half of it, and nothing shows that eggs are counted.
func (b *builder) isBiomass() bool {
	g := max(slices.IndexFunc(b.groups, func(g group) bool { return g.sex == 1 }), 0)
	perKg := ratio(b.Biology[0].Fecundity[g][b.Ages-2], b.Biology[0].Weight[g][b.Ages-2])
	if perKg < 0.4 || perKg > 1.3 {
		return false
	}
	var eggs []float64 // the two parameters of fecundity
	for _, row := range b.report.Table(report.Parameters).Rows {
		if value, _ := row.Optional("value"); strings.HasPrefix(row.Text("label"), "Eggs") {
			eggs = append(eggs, value)
		}
	}
	if b.report.EmpiricalWeights || len(eggs) < 2 || eggs[0] == 1 && (eggs[1] == 0 || eggs[1] == 1) {
		return true
	}
	for _, row := range b.report.Table(report.SpawnRecruit).Rows {
		if mature, stated := row.Optional("mature_bio"); stated {
			return relativeError(b.Curve.B0, mature) < 0.01 // the first row is the virgin stock's
		}
	}
	return false
}

// readVirgin finds the biology that gives SS3's unfished spawning output per recruit, if the first year's does not.
func (b *builder) readVirgin() error {
	errorOf := func(v Virgin) float64 { return relativeError(b.SPR0(v), b.Curve.B0/b.Curve.R0) }
	current := Virgin{b.Biology[0], b.Shares}
	b.Gap.SPR0 = errorOf(current)
	if b.Gap.SPR0 <= SPR0Tolerance/2 {
		return nil
	}
	start := b.virginYear + 2 // after the year of the initial equilibrium
	virgin := current
	if shares, entering := b.sharesOf(b.virginYear, b.Curve.R0); entering > 0 {
		virgin.Shares = shares
	}
	if m := b.mortality(start, report.NaturalMortality); m != nil {
		virgin.M, virgin.MBefore = b.annualM(m)
	}
	for _, fecundity := range slices.Concat([]Grid{current.Fecundity}, b.fecundities(start)) {
		candidate := virgin
		candidate.Fecundity = fecundity
		if errorOf(candidate) < b.Gap.SPR0/2 {
			b.Virgin, b.Gap.SPR0 = &candidate, errorOf(candidate)
		}
	}
	return nil
}

// SPR0 is the spawning output of one recruit that is never fished.
func (m *Model) SPR0(v Virgin) float64 {
	sum := 0.0
	for g, alive := range v.Shares {
		for age := range m.Ages {
			mortality := v.M[g][age]
			if age == m.Ages-1 {
				alive = ratio(alive, 1-portmath.Exp(-mortality))
			}
			sum += alive * portmath.Exp(-v.MBefore[g][age]*mortality) * v.Fecundity[g][age]
			alive *= portmath.Exp(-mortality)
		}
	}
	return math.Min(sum, 1/negligible)
}
