// Package series handles what has a value in each year of each trajectory, and declares the operators and functions
// that combine and summarise it. It also reads observations by year.
package series

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A Series is a handle on something that has a value in each year of each trajectory. It gives only statistics, since
// the values themselves are not kept after a simulation.
type Series struct {
	Years  []int // nil for a series of one year, whose statistics are plain numbers
	Unit   string
	Source Source
}

// A Source computes a series' statistics by year.
type Source interface {
	// Quantiles gives, for each p, the quantile in each year.
	Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error)
	// Yearly applies a statistic, which key identifies, to each year's values. It must not change them.
	Yearly(c *eval.Context, key string, statistic func([]float64) Estimate) ([]Estimate, error)
	// OverYears is like Yearly, for a statistic that follows each trajectory through the years.
	OverYears(c *eval.Context, key string, statistic YearsStatistic) ([]Estimate, error)
}

// A YearsStatistic gives an estimate for each year, from the values by year and then by trajectory.
type YearsStatistic func(values [][]float64) []Estimate

// A yearPicker is a source that can save work if only one year is wanted.
type yearPicker interface{ InYear(year int) Source }

// Noun implements [eval.Payload].
func (Series) Noun() string { return "a series" }

// Advice says how to get a plain value from the series, which is written as name.
func (s Series) Advice(name string) string {
	if s.Unit == eval.Probability {
		return fmt.Sprintf("Summarise it, as in probability(%s)", name)
	}
	return fmt.Sprintf("Summarise it, as in median(%s), or take the probability() of a comparison", name)
}

// Index picks one year, as a series whose statistics are plain numbers.
func (s Series) Index(c *eval.Context, key eval.Value) (eval.Value, error) {
	if s.Years == nil {
		return nil, errors.New("this series is of one year already")
	}
	year, err := eval.Whole.Decode(c, key)
	position := slices.Index(s.Years, year)
	if err != nil || position < 0 {
		return nil, fmt.Errorf("a series takes a year from %d to %d, not %s",
			s.Years[0], s.Years[len(s.Years)-1], eval.Describe(key))
	}
	doubt := cmp.Or(eval.MeasureOf(key).Inherited, s.doubt())
	if whole, ok := s.Source.(derived); ok {
		return eval.Opaque{Payload: Series{Unit: s.Unit, Source: derived{whole.formula.InYear(year), doubt}}}, nil
	}
	picked := oneYear{whole: &s, year: year, source: s.Source, position: position, doubt: doubt}
	// In a step of a search, nothing else is likely to want the other years.
	if picker, ok := s.Source.(yearPicker); ok && c.InTrial() {
		picked.source = picker.InYear(year)
		picked.position = 0
	}
	return eval.Opaque{Payload: Series{Unit: s.Unit, Source: picked}}, nil
}

// Type takes a series.
var Type = eval.Wrapped[Series]("a series, such as projection.x.ssb")

// In gives the series that a value holds, if the value is one.
func In(v eval.Value) (Series, bool) {
	opaque, _ := v.(eval.Opaque)
	s, ok := opaque.Payload.(Series)
	return s, ok
}

// ByYear makes a statistic into a map by year. With no estimates, as in a rehearsal, the map has its years and unknown
// values.
func (s Series) ByYear(estimates []Estimate, unit string) eval.Value {
	at := func(i int) eval.Value {
		if estimates == nil {
			return eval.Unknown{}
		}
		return WithDoubt(estimates[i].Number(unit), s.doubt())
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

// doubt is the caveat of a year or a number that the series was made from, if there is one.
func (s Series) doubt() string {
	switch source := s.Source.(type) {
	case oneYear:
		return source.doubt
	case derived:
		return source.doubt
	}
	return ""
}

// oneYear is the source of one year of another source.
type oneYear struct {
	whole *Series
	year  int

	source   Source
	position int
	doubt    string // says that another seed could have picked another year
}

func (o oneYear) Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error) {
	all, err := o.source.Quantiles(c, ps)
	cut := make([][]Estimate, len(all))
	for k := range all {
		cut[k] = all[k][o.position : o.position+1]
	}
	return cut, err
}

func (o oneYear) Yearly(c *eval.Context, key string, statistic func([]float64) Estimate) ([]Estimate, error) {
	all, err := o.source.Yearly(c, key, statistic)
	if err != nil {
		return nil, err
	}
	return all[o.position : o.position+1], nil
}

func (oneYear) OverYears(*eval.Context, string, YearsStatistic) ([]Estimate, error) {
	return nil, errNeedsAllYears
}

var errNeedsAllYears = errors.New("this needs a series of all years. Pick the year from the result instead")

// Stored is the source of a series whose values are all kept, such as a posterior's. It gives them by year and then by
// draw.
type Stored func(*eval.Context) ([][]float64, error)

// Quantiles implements [Source].
func (s Stored) Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	found := make([][]Estimate, len(ps))
	for i := range found {
		found[i] = make([]Estimate, len(values))
	}
	return found, parallel.For(c, len(values), func(y int) error {
		for i, quantile := range QuantilesOf(values[y], ps) {
			found[i][y] = quantile
		}
		return nil
	})
}

// Yearly implements [Source].
func (s Stored) Yearly(c *eval.Context, _ string, statistic func([]float64) Estimate) ([]Estimate, error) {
	values, err := s(c)
	if err != nil {
		return nil, err
	}
	return eachYear(values, statistic), nil
}

// OverYears implements [Source].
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
