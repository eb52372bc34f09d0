package recruit

import (
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Deviated multiplies another model's recruits by a deviation.
type Deviated struct {
	Model     Model
	Deviation dist.Quantity
	// Within is the number of deviations inside Model. It keeps this one independent of them.
	Within int
}

// Random implements Model.
func (m Deviated) Random() bool { return m.Model.Random() || anyRandom(m.Deviation) }

// Sampler implements Model.
func (m Deviated) Sampler(site dist.Site) Sampler {
	stream := "deviation"
	if m.Within > 0 {
		stream += strconv.Itoa(m.Within + 1)
	}
	expected := m.Model.Sampler(site)
	deviation := Parameter(m.Deviation, site, stream)
	return func(recruits, ssb *vec.Lanes, first, year int) {
		expected(recruits, ssb, first, year)
		vec.Mul(vec.One(recruits), vec.One(recruits), vec.One(deviation(first, year)))
	}
}

func (m Deviated) curve(value func(dist.Quantity) float64) func(float64) float64 {
	curve := curveOf(m.Model, value)
	by := value(m.Deviation)
	if curve == nil {
		return nil
	}
	return func(ssb float64) float64 { return curve(ssb) * by }
}
