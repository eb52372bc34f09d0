package dist

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Resample picks one of the rows at random, afresh each year unless
// perTrajectory. A row is a list at age or, if of length 1, one value for all
// ages. Resamples of as many rows on the same stream pick the same row. An empty
// stream means the site's.
func Resample(values [][]float64, perTrajectory bool, stream string) (Quantity, error) {
	r, err := newRows(values)
	if err != nil {
		return nil, err
	}
	r.shape.ByYear = r.shape.ByTrajectory && !perTrajectory
	return &resample{r, stream}, nil
}

// Draws gives each trajectory one row of a bootstrap or posterior, for all
// years. Rows are as for Resample. Which row depends only on the seed, the
// trajectory and the number of rows, so it is the same wherever it is used.
func Draws(values [][]float64) (Quantity, error) {
	r, err := newRows(values)
	if err != nil {
		return nil, err
	}
	return &draws{r}, nil
}

// Column makes a row of each number, for Resample and Draws.
func Column(values []float64) [][]float64 {
	return slices.AppendSeq(make([][]float64, 0, len(values)), slices.Chunk(values, 1))
}

// rows is a table to pick from.
type rows struct {
	columns   [][]float64 // by age, then row
	low, high []float64   // by age
	shape     Shape
}

func newRows(values [][]float64) (rows, error) {
	if len(values) == 0 || len(values[0]) == 0 {
		return rows{}, errors.New("there is nothing to draw from")
	}
	r := rows{columns: slices.Collect(slices.Chunk(make([]float64, len(values)*len(values[0])), len(values)))}
	for i, row := range values {
		if len(row) != len(r.columns) {
			return r, fmt.Errorf("row %d has %d values, but row 1 has %d", i+1, len(row), len(r.columns))
		}
		for age, v := range row {
			if !portmath.Finite(v) {
				return r, fmt.Errorf("row %d holds %v, which is not a finite number", i+1, v)
			}
			r.columns[age][i] = v
		}
	}
	for _, column := range r.columns {
		r.low = append(r.low, slices.Min(column))
		r.high = append(r.high, slices.Max(column))
	}
	r.shape.ByTrajectory = !slices.Equal(r.low, r.high)
	if len(r.columns) > 1 {
		r.shape.Ages = len(r.columns)
	}
	return r, nil
}

func (r rows) column(age int) []float64 { return r.columns[min(age, len(r.columns)-1)] }

func (r rows) Shape() Shape                    { return r.shape }
func (r rows) Mean(_ Site, _, age int) float64 { return stat.Mean(r.column(age)) }

func (r rows) Bounds(age int) (low, high float64) {
	age = min(age, len(r.columns)-1)
	return r.low[age], r.high[age]
}

// sampler gives the rows that pick chooses for each block and year.
func (r rows) sampler(site Site, pick func(chosen *[vec.Width]int, first, year int)) Sampler {
	drawn := site.forDraws("", r.shape.Ages)
	return atEveryAge(&rowSampler{rows: r, pick: pick, values: make([]vec.Lanes, drawn.Ages)}, drawn, site)
}

type rowSampler struct {
	rows
	pick   func(chosen *[vec.Width]int, first, year int)
	held   cursor
	chosen [vec.Width]int
	values []vec.Lanes
}

func (s *rowSampler) At(first, year int) ([]vec.Lanes, bool) {
	if !s.shape.ByYear {
		year = allYears
	}
	if !s.shape.ByTrajectory {
		first = 0
	}
	if !s.held.move(first, year) {
		return s.values, false
	}
	s.pick(&s.chosen, first, year)
	for age, column := range s.columns {
		values := &s.values[age]
		for lane, row := range &s.chosen {
			values[lane] = column[row]
		}
	}
	return s.values, true
}

type resample struct {
	rows
	stream string
}

func (r *resample) Sampler(site Site) Sampler {
	key := site.forDraws(r.stream, 0).key(r)
	u := make([]vec.Lanes, 1)
	n := float64(len(r.columns[0]))
	return r.sampler(site, func(chosen *[vec.Width]int, first, year int) {
		vec.Uniform(u, key, first, year, allAges)
		for lane, v := range &u[0] {
			chosen[lane] = int(v * n)
		}
	})
}

type draws struct{ rows }

// Columns gives all the draws by age, for statistics. They must not be changed.
func (d *draws) Columns() [][]float64 { return d.columns }

func (d *draws) Sampler(site Site) Sampler {
	n := len(d.columns[0])
	key := vec.NewKey(site.Seed, "draws/"+strconv.Itoa(n))
	step := stride(n)
	return d.sampler(site, func(chosen *[vec.Width]int, first, _ int) {
		// Each round of n trajectories starts at a random row. Otherwise the rows picked from tables of different
		// lengths would be correlated.
		row, leftInRound := 0, 0
		for lane := range chosen {
			if leftInRound == 0 {
				round, place := (first+lane)/n, (first+lane)%n
				row = int((int64(key.Pick(round, n)) + int64(place)*int64(step)) % int64(n))
				leftInRound = n - place
			}
			leftInRound--
			chosen[lane] = row
			row += step
			if row >= n {
				row -= n
			}
		}
	})
}

// stride is the step between the rows of successive trajectories. It shares no
// factor with n, so n trajectories use every row once; and it is near n over the
// golden ratio, so fewer are spread evenly through the table.
func stride(n int) int {
	step := int(math.Round(float64(n) / math.Phi))
	for portmath.GCD(step, n) != 1 {
		step++
	}
	return step
}
