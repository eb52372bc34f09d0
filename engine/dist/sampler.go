package dist

import (
	"github.com/stockplan/stockplan/engine/dist/internal/standard"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

func (d *distribution) Sampler(site Site) Sampler {
	if site.Kept != nil && d.shape.ByTrajectory {
		return site.Kept.sampler(d, site)
	}
	ages := d.shape.Ages
	if d.hasAgeRho {
		ages = site.Ages
	}
	drawn := site.forDraws(d.Stream, ages)
	s := &sampler{distribution: d, parameters: newParameters(d, drawn), values: make([]vec.Lanes, drawn.Ages)}
	if d.spread || d.LastResidual != nil {
		s.noise = newNoise(d, drawn, s.parameters)
	}
	return atEveryAge(s, drawn, site)
}

type sampler struct {
	*distribution
	parameters *parameters
	noise      *noise // nil if draws would change nothing
	values     []vec.Lanes

	farTailDraws []vec.Lanes // scratch, made when first needed
}

func (s *sampler) At(first, year int) ([]vec.Lanes, bool) {
	changed := s.noise != nil && s.noise.advance(first, year)
	s.parameters.advance(first, year)
	if !changed && !s.parameters.changed {
		return s.values, false
	}
	s.parameters.changed = false
	p := s.parameters
	x := s.values
	if s.noise != nil {
		x = s.standardValues()
	} else {
		for age := range x {
			x[age].Fill(s.standard(age).Mean())
		}
	}
	if s.family == LognormalFamily {
		vec.MulExp(s.values, p.location, p.scale, x)
	} else {
		vec.MulAdd(s.values, p.scale, x, p.location)
	}
	if s.truncated() || s.limits.Clip != nil {
		s.limits.clamp(s.values)
	}
	if p.inFarTail && s.noise != nil {
		s.redrawFarTails()
	}
	return s.values, true
}

// standardValues turns the noise into draws from the family's standard form, within Truncate and ClipSD.
func (s *sampler) standardValues() []vec.Lanes {
	_, takesUniform := s.standards[0].(standard.Polyline)
	work := s.values
	p := s.parameters
	var x []vec.Lanes
	switch {
	case s.truncated():
		vec.MulAdd(work, s.noise.uniform(work), p.within, p.below)
		x = work
		if !takesUniform {
			vec.NormalQuantile(work, work)
		}
	case takesUniform:
		x = s.noise.uniform(work)
	default:
		x = s.noise.normal(work)
	}
	if s.ClipSD > 0 {
		limits := s.scoreRange()
		if takesUniform {
			limits.Low, limits.High = standard.Normal{}.Tails(-s.ClipSD)
		}
		vec.Clamp(work, x, limits.Low, limits.High)
		x = work
	}
	if _, isNormal := s.standards[0].(standard.Normal); isNormal {
		return x
	}
	for age := range work {
		s.standard(age).Apply(work[age:age+1], x[age:])
	}
	return work
}

// redrawFarTails redoes, without tables, the cells whose Truncate is far out in a tail.
func (s *sampler) redrawFarTails() {
	if s.farTailDraws == nil {
		s.farTailDraws = make([]vec.Lanes, len(s.values))
	}
	u := s.noise.uniform(s.farTailDraws)
	p := s.parameters
	for age := range s.values {
		for lane, within := range &p.within[age] {
			if within < farTail {
				c := cell{p.location[age][lane], p.scale[age][lane], p.below[age][lane], within, p.above[age][lane]}
				s.values[age][lane] = s.quantile(c, age, u[age][lane])
			}
		}
	}
}
