package dist

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Joint splits a list that is drawn once a trajectory into named parts. Each part is given by its places in the list,
// counted from 0. A part of one place has no ages. The parts of a trajectory come from the same draw, wherever each is
// used. Unless the whole names a stream, it is drawn on one that is named after the parts.
func Joint(whole Quantity, places map[string][]int) (map[string]Quantity, error) {
	shape := whole.Shape()
	switch {
	case shape.Ages == 0:
		return nil, errors.New("this distribution has a single value, so it has no parts; give it a list")
	case shape.ByYear:
		return nil, errors.New(`this distribution changes by year, but a joint draw is made once for all years; ` +
			`give it per = "trajectory", and parameters that do not change`)
	case hasGroups(whole):
		return nil, errors.New("this distribution is by group; draw one list for all, and give by_group its parts")
	case len(places) == 0:
		return nil, errors.New("no part is named")
	}
	names := slices.Sorted(maps.Keys(places))
	stream := "joint/" + strings.Join(names, "+")
	parts := map[string]Quantity{}
	for _, name := range names {
		if len(places[name]) == 0 {
			return nil, fmt.Errorf("the part %q has no places", name)
		}
		for _, place := range places[name] {
			if place < 0 || place >= shape.Ages {
				return nil, fmt.Errorf("the part %q has the place %d, but the distribution's %d values have the "+
					"places 0 to %d", name, place, shape.Ages, shape.Ages-1)
			}
		}
		parts[name] = &jointPart{whole, slices.Clone(places[name]), stream}
	}
	return parts, nil
}

// A jointPart is some values of a longer list. It is no composite, since the whole has other ages and its own site.
type jointPart struct {
	whole  Quantity
	places []int // by age, or one for all
	stream string
}

func (p *jointPart) place(age int) int { return p.places[min(age, len(p.places)-1)] }

// siteOfWhole gives the site at which the whole is drawn. It is the same wherever a part is used.
func (p *jointPart) siteOfWhole(site Site) Site {
	return Site{Seed: site.Seed, Stream: p.stream, Ages: p.whole.Shape().Ages, Kept: site.Kept}
}

func (p *jointPart) Shape() Shape {
	shape := Shape{ByTrajectory: p.whole.Shape().ByTrajectory}
	if len(p.places) > 1 {
		shape.Ages = len(p.places)
	}
	return shape
}

func (p *jointPart) Bounds(age int) (low, high float64) { return p.whole.Bounds(p.place(age)) }

func (p *jointPart) Mean(site Site, _, age int) float64 {
	return p.whole.Mean(p.siteOfWhole(site), 0, p.place(age))
}

func (p *jointPart) Sampler(site Site) Sampler {
	return &jointSampler{p, p.whole.Sampler(p.siteOfWhole(site)), make([]vec.Lanes, site.Ages)}
}

type jointSampler struct {
	part   *jointPart
	whole  Sampler
	values []vec.Lanes
}

func (s *jointSampler) At(first, _ int) ([]vec.Lanes, bool) {
	whole, changed := s.whole.At(first, 0)
	if changed {
		for age := range s.values {
			s.values[age] = whole[s.part.place(age)]
		}
	}
	return s.values, changed
}
