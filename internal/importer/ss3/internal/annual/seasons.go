package annual

import "github.com/stockplan/stockplan/internal/numeric/portmath"

// A fate is what one fleet does in a year to one fish that is alive at its start.
type fate struct {
	f, landedF, fBeforeSpawning float64 // instantaneous rates, added up over the year
	deadWeight, landedWeight    float64 // the catch
}

// fates follows a fish through the seasons as SS3 does, and gives each fleet's part.
func (b *builder) fates(year seasonalYear, g, age int) []fate {
	fates := make([]fate, len(b.fleets))
	alive := 1.0
	if age == b.groups[g].entryAge {
		alive = b.entering
	}
	for s, length := range b.seasons {
		if !b.groups[g].present(age, s) {
			continue
		}
		m, killed := year.m[s][g][age]*length, year.killed(s, g, age)
		toRate, fished := length, alive*meanAlive(m+killed*length)*length
		if b.pope { // half of M, then the harvest, then the other half
			toRate, fished = ratio(-portmath.Log(1-min(killed, maxHarvest)), killed), alive*portmath.Exp(-m/2)
		}
		for k := range fates {
			f, gear := year.f[k][s], year.gear[k][s]
			rate := f * gear.dead[g][age] * toRate
			fates[k].f += rate
			fates[k].landedF += f * gear.landed[g][age] * toRate
			fates[k].fBeforeSpawning += rate * b.shareBeforeSpawning(s)
			fates[k].deadWeight += f * gear.deadWeight[g][age] * fished
			fates[k].landedWeight += f * gear.landedWeight[g][age] * fished
		}
		alive *= portmath.Exp(-m - killed*toRate)
	}
	return fates
}

// maxHarvest keeps the rate finite where Pope's method takes every fish.
const maxHarvest = 0.9999

func (b *builder) shareBeforeSpawning(season int) float64 {
	switch {
	case season < b.spawnSeason:
		return 1
	case season == b.spawnSeason:
		return min(b.report.SpawningTime/b.seasons[season], 1)
	}
	return 0
}

// meanAlive is the mean number alive over a period with a total mortality of z, for each fish at its start.
func meanAlive(z float64) float64 {
	if z < 1e-6 {
		return 1 - z/2
	}
	return (1 - portmath.Exp(-z)) / z
}

// addAnnualFishing gives each fleet the annual gear that kills and lands just what its seasons do, when all fleets fish
// at their usual F. With one season and Baranov's equation that is SS3's own gear, and holds at any F.
func (b *builder) addAnnualFishing(t int) {
	usual := b.years[t]
	usual.f = nil
	gears := make([]Gear, len(b.fleets))
	for k, fleet := range b.fleets {
		usual.f = append(usual.f, fleet.usualF)
		gears[k] = Gear{b.newGrid(), b.newGrid(), b.newGrid(), b.newGrid()}
	}
	b.Biology[t].FBefore = b.newGrid()
	for g := range b.groups {
		for age := range b.Ages {
			fates := b.fates(usual, g, age)
			f, before := 0.0, 0.0
			for _, fate := range fates {
				f += fate.f
				before += fate.fBeforeSpawning
			}
			b.Biology[t].FBefore[g][age] = min(ratio(before, f), 1)
			if f == 0 {
				b.Biology[t].FBefore[g][age] = b.Biology[t].MBefore[g][age]
			}
			alive := meanAlive(b.Biology[t].M[g][age] + f)
			for k, fate := range fates {
				gears[k].set(g, age, fate, b.yearly(b.fleets[k].usualF), alive)
			}
		}
	}
	for k, f := range b.annualF(t, gears) {
		b.Fleets[k].Gear = append(b.Fleets[k].Gear, gears[k])
		b.Fleets[k].F = append(b.Fleets[k].F, f)
		b.Forecast[t].F += f
	}
}

func (gear Gear) set(g, age int, fate fate, f, meanAlive float64) {
	if fate.f-fate.landedF < agreement*fate.f { // so few discards that their weight would be rounding alone
		fate.landedF, fate.landedWeight = fate.f, fate.deadWeight
	}
	discardF := fate.f - fate.landedF
	gear.Selectivity[g][age] = ratio(fate.f, f)
	gear.DiscardShare[g][age] = ratio(discardF, fate.f)
	gear.LandedWeight[g][age] = ratio(fate.landedWeight, fate.landedF*meanAlive)
	gear.DiscardWeight[g][age] = ratio(max(fate.deadWeight-fate.landedWeight, 0), discardF*meanAlive)
}

// annualF gives the F at which each annual gear kills the biomass that SS3's fishing does in a year.
func (b *builder) annualF(t int, gears []Gear) []float64 {
	killed, selected := make([]float64, len(gears)), make([]float64, len(gears))
	for g := range b.groups {
		for age := range b.Ages {
			for k, fate := range b.fates(b.years[t], g, age) {
				biomass := b.exposed(t, g, age) * gears[k].deadWeight(g, age)
				killed[k] += biomass * fate.f
				selected[k] += biomass * gears[k].Selectivity[g][age]
			}
		}
	}
	for k := range killed {
		killed[k] = ratio(killed[k], selected[k])
	}
	return killed
}

// deadWeight is the mean weight of a fish that is killed.
func (gear Gear) deadWeight(g, age int) float64 {
	discarded := gear.DiscardShare[g][age]
	return (1-discarded)*gear.LandedWeight[g][age] + discarded*gear.DiscardWeight[g][age]
}
