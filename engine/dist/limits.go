package dist

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Limits are ranges by age. A single range serves all ages, and none means no limit.
type Limits struct{ Truncate, Clip []Range }

// limits gathers the ranges, however they were given.
func (o Options) limits() (l Limits) {
	if o.AtAge != nil {
		l = Limits{slices.Clone(o.AtAge.Truncate), slices.Clone(o.AtAge.Clip)}
	}
	if l.Truncate == nil && o.Truncate != nil {
		l.Truncate = []Range{*o.Truncate}
	}
	if l.Clip == nil && o.Clip != nil {
		l.Clip = []Range{*o.Clip}
	}
	return l
}

func (l Limits) truncateAt(age int) Range { return rangeAt(l.Truncate, age) }
func (l Limits) clipAt(age int) Range     { return rangeAt(l.Clip, age) }

func rangeAt(ranges []Range, age int) Range {
	if len(ranges) == 0 {
		return everything()
	}
	return ranges[min(age, len(ranges)-1)]
}

// apply brings a value within Truncate and then Clip.
func (l Limits) apply(x float64, age int) float64 {
	return l.clipAt(age).clamp(l.truncateAt(age).clamp(x))
}

// clamp is apply for a block's values at every age.
func (l Limits) clamp(values []vec.Lanes) {
	agesAlike := 1
	if len(l.Truncate) <= 1 && len(l.Clip) <= 1 {
		agesAlike = len(values)
	}
	for age := 0; age < len(values); age += agesAlike {
		alike := values[age : age+agesAlike]
		vec.Clamp(alike, alike, l.apply(math.Inf(-1), age), l.apply(math.Inf(1), age))
	}
}

// lists gives a list as long as each of those that are by age, so that lengths can be compared.
func (l Limits) lists() (lists []Quantity) {
	for _, ranges := range [][]Range{l.Truncate, l.Clip} {
		if len(ranges) > 1 {
			lists = append(lists, Fixed(make([]float64, len(ranges))))
		}
	}
	return lists
}

func (l Limits) check() error {
	name := func(option string, ranges []Range, age int) string {
		if len(ranges) == 1 {
			return option
		}
		return nameAt(option, Shape{Ages: len(ranges)}, age)
	}
	for age, r := range l.Truncate {
		if !(r.Low < r.High) {
			return fmt.Errorf("%s runs from %v to %v; its low end must be below its high end",
				name("truncate", l.Truncate, age), r.Low, r.High)
		}
	}
	for age, r := range l.Clip {
		if !(r.Low <= r.High) {
			return fmt.Errorf("%s runs from %v to %v; put the low end first", name("clip", l.Clip, age), r.Low, r.High)
		}
	}
	return nil
}
