package dist

import (
	"errors"
	"math"
	"reflect"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Yearly takes one value a year from the site's first year. The last carries on.
func Yearly(values []Quantity) (Quantity, error) {
	offsets := make([]int, len(values))
	for i := range offsets {
		offsets[i] = i
	}
	return newYearly(offsets, values, false)
}

// ByYear takes each value from its calendar year until the next. The years must
// rise. The first value also serves earlier years; see FirstYear.
func ByYear(years []int, values []Quantity) (Quantity, error) {
	if len(years) != len(values) || !slices.IsSorted(years) {
		return nil, errors.New("each value needs a year, in rising order")
	}
	return newYearly(years, values, true)
}

func newYearly(from []int, values []Quantity, calendar bool) (Quantity, error) {
	if len(values) == 0 {
		return nil, errors.New("there must be a value for at least one year")
	}
	shape, err := commonShape(values...)
	if err != nil {
		return nil, err
	}
	y := &yearly{calendar: calendar, shape: shape}
	for i, q := range values {
		if i == 0 || !reflect.DeepEqual(q, values[i-1]) {
			y.from = append(y.from, from[i])
			y.values = append(y.values, q)
		}
	}
	y.shape.ByYear = shape.ByYear || len(y.values) > 1
	return y, nil
}

type yearly struct {
	from     []int // calendar years, or years after the site's first
	calendar bool
	values   []Quantity
	shape    Shape
}

// index gives the number of the value that applies in a year.
func (y *yearly) index(site Site, year int) int {
	if !y.calendar {
		year -= site.FirstYear
	}
	after, _ := slices.BinarySearch(y.from, year+1)
	return max(after-1, 0)
}

func (y *yearly) Shape() Shape      { return y.shape }
func (y *yearly) parts() []Quantity { return y.values }

func (y *yearly) Bounds(age int) (low, high float64) { return boundsOfAll(y.values, age) }

// boundsOfAll gives the bounds that hold for every one of the quantities.
func boundsOfAll(quantities []Quantity, age int) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, q := range quantities {
		l, h := q.Bounds(age)
		low, high = min(low, l), max(high, h)
	}
	return low, high
}

func (y *yearly) Mean(site Site, year, age int) float64 {
	return y.values[y.index(site, year)].Mean(site, year, age)
}

func (y *yearly) Sampler(site Site) Sampler {
	s := &yearlySampler{yearly: y, site: site, last: -1}
	for _, q := range y.values {
		s.samplers = append(s.samplers, q.Sampler(site))
	}
	return s
}

type yearlySampler struct {
	*yearly
	site     Site
	samplers []Sampler
	last     int
}

func (s *yearlySampler) At(first, year int) ([]vec.Lanes, bool) {
	i := s.index(s.site, year)
	values, changed := s.samplers[i].At(first, year)
	changed = changed || i != s.last
	s.last = i
	return values, changed
}

// InYear gives the value that a quantity made by [Yearly] or [ByYear] takes in a year, at a site that begins in
// firstYear. It gives any other quantity as it is.
func InYear(q Quantity, firstYear, year int) Quantity {
	if y, is := q.(*yearly); is {
		return y.values[y.index(Site{FirstYear: firstYear}, year)]
	}
	return q
}

// A composite is made from other quantities.
type composite interface{ parts() []Quantity }

// FirstYear gives the first calendar year for which every part of q was given a
// value, or false if none of it is by calendar year.
func FirstYear(q Quantity) (year int, ok bool) {
	year = math.MinInt
	if y, is := q.(*yearly); is && y.calendar {
		year = y.from[0]
	}
	if c, is := q.(composite); is {
		for _, part := range c.parts() {
			first, _ := FirstYear(part)
			year = max(year, first)
		}
	}
	return year, year != math.MinInt
}

// anyPart reports whether a test holds for q, or for anything that it is made from.
func anyPart(q Quantity, test func(Quantity) bool) bool {
	if test(q) {
		return true
	}
	switch q := q.(type) {
	case onlyAges:
		return anyPart(q.inner, test)
	case composite:
		return slices.ContainsFunc(q.parts(), func(part Quantity) bool { return anyPart(part, test) })
	}
	return false
}

// Changes gives the years from which q's distribution is a new one, or none if it is the same in all years. They are
// calendar years, or else count from 0 at a site's first. It is an error if they cannot be listed without a site.
func Changes(q Quantity) (years []int, calendar bool, err error) {
	listed := false
	reach := 0 // the years for which moving averages remember a change
	anyPart(q, func(part Quantity) bool {
		switch part := part.(type) {
		case *walk:
			err = errors.New("a random walk changes with every year since it began")
		case *distribution:
			if part.LastResidual != nil {
				err = errors.New("a distribution with last_residual changes with every year since it began")
			}
		case *average:
			reach += part.years - 1
		case *yearly:
			if len(part.values) > 1 {
				years = append(years, part.from...)
				calendar = calendar || part.calendar
				listed = listed || !part.calendar
			}
		}
		return false
	})
	if calendar && listed {
		err = errors.New("this distribution mixes a map by year with a list by year, whose first year is not known")
	}
	if err != nil || years == nil {
		return nil, false, err
	}
	first, _ := FirstYear(q)
	if !calendar {
		first = 0
	}
	for _, year := range years {
		for later := year + 1; year > first && later <= year+reach; later++ {
			years = append(years, later)
		}
	}
	years = slices.DeleteFunc(append(years, first), func(year int) bool { return year < first })
	return slices.Compact(slices.Sorted(slices.Values(years))), calendar, nil
}
