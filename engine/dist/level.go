package dist

import "github.com/stockplan/stockplan/internal/numeric/vec"

// LevelSite is where every reference point is drawn: a target, a limit, or a harvest rule's reference. They share one
// stream, so a distribution has the same value in a trajectory whichever of these it serves as.
func LevelSite(seed uint64) Site { return Site{Seed: seed, Stream: "level", Ages: 1} }

// Levels gives a reference point's values in count trajectories, from number first. It must vary by neither age nor
// year.
func Levels(q Quantity, seed uint64, first, count int) []float64 {
	sampler := q.Sampler(LevelSite(seed))
	levels := make([]float64, 0, count)
	for len(levels) < count {
		next := first + len(levels)
		lane := next % vec.Width
		values, _ := sampler.At(next-lane, 0)
		levels = append(levels, values[0][lane:min(vec.Width, lane+count-len(levels))]...)
	}
	return levels
}

// OnStream is q with the draws that it has on one stream, wherever it is used.
func OnStream(q Quantity, stream string) Quantity {
	if _, isTable := q.(interface{ Columns() [][]float64 }); isTable || !q.Shape().ByTrajectory {
		return q // it draws on no stream of its site
	}
	return &onStream{q, stream}
}

type onStream struct {
	Quantity
	stream string
}

func (o *onStream) parts() []Quantity { return []Quantity{o.Quantity} }

func (o *onStream) Sampler(site Site) Sampler {
	site.Stream = o.stream
	return o.Quantity.Sampler(site)
}

// Choosing gives the site with a function that picks each distribution's stream, given the one that it would have.
func (s Site) Choosing(choose func(q Quantity, stream string) string) Site {
	s.choose = &choose
	return s
}

// key gives the key of the draws that q makes at the site.
func (s Site) key(q Quantity) *vec.Key {
	if s.choose != nil {
		s.Stream = (*s.choose)(q, s.Stream)
	}
	return vec.NewKey(s.Seed, s.Stream)
}
