package stdlib

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A series is a handle on something that has a value in each year of each trajectory. It gives statistics, never the
// values themselves, which may not exist at the moment.
type series struct {
	years  []int
	unit   string
	source seriesSource
}

// A seriesSource computes a series' statistics by year.
type seriesSource interface {
	// quantiles gives, for each p, the quantile in each year.
	quantiles(c *eval.Context, ps []float64) ([][]estimate, error)
	// yearly applies a statistic, which key identifies, to each year's values. It must not change them.
	yearly(c *eval.Context, key string, statistic func([]float64) estimate) ([]estimate, error)
	// overYears is like yearly, for a statistic that follows each trajectory through the years.
	overYears(c *eval.Context, key string, statistic yearsStatistic) ([]estimate, error)
}

// A yearsStatistic gives an estimate for each year, from the values by year and then by trajectory.
type yearsStatistic func(values [][]float64) []estimate

// A shortener is a source that can save work if the later years are not wanted.
type shortener interface{ UpTo(year int) seriesSource }

func (series) Noun() string { return "a series" }

// Index picks one year, as a series whose statistics are plain numbers.
func (s series) Index(c *eval.Context, key eval.Value) (eval.Value, error) {
	year, err := eval.Whole.Decode(c, key)
	if i := slices.Index(s.years, year); err == nil && i >= 0 {
		if whole, ok := s.source.(shortener); ok && c.InTrial() { // nothing else is likely to want the later years
			s.source = whole.UpTo(year)
		}
		return eval.Opaque{Payload: series{nil, s.unit, oneYear{s.source, i, eval.MeasureOf(key).Inherited}}}, nil
	} else if s.years == nil {
		return nil, errors.New("this series is of one year already")
	}
	return nil, fmt.Errorf("a series takes a year from %d to %d, not %s", s.years[0], s.years[len(s.years)-1], eval.Describe(key))
}

var seriesType = eval.Wrapped[series]("a series, such as projection.x.ssb")

// byYear makes a statistic into a map by year. In a rehearsal the years are known, though the numbers are not.
func (s series) byYear(estimates []estimate, unit string) eval.Value {
	at := func(i int) eval.Value {
		if estimates == nil {
			return eval.Unknown{}
		}
		picked, _ := s.source.(oneYear)
		return withDoubt(estimates[i].number(unit), picked.doubt)
	}
	if s.years == nil {
		return at(0)
	}
	values := make(eval.Map, len(s.years))
	for i, year := range s.years {
		values[strconv.Itoa(year)] = at(i)
	}
	return values
}

// oneYear is the source of a series cut down to the year at one position.
type oneYear struct {
	whole seriesSource
	i     int
	doubt string // says that another seed could have picked another year
}

func (o oneYear) quantiles(c *eval.Context, ps []float64) ([][]estimate, error) {
	all, err := o.whole.quantiles(c, ps)
	cut := make([][]estimate, len(all))
	for k := range all {
		cut[k] = all[k][o.i : o.i+1]
	}
	return cut, err
}

func (o oneYear) yearly(c *eval.Context, key string, statistic func([]float64) estimate) ([]estimate, error) {
	all, err := o.whole.yearly(c, key, statistic)
	if err != nil {
		return nil, err
	}
	return all[o.i : o.i+1], nil
}

func (oneYear) overYears(*eval.Context, string, yearsStatistic) ([]estimate, error) {
	return nil, errors.New("this needs a series of all years. Pick the year from the result instead")
}

// stored is the source of a series that is kept whole, such as a posterior's, by year and then by draw.
type stored func(*eval.Context) ([][]float64, error)

func (s stored) quantiles(c *eval.Context, ps []float64) ([][]estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	found := estimateRows(len(ps), len(values))
	return found, parallel.For(c, len(values), func(y int) error {
		setQuantiles(found, y, values[y], ps)
		return nil
	})
}

func (s stored) yearly(c *eval.Context, _ string, statistic func([]float64) estimate) ([]estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	return eachYear(values, statistic), nil
}

func (s stored) overYears(c *eval.Context, _ string, statistic yearsStatistic) ([]estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	return statistic(values), nil
}

func eachYear(values [][]float64, statistic func([]float64) estimate) []estimate {
	estimates := make([]estimate, len(values))
	for y := range values {
		estimates[y] = statistic(values[y])
	}
	return estimates
}

func estimateRows(rows, years int) [][]estimate {
	all := make([][]estimate, rows)
	for i := range all {
		all[i] = make([]estimate, years)
	}
	return all
}

// setQuantiles fills in one year of found, which is by p and then by year.
func setQuantiles(found [][]estimate, y int, values, ps []float64) {
	if len(ps) == 0 {
		return
	}
	quantiles, errs := stat.QuantilesWithErrors(values, ps...)
	for i := range ps {
		found[i][y] = estimate{quantiles[i], errs[i]}
	}
}
