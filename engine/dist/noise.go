package dist

import (
	"math"

	"github.com/stockplan/stockplan/internal/vec"
)

// noise is a distribution's draws for one block and year, correlated between
// ages and years as it asks. They can be had as uniforms or as normals.
type noise struct {
	d    *distribution
	site Site
	key  *vec.Key
	held cursor
	// z holds correlated normals. Independent draws are made when they are asked for, where they are wanted,
	// which spares the processor's cache; z is then nil.
	z []vec.Lanes

	correlation [][]vec.Lanes // its Cholesky factor, by row
	independent []vec.Lanes

	// The AR(1) series.
	rho, lastResidual Sampler
	parameters        *parameters
	shock, weight     []vec.Lanes // ε and √(1 − ρ²)
}

func newNoise(d *distribution, site Site, p *parameters) *noise {
	lanes := func() []vec.Lanes { return make([]vec.Lanes, site.Ages) }
	n := &noise{d: d, site: site, key: vec.NewKey(site.Seed, site.Stream), parameters: p}
	if d.correlation != nil || d.Rho != nil {
		n.z = lanes()
	}
	for _, row := range d.correlation {
		n.correlation = append(n.correlation, Fixed(row).Sampler(site).(*fixedSampler).values)
	}
	if d.correlation != nil {
		n.independent = lanes()
	}
	if d.Rho != nil {
		n.rho, n.shock, n.weight = d.Rho.Sampler(site.part("rho")), lanes(), lanes()
	}
	if d.LastResidual != nil {
		n.lastResidual = d.LastResidual.Sampler(site.part("last_residual"))
	}
	return n
}

// uniform writes the draws to dst, as uniforms.
func (n *noise) uniform(dst []vec.Lanes) []vec.Lanes {
	if n.z == nil {
		vec.Uniform(dst, n.key, n.held.first, n.held.year, n.site.FirstAge)
	} else {
		normalCDF().Apply(dst, n.z)
	}
	return dst
}

// normal gives the draws as normals. It may use scratch to hold them.
func (n *noise) normal(scratch []vec.Lanes) []vec.Lanes {
	if n.z != nil {
		return n.z
	}
	n.draw(scratch, n.held.first, n.held.year)
	return scratch
}

// advance moves to a block and year, and reports whether the draws are new.
func (n *noise) advance(first, year int) bool {
	if n.d.PerTrajectory {
		year = allYears
	}
	last := n.held
	if !n.held.move(first, year) {
		return false
	}
	switch {
	case n.z == nil:
	case n.rho == nil:
		n.draw(n.z, first, year)
	default:
		if !last.set || last.first != first || last.year > year {
			last.year = n.start(first, min(year, n.site.FirstYear-n.site.lead))
		}
		for y := last.year + 1; y <= year; y++ {
			n.step(first, y)
		}
	}
	return true
}

// draw sets dst to a year's standard normals, correlated between ages.
func (n *noise) draw(dst []vec.Lanes, first, year int) {
	if n.correlation == nil {
		vec.Normal(dst, n.key, first, year, n.site.FirstAge)
		return
	}
	vec.Normal(n.independent, n.key, first, year, n.site.FirstAge)
	clear(dst)
	for age, row := range n.correlation {
		sum := dst[age : age+1]
		for other := range age + 1 {
			vec.MulAdd(sum, row[other:], n.independent[other:], sum)
		}
	}
}

// start begins the series that runs from a year, and gives the year that z then holds.
func (n *noise) start(first, year int) int {
	if n.lastResidual == nil {
		n.draw(n.z, first, year)
		return year
	}
	residual, _ := n.lastResidual.At(first, year)
	n.parameters.advance(first, year)
	for age := range n.z {
		for lane := range vec.Width {
			n.z[age][lane] = residual[age][lane] / n.parameters.scale[age][lane]
		}
	}
	return year - 1
}

// step is z = ρ·z + √(1 − ρ²)·ε.
func (n *noise) step(first, year int) {
	rho, changed := n.rho.At(first, year)
	if changed {
		for age := range rho {
			for lane, r := range &rho[age] {
				n.weight[age][lane] = math.Sqrt(max(math.FMA(-r, r, 1), 0))
			}
		}
	}
	n.draw(n.shock, first, year)
	vec.Mul(n.shock, n.shock, n.weight)
	vec.MulAdd(n.z, rho, n.z, n.shock)
}
