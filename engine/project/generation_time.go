package project

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/dist"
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
	shares := s.RecruitShares()
	var alive, total, ageTotal float64
	for row, rate := range natural {
		a := row % s.Ages
		if a == 0 {
			alive = shares[row/s.Ages]
		}
		age := float64(s.FirstAge + a)
		survival := portmath.Exp(-rate)
		output := float64(alive * portmath.Exp(float64(-mBeforeSpawning[row]*rate)) * maturity[row] * weight[row])
		if s.PlusGroup && a == s.Ages-1 && output > 0 {
			if survival >= 1 {
				return 0, false
			}
			// The sum of a geometric series, and its mean age.
			output, age = output/(1-survival), age+survival/(1-survival)
		}
		total += output
		ageTotal += float64(age * output)
		alive *= survival
	}
	return ratio(ageTotal, total), total > 0
}
