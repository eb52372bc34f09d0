package assess

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// RecruitsPerSpawner gives each trajectory, afresh each year, one of its own draw's ratios of recruits
// to their parents' SSB. The years are those of recruitment, none earlier than the first age allows.
func (f *Fit) RecruitsPerSpawner(years []int) (dist.Quantity, error) {
	ratios := NewGrid(len(f.Draws), len(years))
	for i := range f.Draws {
		for k, year := range years {
			parents := year - f.Data.FirstAge
			ssb := f.Data.SSB(&f.Draws[i], parents)
			if ssb == 0 {
				return nil, fmt.Errorf("SSB is 0 in %d, which gives no recruits per spawner", f.Data.FirstYear+parents)
			}
			ratios[i][k] = f.Draws[i].N[year][0] / ssb
		}
	}
	rows, err := dist.Draws(ratios)
	return resampledRow{rows, len(years)}, err
}

// A resampledRow picks one value of a trajectory's row each year.
type resampledRow struct {
	rows   dist.Quantity // its ages stand for the places in a row
	length int
}

func (r resampledRow) Shape() dist.Shape { return dist.Shape{ByYear: true, ByTrajectory: true} }

func (r resampledRow) Bounds(int) (low, high float64) {
	low, high = r.rows.Bounds(0)
	for i := range r.length {
		least, most := r.rows.Bounds(i)
		low = min(low, least)
		high = max(high, most)
	}
	return low, high
}

func (r resampledRow) Mean(site dist.Site, year, _ int) float64 {
	site.Ages = r.length
	return portmath.Mean(dist.Means(r.rows, site, year))
}

func (r resampledRow) Sampler(site dist.Site) dist.Sampler {
	s := &rowSampler{key: vec.NewKey(site.Seed, site.Stream), values: make([]vec.Lanes, site.Ages)}
	site.Ages = r.length
	s.rows = r.rows.Sampler(site)
	return s
}

type rowSampler struct {
	rows   dist.Sampler
	key    *vec.Key
	values []vec.Lanes
}

func (s *rowSampler) At(first, year int) ([]vec.Lanes, bool) {
	rows, _ := s.rows.At(first, year)
	picked := &s.values[0]
	vec.Uniform(s.values[:1], s.key, first, year, 0)
	for lane, u := range picked {
		picked[lane] = rows[int(u*float64(len(rows)))][lane]
	}
	for age := range s.values {
		s.values[age] = *picked
	}
	return s.values, true
}
