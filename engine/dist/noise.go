package dist

import (
	"github.com/stockplan/stockplan/engine/dist/internal/standard"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// noise is a distribution's draws for one block and year, correlated between
// ages and years as it asks. They can be had as uniforms or as normals.
type noise struct {
	d    *distribution
	site Site
	key  *vec.Key
	held cursor
	// z holds correlated normals. Independent draws are made when they are asked for, straight into the
	// caller's memory, which saves space in the processor's cache; z is then nil.
	z []vec.Lanes

	independent []vec.Lanes
	ageLink     *ageLink // nil unless AgeRho links the ages

	// The AR(1) series.
	rho, lastResidual Sampler
	parameters        *parameters
	shock, weight     []vec.Lanes // ε and √(1 − ρ²)
	// With a last residual, z is the sum of a series from 0 and what is left of that residual, in units of the year's
	// scale.
	series, residual []vec.Lanes
}

func newNoise(d *distribution, site Site, p *parameters) *noise {
	lanes := func() []vec.Lanes { return make([]vec.Lanes, site.Ages) }
	n := &noise{d: d, site: site, key: site.key(d), parameters: p}
	if linksAges(d.AgeRho) {
		n.ageLink = newAgeLink(d.AgeRho, site)
	}
	if d.correlation != nil || d.Rho != nil || n.ageLink != nil {
		n.z = lanes()
	}
	if d.correlation != nil {
		n.independent = lanes()
	}
	if d.Rho != nil {
		n.rho = d.Rho.Sampler(site.part("rho"))
		n.shock = lanes()
		n.weight = lanes()
	}
	n.series = n.z
	if d.LastResidual != nil {
		n.lastResidual = d.LastResidual.Sampler(site.part("last_residual"))
		n.series = lanes()
		n.residual = lanes()
	}
	return n
}

// uniform writes the draws to dst, as uniforms.
func (n *noise) uniform(dst []vec.Lanes) []vec.Lanes {
	if n.z == nil {
		vec.Uniform(dst, n.key, n.held.first, n.held.year, n.site.FirstAge)
	} else {
		standard.NormalCDF().Apply(dst, n.z)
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
	case n.z == nil: // independent draws are made by uniform or normal
	case n.rho == nil:
		n.draw(n.z, first, year)
	default:
		canContinue := last.set && last.first == first && last.year <= year
		if !canContinue || n.lastResidual != nil && last.year < n.site.FirstYear {
			last.year = n.start(first, year)
		}
		for y := last.year + 1; y <= year; y++ {
			n.step(first, y)
		}
		if n.lastResidual != nil {
			n.addResidual(first, year)
		}
	}
	return true
}

// draw sets dst to a year's standard normals, correlated between ages.
func (n *noise) draw(dst []vec.Lanes, first, year int) {
	if n.d.correlation == nil {
		vec.Normal(dst, n.key, first, year, n.site.FirstAge)
		if n.ageLink != nil {
			n.ageLink.apply(dst, first, year)
		}
		return
	}
	vec.Normal(n.independent, n.key, first, year, n.site.FirstAge)
	clear(dst)
	for age, row := range n.d.correlation {
		sum := dst[age : age+1]
		for other := range age + 1 {
			vec.MulAdd(sum, row[other:], n.independent[other:], sum)
		}
	}
}

// start begins a series that must reach a year, and gives the year that it then holds. A last residual is that of the
// year before the site's first, and stands for any earlier.
func (n *noise) start(first, year int) int {
	if n.lastResidual == nil {
		year = min(year, n.site.FirstYear-n.site.lead)
		n.draw(n.series, first, year)
		return year
	}
	residual, _ := n.lastResidual.At(first, n.site.FirstYear)
	copy(n.residual, residual)
	clear(n.series)
	return n.site.FirstYear - 1
}

func (n *noise) addResidual(first, year int) {
	n.parameters.advance(first, year)
	for age := range n.z {
		for lane, scale := range &n.parameters.scale[age] {
			n.z[age][lane] = n.series[age][lane] + n.residual[age][lane]/scale
		}
	}
}

// step is z = ρ·z + √(1 − ρ²)·ε.
func (n *noise) step(first, year int) {
	rho, changed := n.rho.At(first, year)
	if changed {
		standard.SetInnovationWeights(n.weight, rho)
	}
	n.draw(n.shock, first, year)
	vec.Mul(n.shock, n.shock, n.weight)
	vec.MulAdd(n.series, rho, n.series, n.shock)
	vec.Mul(n.residual, n.residual, rho)
}
