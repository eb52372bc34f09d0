package project

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Predation is a part of M that depends on the stock, by one of Holling's functional responses. With P predators, a
// greatest consumption c, a half-saturation h, and a biomass B of prey, it adds to M at each age that is eaten
//
//	type II:   P · c / (h + B)
//	type III:  P · c · B / (h² + B²)
//
// B is the biomass of those ages on 1 January. At a lag of 0 it leaves out the first age, which is not yet born.
type Predation struct {
	Predators      dist.Quantity // P, in any unit
	MaxConsumption dist.Quantity // c: the biomass that one unit of predators eats in a year, where prey abound
	HalfSaturation dist.Quantity // h: the B at which it eats half as much
	TypeIII        bool
	Ages           []int // those that are eaten; nil for all
}

func (p *Predation) inputs() []input {
	if p == nil {
		return nil
	}
	return []input{
		{"level of predators", &p.Predators, required},
		{"predators' greatest consumption", &p.MaxConsumption, required},
		{"predators' half-saturation", &p.HalfSaturation, required},
	}
}

// preyAges gives two lists at age, of 1 for yes and 0 for no: whether the age is eaten, and whether it counts in B.
func (m *Model) preyAges() (eaten, counted []float64) {
	for age := range m.Stock.Ages {
		ages := m.Predation.Ages
		eaten = append(eaten, lanes.Indicator(ages == nil || slices.Contains(ages, m.Stock.FirstAge+age)))
	}
	counted = slices.Clone(eaten)
	if m.Lag == 0 {
		counted[0] = 0
	}
	return eaten, counted
}

// newPredation gives nil for a model that has none.
func (s *simulation) newPredation() *population.Predation {
	p := s.model.Predation
	if p == nil {
		return nil
	}
	eaten, counted := s.model.preyAges()
	return &population.Predation{
		Predators:      s.Ageless(p.Predators, "predation/predators"),
		MaxConsumption: s.Ageless(p.MaxConsumption, "predation/max_consumption"),
		HalfSaturation: s.Ageless(p.HalfSaturation, "predation/half_saturation"),
		Eaten:          s.AtAge(dist.Fixed(eaten), ""),
		Counted:        s.AtAge(dist.Fixed(counted), ""),
		TypeIII:        p.TypeIII,
	}
}

// MeanPredation is a model's predation in one year, with every quantity at its mean. It serves what does not simulate.
type MeanPredation struct {
	predation                          *Predation
	appetite, halfSaturation           float64
	eaten, preyWeight, mBeforeSpawning []float64 // in the order of Stock.Means
}

// MeanPredation gives the predation of a year, or nil if the model has none.
func (m *Model) MeanPredation(year int) *MeanPredation {
	p := m.Predation
	if p == nil {
		return nil
	}
	s := &m.Stock
	mean := func(q dist.Quantity) float64 { return q.Mean(dist.Site{FirstYear: s.Year, Ages: 1}, year, 0) }
	eaten, counted := m.preyAges()
	preyWeight := s.Means(s.Weight, year)
	for row := range preyWeight {
		preyWeight[row] *= counted[row%s.Ages]
	}
	return &MeanPredation{
		predation: p, appetite: mean(p.Predators) * mean(p.MaxConsumption), halfSaturation: mean(p.HalfSaturation),
		eaten: s.Means(dist.Fixed(eaten), year), preyWeight: preyWeight,
		mBeforeSpawning: s.Means(cmp.Or(s.MBeforeSpawning, dist.Constant(0)), year),
	}
}

// Prey is the biomass B to which the predators respond, for some numbers at age.
func (p *MeanPredation) Prey(numbers []float64) (biomass float64) {
	for age, n := range numbers {
		biomass += float64(n * p.preyWeight[age])
	}
	return biomass
}

// atAge gives the mortality that predators add at each age, at a biomass of prey.
func (p *MeanPredation) atAge(prey float64) []float64 {
	rate := population.PredationRate(p.predation.TypeIII, p.appetite, p.halfSaturation, prey)
	added := make([]float64, len(p.eaten))
	for age, eaten := range p.eaten {
		added[age] = rate * eaten
	}
	return added
}

// AddTo gives a copy of some rates in which M includes the predation at a biomass of prey.
func (p *MeanPredation) AddTo(r Rates, prey float64) Rates {
	r.M = slices.Clone(r.M)
	r.Spawning = slices.Clone(r.Spawning)
	for age, added := range p.atAge(prey) {
		r.M[age] += added
		if early := float64(p.mBeforeSpawning[age] * added); early > 0 {
			r.Spawning[age] *= portmath.Exp(-early)
		}
	}
	return r
}

// HeldM is an M that does not depend on the stock. To the model's own it adds the mean predation of a year, held at
// what it would be on the stock's first numbers.
func (m *Model) HeldM(year int) dist.Quantity {
	p := m.MeanPredation(year)
	if p == nil {
		return m.M
	}
	numbers := m.Stock.Means(m.Stock.Numbers, m.Stock.Year)
	for row := 0; m.Stock.ModelFirstRecruits && row < len(numbers); row += m.Stock.Ages {
		numbers[row] = 0
	}
	held, _ := dist.Sum(m.M, m.Stock.fixed(p.atAge(p.Prey(numbers)))) // both have the stock's ages
	return held
}
