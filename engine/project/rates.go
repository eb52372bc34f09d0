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
	none := dist.Constant(0)
	s := newSimulation(&Model{
		Stock: stock, M: m, Until: stock.Year, Recruitment: recruit.Constant{Recruits: none},
		Fleets: OneFleet(ByF, none),
	}, Sampling{Seed: seed})
	return func(trajectory int) Rates {
		lane := trajectory % vec.Width
		if first := trajectory - lane; first != s.First || !s.HasStarted() {
			s.MoveTo(first, year)
		}
		read := func(from *schedule.Schedule) []float64 {
			values := make([]float64, s.rowCount())
			for row := 0; from != nil && row < len(values); row++ {
				values[row] = from.Now()[row][lane]
			}
			return values
		}
		return Rates{
			M:               read(s.mortality.natural),
			Selectivity:     read(s.fleets[0].deadSelectivity),
			Caught:          read(s.fleets[0].removed),
			Weight:          read(s.weight),
			Spawning:        read(s.ssbPerFish),
			FBeforeSpawning: read(s.mortality.fBeforeSpawning),
		}
	}
}

// MeanRates gives the rates with every quantity at its mean in a year.
func (stock Stock) MeanRates(m dist.Quantity, year int) Rates {
	model := Model{Stock: stock, M: m}
	for _, in := range model.inputs() {
		if in.is(inRates) && *in.quantity != nil {
			*in.quantity = stock.fixed(stock.Means(*in.quantity, year))
		}
	}
	return model.Stock.Rates(model.M, 0, year)(0)
}

// RandomRates reports whether the rates can differ between trajectories.
func (stock Stock) RandomRates(m dist.Quantity) bool {
	model := Model{Stock: stock, M: m}
	return slices.ContainsFunc(model.inputs(), func(in input) bool { return in.is(inRates) && in.random() })
}
