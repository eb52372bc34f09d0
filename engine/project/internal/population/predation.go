package population

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Predation is a part of M that depends on the biomass of prey, by Holling's type II or type III response.
type Predation struct {
	Predators, MaxConsumption, HalfSaturation *schedule.Schedule
	// These two are 1 or 0 at each age: whether it is eaten, and whether it counts in the biomass of prey.
	Eaten, Counted *schedule.Schedule
	TypeIII        bool
}

// maxPredation is a rate that leaves no survivors, and is still far from overflowing Z.
const maxPredation = 1e100

// PredationRate is the mortality that predators add. appetite is the most that they would eat in a year.
func PredationRate(typeIII bool, appetite, halfSaturation, prey float64) float64 {
	divisor := halfSaturation + prey
	if typeIII {
		divisor = prey + float64(halfSaturation*(halfSaturation/prey)) // infinite without prey, so the rate is 0
	}
	return min(lanes.Ratio(lanes.CapOverflow(appetite), divisor), maxPredation)
}

// withPredation adds any predation to a schedule of M. The sum follows from the numbers as they are when it is first
// read in a year.
func (p *Population) withPredation(m *schedule.Schedule) *schedule.Schedule {
	predation := p.Predation
	if predation == nil {
		return m
	}
	preyWeight := p.maker.Times(p.Weight, predation.Counted)
	var prey, rate vec.Lanes
	return p.maker.Yearly(func(total []vec.Lanes) {
		vec.Dot(&prey, p.Numbers, preyWeight.Now())
		vec.Multiply(&rate, predation.Predators.Value(), predation.MaxConsumption.Value())
		for i, h := range predation.HalfSaturation.Value() {
			rate[i] = PredationRate(predation.TypeIII, rate[i], h, prey[i])
		}
		vec.AddScaled(total, m.Now(), predation.Eaten.Now(), &rate)
	})
}
