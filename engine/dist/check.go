package dist

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// checkParameter makes sure that all values q can take at each age are allowed. A nil q passes.
func checkParameter(name string, q Quantity, must string, allowed func(low, high float64) bool) error {
	if q == nil {
		return nil
	}
	shape := q.Shape()
	for age := range max(shape.Ages, 1) {
		low, high := q.Bounds(age)
		if allowed(low, high) && low < math.Inf(1) && high > math.Inf(-1) {
			continue
		}
		name := nameAt(name, shape, age)
		switch {
		case !(low < high):
			return fmt.Errorf("%s is %v, but must be %s", name, low, must)
		case shape.ByTrajectory:
			return fmt.Errorf("%s can be anything from %v to %v, but must be %s; give it clip or truncate", name,
				low, high, must)
		default:
			return fmt.Errorf("%s runs from %v to %v over the years, but must be %s", name, low, high, must)
		}
	}
	return nil
}

// nameAt names one value of a parameter that may be a list.
func nameAt(name string, shape Shape, age int) string {
	if shape.Ages == 0 {
		return name
	}
	return fmt.Sprintf("value %d of %s", age+1, name)
}

func checkFinite(name string, q Quantity) error {
	return checkParameter(name, q, "a finite number", func(low, high float64) bool { return low <= high })
}

func checkNonNegative(name string, q Quantity) error {
	return checkParameter(name, q, "0 or more", func(low, _ float64) bool { return low >= 0 })
}

// checkPositive lets a distribution approach 0, as a lognormal does.
func checkPositive(name string, q Quantity) error {
	return checkParameter(name, q, "above 0", func(low, high float64) bool {
		return low > 0 || low == 0 && high > 0 && q.Shape().ByTrajectory
	})
}

// maxSDLog is the greatest SD on the log scale. A larger one was surely meant for the natural scale, and nearly all
// its draws would be 0 or overflow.
const maxSDLog = 20

func checkLogSpread(name string, q Quantity, most float64) error {
	return checkParameter(name, q, fmt.Sprintf("from 0 to %.0f", most), func(low, high float64) bool {
		return low >= 0 && (high <= most || q.Shape().ByTrajectory)
	})
}

// checkFixed checks a parameter that a table of quantiles is built for.
func checkFixed(name string, q Quantity) error {
	if q == nil {
		return oneOf(name)
	}
	if shape := q.Shape(); shape.ByYear || shape.ByTrajectory {
		return fmt.Errorf("%s must be a number or a list at age; to change it by year, "+
			"give a distribution for each year", name)
	}
	if hasGroups(q) {
		return fmt.Errorf("%s must be a number or a list at age; to change it by group, "+
			"give a distribution for each group", name)
	}
	return nil
}

func checkShape(name string, q Quantity) error {
	if err := checkFixed(name, q); err != nil {
		return err
	}
	return checkParameter(name, q, "above 0 and at most a million", func(low, high float64) bool {
		return low > 0 && high <= 1e6
	})
}

// oneOf makes sure that exactly one of the named parameters is given.
func oneOf(names string, given ...bool) error {
	switch first := slices.Index(given, true); {
	case first < 0:
		return errors.New("it needs " + names)
	case slices.Contains(given[first+1:], true):
		return errors.New("it takes only one of " + names)
	}
	return nil
}
