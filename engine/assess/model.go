package assess

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// none stands for a year, age, index or parameter that does not apply.
const none = -1

// A model lays a Bayesian assessment out for sampling. It is not changed once made.
// The fields survivors, f, m, firstPlus and ratio hold indices into parameters, as do a series' q, power and
// precision.
type model struct {
	data           *Data
	ages, trueAges int

	parameters []Parameter
	slots      []int     // where each parameter lies in the sampled vector; none if it is known
	start      []float64 // the sampled vector near the priors' medians

	survivors, f    []int // by cell, which is year · ages + age; none where the cell has no such parameter
	m               []int // by age; nil if M is known
	firstPlus       int
	ratio           int             // see oldestFRatioDensity; none if the survivors have given priors
	assumesFPattern bool            // see fPatternDensity
	fStepSD         float64         // see fStepDensity; 0 if it does not apply
	series          []series        // the indices, then the total catch
	scalings        []*catchScaling // by year; nil unless a total catch sets the level of F
}

// A series is observations that are lognormal about q · (Σ weight · numbers present)^power.
type series struct {
	from, to            int
	start, end          float64
	atAge               bool // one age, with a weight of 1
	timesF, overFbar    bool // the weights are multiplied by F, and divided by Fbar
	q, power, precision int
	observations        []observation
}

type observation struct {
	year    int
	log     float64
	weights []float64 // by age
}

func newModel(b Bayesian, d *Data) *model {
	m := &model{data: d, ages: d.Ages(), trueAges: d.TrueAges(), firstPlus: none, ratio: none}
	m.assumesFPattern = b.F == nil
	m.fStepSD = b.FStepSD
	guess := newPilot(d, b)
	m.addCohorts(guess)
	if b.Survivors == nil {
		m.ratio = m.add(RoleRatio, none, none, none, LognormalPrior(1, medianRatioSD))
	}
	if b.M != nil {
		m.addM(b.M)
	}
	for i := range d.Indices {
		m.addIndex(i, guess)
	}
	m.addTotalCatch(b.TotalCatchSD)
	m.addCatchScalings()
	return m
}

// add adds a parameter, and gives its index.
func (m *model) add(role Role, year, age, index int, prior Prior) int {
	slot := none
	if prior.Family != Known {
		slot = len(m.start)
		m.start = append(m.start, prior.unboundedQuantile(0.5))
	}
	m.slots = append(m.slots, slot)
	m.parameters = append(m.parameters, Parameter{Role: role, Year: year, Age: age, Index: index, Prior: prior})
	return len(m.parameters) - 1
}

// addCohorts keeps each year's Fs next to each other, as a catchScaling needs.
func (m *model) addCohorts(guess *pilot) {
	d := m.data
	m.survivors = slices.Repeat([]int{none}, d.Years()*m.ages)
	m.f = slices.Repeat([]int{none}, d.Years()*m.ages)
	for year, catch := range d.Catch {
		for age := range m.trueAges {
			if d.endsCohort(year, age) {
				m.survivors[year*m.ages+age] = m.add(RoleSurvivors, year, age, none, guess.survivorsPrior(year, age))
			}
		}
		for age := 0; catch == nil && age < m.trueAges; age++ {
			m.f[year*m.ages+age] = m.add(RoleF, year, age, none, guess.fPrior(year, age))
		}
	}
	if d.PlusGroup && !d.plusGroupFromCatch(0) {
		m.firstPlus = m.add(RolePlusGroup, 0, none, none, LognormalPrior(1, pilotPriorSD))
	}
}

func (m *model) addM(priors []Prior) {
	for age := range m.ages {
		switch {
		case len(priors) > 1:
			m.m = append(m.m, m.add(RoleM, none, age, none, priors[age]))
		case age == 0:
			m.m = append(m.m, m.add(RoleM, none, none, none, priors[0]))
		default:
			m.m = append(m.m, m.m[0])
		}
	}
}

func (m *model) addIndex(i int, guess *pilot) {
	d := m.data
	x := &d.Indices[i]
	age := x.From
	if x.Measure != Numbers {
		age = none
	}
	power := KnownPrior(1)
	if x.HasPower {
		power = x.Priors.Power.or(NormalPrior(1, 0.5))
	}
	catchability := x.Priors.Catchability.or(guess.catchabilityPrior(x, power.Quantile(0.5)))
	s := series{
		from: x.From, to: x.To, start: x.Start, end: x.End,
		atAge: x.atAge(), timesF: x.Measure == Exploitable, overFbar: x.Measure == Exploitable,
		q:         m.add(RoleCatchability, none, age, i, catchability),
		power:     m.add(RolePower, none, age, i, power),
		precision: m.add(RolePrecision, none, age, i, x.Priors.Precision.or(GammaPrior(2, 0.07))),
	}
	for year, value := range x.Values {
		if x.observed(year) {
			weights := make([]float64, m.ages)
			for age := range weights {
				weights[age] = d.weightIn(x.Measure, year, age)
			}
			s.observations = append(s.observations, observation{year, portmath.Log(value), weights})
		}
	}
	m.series = append(m.series, s)
}

// addTotalCatch uses Baranov's equation in the form Σ catch weight · F · mean numbers over the year.
func (m *model) addTotalCatch(sd float64) {
	d := m.data
	one := m.add(RoleCatchability, none, none, none, KnownPrior(1))
	s := series{
		to: m.ages - 1, end: 1, timesF: true, q: one, power: one,
		precision: m.add(RolePrecision, none, none, none, KnownPrior(1/square(sd))),
	}
	for year, total := range d.TotalCatch {
		if d.Catch[year] == nil && total > 0 {
			s.observations = append(s.observations, observation{year, portmath.Log(total), d.CatchWeight[year]})
		}
	}
	m.series = append(m.series, s)
}

func sdOf(precision float64) float64 { return 1 / math.Sqrt(precision) }

func square(x float64) float64 { return float64(x * x) }
