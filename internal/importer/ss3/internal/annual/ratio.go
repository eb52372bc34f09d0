package annual

// RecentF gives each fleet's share of the F of the last assessed years, or of the forecast if those had none.
func (m *Model) RecentF() []float64 {
	return m.sharesOfF(recentF, finalF, forecastF)
}

// FinalF gives each fleet's share of the F of the forecast's last year, or of other years if that has none.
func (m *Model) FinalF() []float64 {
	return m.sharesOfF(finalF, forecastF, recentF)
}

func recentF(fleet Fleet) float64   { return total(fleet.PastF[max(len(fleet.PastF)-RecentYears, 0):]) }
func finalF(fleet Fleet) float64    { return fleet.F[len(fleet.F)-1] }
func forecastF(fleet Fleet) float64 { return total(fleet.F) }

// sharesOfF uses the first measure by which any fleet fishes.
func (m *Model) sharesOfF(measures ...func(Fleet) float64) []float64 {
	shares := make([]float64, len(m.Fleets))
	for _, measure := range measures {
		for k, fleet := range m.Fleets {
			shares[k] = measure(fleet)
		}
		if total(shares) > negligible {
			break
		}
	}
	all := total(shares)
	for k := range shares {
		shares[k] = ratio(shares[k], all)
	}
	return shares
}

// CombinedGear gives, by year, the one gear that kills what the fleets do in a ratio of F. It lands all that it kills.
func (m *Model) CombinedGear(shares []float64) []Gear {
	gears := make([]Gear, len(m.Forecast))
	for t := range gears {
		sum := func(value func(gear Gear, g, age int) float64) Grid {
			return m.gridOf(func(g, age int) (all float64) {
				for k, fleet := range m.Fleets {
					all += shares[k] * fleet.Gear[t].Selectivity[g][age] * value(fleet.Gear[t], g, age)
				}
				return all
			})
		}
		killed, weight := sum(func(Gear, int, int) float64 { return 1 }), sum(Gear.deadWeight)
		gears[t] = Gear{
			Selectivity:  killed,
			LandedWeight: m.gridOf(func(g, age int) float64 { return ratio(weight[g][age], killed[g][age]) }),
		}
	}
	return gears
}
