package project

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Rates holds one trajectory's mortality, selectivity and weights at each age in one year, as the year step has them.
// With groups, each list has all the ages of the first group, then those of the next.
type Rates struct {
	M               []float64
	Selectivity     []float64 // the mortality from an F of 1
	Caught          []float64 // selectivity × catch weight
	Weight          []float64 // on 1 January
	Spawning        []float64 // maturity × weight × the share that M leaves to spawn
	FBeforeSpawning []float64
	Landed          []float64    // the part of Caught that is not dead discards
	Fleets          []FleetRates // of each fleet in ratio
}

// FleetRates is one fleet's part of some Rates, at a common F of 1.
type FleetRates struct {
	F                 float64
	Landed, Discarded []float64 // its parts of Caught
}

// Catch is the weight that an F takes in a year from the numbers at age, by Baranov's equation.
func (r Rates) Catch(numbers []float64, f float64) (catch float64) {
	for age, n := range numbers {
		if z := r.M[age] + float64(f*r.Selectivity[age]); z > 0 {
			catch += n * f * r.Caught[age] * -portmath.Expm1(-z) / z
		}
	}
	return catch
}

// Rates gives a function that reads the rates of any trajectory in a year, on the draws that a projection would use.
// It serves one thread, and is fastest when trajectories are read in order. The stock must have a selectivity.
func (stock Stock) Rates(m dist.Quantity, seed uint64, year int) func(trajectory int) Rates {
	return (&Model{Stock: stock, M: m}).Rates(seed, year)
}

// MeanRates gives the rates with every quantity at its mean in a year.
func (stock Stock) MeanRates(m dist.Quantity, year int) Rates {
	return (&Model{Stock: stock, M: m}).MeanRates(year)
}

// RandomRates reports whether the rates can differ between trajectories.
func (stock Stock) RandomRates(m dist.Quantity) bool {
	return (&Model{Stock: stock, M: m}).RandomRates()
}

// forRates gives a copy of what the rates depend on: the stock, M, and the fleets if any are in ratio.
func (m *Model) forRates() *Model {
	none := dist.Constant(0)
	model := &Model{
		Stock: m.Stock, M: m.M, Until: m.Stock.Year, Recruitment: recruit.Constant{Recruits: none},
		Fleets: OneFleet(ByF, none),
	}
	if slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return f.Combined }) {
		model.Fleets = slices.Clone(m.Fleets)
		for k := range model.Fleets {
			model.Fleets[k].Orders = slices.Clone(model.Fleets[k].Orders)
		}
	}
	return model
}

// Rates is Stock.Rates under the model's fleets in ratio, where F is their common multiplier. It leaves out any other
// fleet, and predation. Without fleets in ratio, the stock is fished with its own selectivity.
func (m *Model) Rates(seed uint64, year int) func(trajectory int) Rates {
	s := newSimulation(m.forRates(), Sampling{Seed: seed})
	return func(trajectory int) Rates {
		lane := trajectory % vec.Width
		if first := trajectory - lane; first != s.First || !s.HasStarted() {
			s.MoveTo(first, year)
		}
		return s.ratesIn(lane)
	}
}

func (s *simulation) ratesIn(lane int) Rates {
	read := func(from *schedule.Schedule, factor float64) []float64 {
		values := make([]float64, s.RowCount)
		for row := 0; from != nil && row < len(values); row++ {
			values[row] = factor * from.Now()[row][lane]
		}
		return values
	}
	all := s.fishery.Fleets[len(s.fishery.Fleets)-1] // the combined fleet, or the only one
	totalF := all.FFor(1, lane)
	r := Rates{
		M:               read(s.stock.Mortality.Natural, 1),
		Selectivity:     read(all.DeadSelectivity, totalF),
		Caught:          read(all.Removed, totalF),
		Landed:          read(all.Landed, totalF),
		Weight:          read(s.stock.Weight, 1),
		Spawning:        read(s.stock.SSBPerFish, 1),
		FBeforeSpawning: read(s.stock.FBeforeSpawning, 1),
	}
	for _, m := range all.Members {
		f := m.Part.Value()[lane] * totalF
		r.Fleets = append(r.Fleets, FleetRates{F: f, Landed: read(m.Landed, f), Discarded: read(m.Discarded, f)})
	}
	return r
}

// MeanRates is Rates with every quantity at its mean in a year.
func (m *Model) MeanRates(year int) Rates {
	model := m.forRates()
	stock := &m.Stock
	for _, in := range model.inputs() {
		if !in.is(inRates) || *in.quantity == nil {
			continue
		}
		if means := stock.Means(*in.quantity, year); in.is(byAge) {
			*in.quantity = stock.fixed(means)
		} else {
			*in.quantity = dist.Constant(means[0])
		}
	}
	return model.Rates(0, year)(0)
}

// RandomRates reports whether Rates can differ between trajectories.
func (m *Model) RandomRates() bool {
	return slices.ContainsFunc(m.forRates().inputs(), func(in input) bool { return in.is(inRates) && in.random() })
}
