// Package series handles what has a value in each year of each trajectory, and declares the statistics that sum one up.
package series

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A Series is a handle on something that has a value in each year of each trajectory. It gives statistics, never the
// values themselves, which may not exist at the moment.
type Series struct {
	Years  []int
	Unit   string
	Source Source
}

// A Source computes a series' statistics by year.
type Source interface {
	// Quantiles gives, for each p, the quantile in each year.
	Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error)
	// Yearly applies a statistic, which key identifies, to each year's values. It must not change them.
	Yearly(c *eval.Context, key string, statistic func([]float64) Estimate) ([]Estimate, error)
	// OverYears is like yearly, for a statistic that follows each trajectory through the years.
	OverYears(c *eval.Context, key string, statistic YearsStatistic) ([]Estimate, error)
}

// A YearsStatistic gives an estimate for each year, from the values by year and then by trajectory.
type YearsStatistic func(values [][]float64) []Estimate

// A shortener is a source that can save work if the later years are not wanted.
type shortener interface{ UpTo(year int) Source }

func (Series) Noun() string { return "a series" }

// Index picks one year, as a series whose statistics are plain numbers.
func (s Series) Index(c *eval.Context, key eval.Value) (eval.Value, error) {
	year, err := eval.Whole.Decode(c, key)
	if i := slices.Index(s.Years, year); err == nil && i >= 0 {
		if whole, ok := s.Source.(shortener); ok && c.InTrial() { // nothing else is likely to want the later years
			s.Source = whole.UpTo(year)
		}
		return eval.Opaque{Payload: Series{nil, s.Unit, oneYear{s.Source, i, eval.MeasureOf(key).Inherited}}}, nil
	} else if s.Years == nil {
		return nil, errors.New("this series is of one year already")
	}
	return nil, fmt.Errorf("a series takes a year from %d to %d, not %s", s.Years[0], s.Years[len(s.Years)-1],
		eval.Describe(key))
}

var Type = eval.Wrapped[Series]("a series, such as projection.x.ssb")

// ByYear makes a statistic into a map by year. In a rehearsal the years are known, though the numbers are not.
func (s Series) ByYear(estimates []Estimate, unit string) eval.Value {
	at := func(i int) eval.Value {
		if estimates == nil {
			return eval.Unknown{}
		}
		picked, _ := s.Source.(oneYear)
		return WithDoubt(estimates[i].Number(unit), picked.doubt)
	}
	if s.Years == nil {
		return at(0)
	}
	values := make(eval.Map, len(s.Years))
	for i, year := range s.Years {
		values[strconv.Itoa(year)] = at(i)
	}
	return values
}

// oneYear is the source of a series cut down to the year at one position.
type oneYear struct {
	whole Source
	i     int
	doubt string // says that another seed could have picked another year
}

func (o oneYear) Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error) {
	all, err := o.whole.Quantiles(c, ps)
	cut := make([][]Estimate, len(all))
	for k := range all {
		cut[k] = all[k][o.i : o.i+1]
	}
	return cut, err
}

func (o oneYear) Yearly(c *eval.Context, key string, statistic func([]float64) Estimate) ([]Estimate, error) {
	all, err := o.whole.Yearly(c, key, statistic)
	if err != nil {
		return nil, err
	}
	return all[o.i : o.i+1], nil
}

func (oneYear) OverYears(*eval.Context, string, YearsStatistic) ([]Estimate, error) {
	return nil, errors.New("this needs a series of all years. Pick the year from the result instead")
}

// Stored is the source of a series that is kept whole, such as a posterior's, by year and then by draw.
type Stored func(*eval.Context) ([][]float64, error)

func (s Stored) Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	found := EstimateRows(len(ps), len(values))
	return found, parallel.For(c, len(values), func(y int) error {
		SetQuantiles(found, y, values[y], ps)
		return nil
	})
}

func (s Stored) Yearly(c *eval.Context, _ string, statistic func([]float64) Estimate) ([]Estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	return eachYear(values, statistic), nil
}

func (s Stored) OverYears(c *eval.Context, _ string, statistic YearsStatistic) ([]Estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	return statistic(values), nil
}

func eachYear(values [][]float64, statistic func([]float64) Estimate) []Estimate {
	estimates := make([]Estimate, len(values))
	for y := range values {
		estimates[y] = statistic(values[y])
	}
	return estimates
}

func EstimateRows(rows, years int) [][]Estimate {
	all := make([][]Estimate, rows)
	for i := range all {
		all[i] = make([]Estimate, years)
	}
	return all
}

// SetQuantiles fills in one year of found, which is by p and then by year.
func SetQuantiles(found [][]Estimate, y int, values, ps []float64) {
	if len(ps) == 0 {
		return
	}
	quantiles, errs := stat.QuantilesWithErrors(values, ps...)
	for i := range ps {
		found[i][y] = Estimate{quantiles[i], errs[i]}
	}
}
