package dist

import "github.com/stockplan/stockplan/internal/numeric/vec"

// parameters holds a distribution's cells for one block and year, by age and lane.
type parameters struct {
	d             *distribution
	first, second Sampler
	random        bool
	byYear        map[int]*fixedCells // kept from block to block, when not random

	location, scale      []vec.Lanes
	below, within, above []vec.Lanes // nil without Truncate
	inFarTail            bool        // some cell's Truncate is far out in a tail
	changed              bool        // until the sampler has used them
}

// fixedCells are cells that are the same in every trajectory, by age.
type fixedCells struct {
	location, scale, below, within, above []float64
	inFarTail                             bool
}

func newParameters(d *distribution, site Site) *parameters {
	lanes := func() []vec.Lanes { return make([]vec.Lanes, site.Ages) }
	p := &parameters{
		d:        d,
		first:    d.first.Sampler(site.part("location")),
		second:   d.second.Sampler(site.part("scale")),
		random:   d.first.Shape().with(d.second.Shape()).ByTrajectory,
		byYear:   map[int]*fixedCells{},
		location: lanes(),
		scale:    lanes(),
	}
	if d.truncated() {
		p.below = lanes()
		p.within = lanes()
		p.above = lanes()
	}
	return p
}

// advance brings the cells up to date for a block and year.
func (p *parameters) advance(block, year int) {
	first, firstChanged := p.first.At(block, year)
	second, secondChanged := p.second.At(block, year)
	switch {
	case !firstChanged && !secondChanged:
		return
	case p.random:
		p.setEachLane(first, second)
	default:
		if p.byYear[year] == nil {
			p.byYear[year] = p.newFixedCells(first, second)
		}
		p.setAllLanes(p.byYear[year])
	}
	p.changed = true
}

func (p *parameters) newFixedCells(first, second []vec.Lanes) *fixedCells {
	all := &fixedCells{}
	for age := range first {
		c := p.d.cell(first[age][0], second[age][0], age)
		all.location = append(all.location, c.location)
		all.scale = append(all.scale, c.scale)
		all.below = append(all.below, c.below)
		all.within = append(all.within, c.within)
		all.above = append(all.above, c.above)
		all.inFarTail = all.inFarTail || c.within < farTail
	}
	return all
}

func (p *parameters) setAllLanes(c *fixedCells) {
	vec.Spread(p.location, c.location)
	vec.Spread(p.scale, c.scale)
	vec.Spread(p.below, c.below)
	vec.Spread(p.within, c.within)
	p.inFarTail = c.inFarTail
	if p.inFarTail {
		vec.Spread(p.above, c.above)
	}
}

func (p *parameters) setEachLane(first, second []vec.Lanes) {
	p.inFarTail = false
	for age := range first {
		if p.d.family == LognormalFamily && !p.d.truncated() {
			p.setLognormal(age, &first[age], &second[age])
			continue
		}
		for lane := range vec.Width {
			c := p.d.cell(first[age][lane], second[age][lane], age)
			p.location[age][lane], p.scale[age][lane] = c.location, c.scale
			if p.d.truncated() {
				p.below[age][lane], p.within[age][lane], p.above[age][lane] = c.below, c.within, c.above
				p.inFarTail = p.inFarTail || c.within < farTail
			}
		}
	}
}

// setLognormal is setEachLane for a lognormal at one age. It reuses the logarithm and the exponential wherever a lane
// has the same spread as the one before.
func (p *parameters) setLognormal(age int, centre, spread *vec.Lanes) {
	var factor, scale float64
	for lane := range centre {
		if lane == 0 || spread[lane] != spread[lane-1] {
			factor, scale = p.d.locate(1, spread[lane])
		}
		p.location[age][lane], p.scale[age][lane] = centre[lane]*factor, scale
	}
}
