package properties

import (
	"fmt"
	"math"
)

// addDerivedSeries combines the series of two projections, which may be the same one.
func addDerivedSeries(g *generator) {
	if !g.chance(0.3) {
		return
	}
	p, q := g.anyProjection(), g.anyProjection()
	limit := g.near(g.stock.typicalSSB)
	ratio := g.local(fmt.Sprintf("lag(%s.ssb, 1) / (%s.biomass + %s)", p.reference, q.reference, number(limit)))
	capped := fmt.Sprintf("%[1]s.ssb > %[2]s ? %[2]s : %[1]s.ssb", p.reference, number(limit))
	years := fmt.Sprintf("seq(%d, %d)", g.year+1, g.until)

	// over gives the mean over trajectories of a value that is joined over all years but the first.
	over := func(start float64, join func(so float64, i, y int) float64) float64 {
		return mean(each(g.trajectories, func(i int) float64 {
			joined := start
			for y := 1; y <= g.until-g.year; y++ {
				joined = join(joined, i, y)
			}
			return joined
		}))
	}
	g.expect(fmt.Sprintf("mean(sum_over(%s, %s))", ratio, years), func() []float64 {
		return []float64{over(0, func(total float64, i, y int) float64 {
			return total + p.future()[i][y-1]["ssb"]/(q.future()[i][y]["biomass"]+limit)
		})}
	})
	g.expect(fmt.Sprintf("mean(min_over(%s, %s))", capped, years), func() []float64 {
		return []float64{over(math.Inf(1), func(lowest float64, i, y int) float64 {
			return min(lowest, p.future()[i][y]["ssb"], limit)
		})}
	})

	g.show("quantile(log(1 + %s), 0.25)", ratio)
	g.show("first_year(%s.ssb > %s && !(%s > 0.9), 0.5)", q.reference, number(limit), ratio)
	g.show(`probability(%s.ssb > lognormal({ median = %s, cv = 0.3, per = "trajectory" }))`, p.reference, number(limit))
}
