package properties

import "math"

// walk gives a random walk at age, with its steps linked across ages and an upper limit for each age.
func (g *generator) walk(r role) quantity {
	stream, streamOption := g.streamOf(r)
	start := g.jittered(r)
	highest := each(len(start), func(a int) float64 { return math.Ceil(110*start[a]) / 100 })
	spread, drift, ageRho := g.within(0.05, 0.3), g.within(-0.05, 0.05), g.within(0, 0.9)
	epsilon := g.standardNormal(stream, noise{}, true)
	step := func(p point) float64 {
		z := epsilon(p.aged(0))
		for age := 1; age <= p.age; age++ {
			z = ageRho*z + math.Sqrt(1-ageRho*ageRho)*epsilon(p.aged(age))
		}
		return drift + spread*z
	}
	parameters := object("start", numbers(start), "sd_log", number(spread), "drift", number(drift),
		"age_rho", number(ageRho), "clip", list("null", numbers(highest)), "stream", streamOption)
	return quantity{"random_walk(" + parameters + ")", func(p point) float64 {
		x := start[p.age]
		for year := g.year + 1; year <= p.year; year++ {
			x = min(x*math.Exp(step(p.in(year))), highest[p.age])
		}
		return x
	}}
}
