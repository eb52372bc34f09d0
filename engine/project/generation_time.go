package project

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// GenerationTime is the mean age of parents in the unfished stock, Σ a·l·e / Σ l·e, where l is survival to
// spawning at age a and e is spawning output, or maturity times spawning weight. The sums run over all groups, in
// which l starts at the share of the recruits. Quantities are taken at their means in a year, and a plus group runs on
// to all older ages. ok is false if no fish spawn, or those of a plus group never die. Predation is held as in HeldM.
func (m *Model) GenerationTime(year int) (years float64, ok bool) {
	s := &m.Stock
	means := func(q dist.Quantity) []float64 { return s.Means(cmp.Or(q, dist.Constant(0)), year) }
	natural := means(m.HeldM(year))
	mBeforeSpawning := means(s.MBeforeSpawning)
	mature, perMature := s.spawningFactors()
	maturity := means(mature)
	weight := means(perMature)
	survival := make([]float64, len(natural))
	for row, rate := range natural {
		survival[row] = portmath.Exp(-rate)
	}
	table := s.layout().LifeTable()
	alive := make([]float64, len(natural))
	table.Survivorship(alive, survival)

	var total, ageTotal float64
	for row, rate := range natural {
		age := float64(s.FirstAge + table.Age(row))
		output := float64(alive[row] * portmath.Exp(float64(-mBeforeSpawning[row]*rate)) * maturity[row] * weight[row])
		if stays := survival[row]; table.IsPlusGroup(row) && output > 0 {
			if stays >= 1 {
				return 0, false
			}
			// The sum of a geometric series, and its mean age.
			output, age = output/(1-stays), age+stays/(1-stays)
		}
		total += output
		ageTotal += float64(age * output)
	}
	return lanes.Ratio(ageTotal, total), total > 0
}
