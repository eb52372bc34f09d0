package properties

import (
	"math"
	"slices"
)

// withPredation is "Predation" of docs/model.md. It gives M at age. The first age counts as prey only if it is born.
func (d *description) withPredation(m, numbers []float64, at point, born bool) []float64 {
	p := d.mortality.predation
	if p.response == 0 {
		return m
	}
	first := p.youngest
	if !born {
		first = max(first, 1)
	}
	first *= len(d.recruitShares())
	prey := dot(numbers[first:], d.values(d.stock.weight, at)[first:])
	power := float64(p.response - 1)
	added := p.predators.at(at) * p.maxConsumption.at(at) * math.Pow(prey, power-1) /
		(math.Pow(p.halfSaturation.at(at), power) + math.Pow(prey, power))
	m = slices.Clone(m)
	for row := p.youngest * len(d.recruitShares()); row < len(m); row++ {
		m[row] += added
	}
	return m
}

// withProcessError multiplies the survivors as they enter their ages, in the year of a point.
func (d *description) withProcessError(survivors []float64, at point) []float64 {
	factors := d.values(d.stock.processError.or(constant(1)), at)
	return each(len(factors), func(row int) float64 { return survivors[row] * factors[row] })
}

// spr is the spawning of one recruit under this fishing, over that with none.
func (y fishing) spr(plusGroup bool) float64 {
	perRecruit := func(f []float64) (ssb float64) {
		alive := slices.Clone(y.shares)
		for row, m := range y.m {
			i := row % len(alive)
			if plusGroup && row >= len(f)-len(alive) {
				alive[i] /= 1 - math.Exp(-f[row]-m)
			}
			ssb += alive[i] * y.spawning[row] * math.Exp(-y.fBeforeSpawning[row]*f[row]-y.mBeforeSpawning[row]*m)
			alive[i] *= math.Exp(-f[row] - m)
		}
		return ssb
	}
	return perRecruit(y.fAtAge) / perRecruit(make([]float64, len(y.m)))
}
