package assess

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/internal/exact"
	"github.com/stockplan/stockplan/internal/vec"
)

// Selectivity is the mean of F / Fbar at age over a history's last years with any fishing.
// It is 1 at all ages if there never was any.
func (d *Data) Selectivity(h *Draw, years int) []float64 {
	var patterns Grid
	for year := d.Years() - 1; year >= 0 && len(patterns) < years; year-- {
		if fbar := d.Fbar(h, year); fbar > 0 {
			pattern := make([]float64, d.Ages())
			for age, f := range h.F[year] {
				pattern[age] = f / fbar
			}
			patterns = append(patterns, pattern)
		}
	}
	if patterns == nil {
		return slices.Repeat([]float64{1}, d.Ages())
	}
	return patterns.Recent(years)
}

// Recent gives the mean at age over a grid's last years.
func (g Grid) Recent(years int) []float64 {
	rows := g[max(len(g)-years, 0):]
	means := make([]float64, len(g[0]))
	for age := range means {
		for _, row := range rows {
			means[age] += row[age] - rows[0][age] // so that a constant comes back exactly
		}
		means[age] = rows[0][age] + means[age]/float64(len(rows))
	}
	return means
}

// F01 is a history's own F0.1, as an Fbar, from its selectivity, M and catch weights over its last years.
func (d *Data) F01(h *Draw, years int) (f float64, ok bool) {
	zeros := make([]float64, d.Ages()) // for what yield does not depend on
	rates := project.Rates{
		M: h.M.Recent(years), Selectivity: d.Selectivity(h, years), Caught: d.CatchWeight.Recent(years),
		Weight: zeros, Spawning: zeros, FBeforeSpawning: zeros,
	}
	for age, selected := range rates.Selectivity {
		rates.Caught[age] *= selected
	}
	return refpoint.Schedule{Rates: rates, PlusGroup: d.PlusGroup}.F01()
}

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
		low, high = min(low, least), max(high, most)
	}
	return low, high
}

func (r resampledRow) Mean(site dist.Site, year, _ int) float64 {
	site.Ages = r.length
	return mean(dist.Means(r.rows, site, year))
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

// NextNumbers gives a history's numbers at the start of the year after its last. The first
// age, which nothing has seen, is the geometric mean of the recruitments above 0.
func (d *Data) NextNumbers(h *Draw) []float64 {
	numbers := slices.Clone(h.N[d.Years()])
	var logs weighted
	for _, row := range h.N[:d.Years()] {
		if row[0] > 0 {
			logs.add(exact.Log(row[0]), 1)
		}
	}
	if logs.weight > 0 {
		numbers[0] = exact.Exp(logs.mean())
	}
	return numbers
}
