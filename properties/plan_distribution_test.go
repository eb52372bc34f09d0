package properties

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/dist"
)

// The scalar model takes only bare draws from the engine: a standard normal, a uniform, or the number of a row.
// What docs/uncertainty.md makes of them is worked out here.

// streamOf gives the stream of a role's draws, and the option that names it if the plan must.
func (g *generator) streamOf(r role) (stream, option string) {
	if r.stream != "" || !g.modelled && g.chance(0.8) {
		return r.stream, ""
	}
	stream = "stream" + whole(g.IntN(1000))
	return stream, quoted(stream)
}

// draws reads a bare distribution on a stream.
func (g *generator) draws(stream string, q dist.Quantity, err error) func(point) float64 {
	if err != nil {
		panic(err)
	}
	site := dist.Site{Seed: uint64(g.seed), Stream: stream, FirstYear: g.year, Ages: 1}
	if q.Shape().Ages > 0 {
		site.FirstAge, site.Ages = g.firstAge, g.ages
	}
	const block = 32 // trajectories, as dist.Sampler gives them
	var sampler dist.Sampler
	return func(p point) float64 {
		if sampler == nil {
			sampler = q.Sampler(site)
		}
		values, _ := sampler.At(p.trajectory/block*block, p.year)
		return values[min(p.age, site.Ages-1)][p.trajectory%block]
	}
}

// filled gives a parameter that makes each age draw on its own, or one that makes all ages share a draw.
func (g *generator) filled(x float64, eachAge bool) dist.Quantity {
	if eachAge {
		return dist.Fixed(each(g.ages, func(int) float64 { return x }))
	}
	return dist.Constant(x)
}

// noise is the underlying normal of a distribution.
type noise struct {
	perTrajectory bool
	rho, clipSD   float64
}

func (g *generator) standardNormal(stream string, n noise, eachAge bool) func(point) float64 {
	options := dist.Options{PerTrajectory: n.perTrajectory}
	q, err := dist.Normal{Mean: g.filled(0, eachAge), SD: dist.Constant(1)}.New(options)
	epsilon := g.draws(stream, q, err)
	return func(p point) float64 {
		z := epsilon(p)
		if n.rho != 0 {
			z = epsilon(p.in(g.year))
			for year := g.year + 1; year <= p.year; year++ {
				z = n.rho*z + math.Sqrt(1-n.rho*n.rho)*epsilon(p.in(year))
			}
		}
		if n.clipSD != 0 {
			z = min(max(z, -n.clipSD), n.clipSD)
		}
		return z
	}
}

// distribution spreads a quantity about its centre. The centre is a list if each age has its own draw.
func (g *generator) distribution(r role, centre quantity, eachAge bool) quantity {
	stream, streamOption := g.streamOf(r)
	if !g.modelled && !r.share && g.chance(0.2) {
		return quantity{hcl: fmt.Sprintf("(%s * %s)", centre.hcl, g.unmodelledDistribution())}
	}
	var n noise
	switch g.IntN(5) {
	case 0:
		n.perTrajectory = true
	case 1:
		n.rho = g.within(-0.3, 0.9)
	case 2:
		n.clipSD = g.within(0.5, 2)
	}
	z, spread := g.standardNormal(stream, n, eachAge), g.within(0.05, 0.4)
	family, parameters := "lognormal", []string{"median", centre.hcl, "sd_log", number(spread)}
	value := func(p point) float64 { return centre.at(p) * math.Exp(spread*z(p)) }
	low, high := 0.0, math.Inf(1)
	switch {
	case r.share:
		low, high = 0.01, 1
		family, parameters = "normal", []string{"mean", centre.hcl, "sd", number(spread), "clip", "[0.01, 1]"}
		value = func(p point) float64 { return centre.at(p) + spread*z(p) }
	case g.chance(0.5):
		variance := math.Log(1 + spread*spread)
		parameters = []string{"mean", centre.hcl, "cv", number(spread)}
		value = func(p point) float64 { return centre.at(p) * math.Exp(math.Sqrt(variance)*z(p)-variance/2) }
	}
	parameters = append(parameters, "per", perOption(n.perTrajectory), "rho", unlessZero(n.rho),
		"clip_sd", unlessZero(n.clipSD), "stream", streamOption)
	return quantity{
		fmt.Sprintf("%s(%s)", family, object(parameters...)),
		func(p point) float64 { return min(max(value(p), low), high) },
	}
}

func perOption(perTrajectory bool) string {
	if perTrajectory {
		return `"trajectory"`
	}
	return ""
}

// unmodelledDistribution gives a multiplier near 1.
func (g *generator) unmodelledDistribution() string {
	return pick(g.dice,
		"uniform({ low = 0.8, high = 1.2 })",
		"empirical([0.8, 0.95, 1, 1.3])",
		"moving_average(lognormal({ median = 1, sd_log = 0.3 }), 2)",
		"lognormal({ median = 1, sd_log = 0.2, rho = 0.5, last_residual = 0.1 })",
		`lognormal({ mean = uniform({ low = 0.9, high = 1.1, per = "trajectory" }), cv = 0.1 })`,
		"normal({ mean = 1, sd = 0.2, truncate = [0.5, 1.5] })",
		"pert({ low = 0.7, mode = 1, high = 1.2, rho = 0.4 })",
		"exp(uniform({ low = -0.2, high = 0.2 }))",
		"log(gamma({ shape = 80, rate = 30, clip = [2, null] }))",
		"random_walk({ start = 1, sd = 0.1, drift = 0.01, clip = [0.7, 1.3] })",
		"uniform({ low = 0.8, high = mean(lognormal({ median = 1, sd_log = 0.2, clip = [0.8, 1.3] })) })",
	)
}

func rowNumbers(count int) [][]float64 {
	return dist.Column(each(count, func(i int) float64 { return float64(i) }))
}

// resampled picks one of a few lists at age.
func (g *generator) resampled(r role) quantity {
	rows, perTrajectory := g.jitteredRows(r, g.between(2, 4)), g.chance(0.3)
	stream, streamOption := g.streamOf(r)
	q, err := dist.Resample(rowNumbers(len(rows)), perTrajectory, "")
	row := g.draws(stream, q, err)
	source := list(each(len(rows), func(i int) string { return numbers(rows[i]) })...)
	if g.chance(0.6) {
		source = g.tableOfRows(rows)
	}
	return quantity{
		fmt.Sprintf("resample(%s, %s)", source, object("per", perOption(perTrajectory), "stream", streamOption)),
		func(p point) float64 { return rows[int(row(p))][p.age] },
	}
}

// posterior gives each trajectory one row of a table.
func (g *generator) posterior(r role) quantity {
	rows := g.jitteredRows(r, g.between(2, 5))
	q, err := dist.Draws(rowNumbers(len(rows)))
	row := g.draws("", q, err)
	return quantity{"draws(" + g.tableOfRows(rows) + ")", func(p point) float64 { return rows[int(row(p))][p.age] }}
}
