// Package quantity reads what a plan gives wherever a number, a list or a distribution will do, and declares the
// functions that make distributions.
package quantity

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// A Quantity is what a plan gives wherever a number, a list or a distribution will do. Its Quantity is nil for a
// field that is not given.
type Quantity struct {
	dist.Quantity
	AgeLabels  []AgeLabels  // of the lists it was made from
	yearLabels []YearLabels // of its lists by year
	size       int          // a measure of the work of drawing it
	handOver   *HandOver    // set on an assessment's next_numbers
}

// Noun implements [eval.Payload].
func (q Quantity) Noun() string {
	if q.IsByGroup() {
		return "a quantity by group"
	}
	return "a distribution"
}

// FromDistribution makes one of the engine's distributions into a plan's value.
func FromDistribution(q dist.Quantity) eval.Value { return Quantity{Quantity: q, size: 1}.Value() }

// Value gives the quantity as a plan's value.
func (q Quantity) Value() eval.Value { return eval.Opaque{Payload: q} }

// maxQuantitySize stops a plan from combining distributions over and over, until one draw would take too long.
const maxQuantitySize = 100_000

// fromParts wraps what the engine built from some parts, and keeps the parts' labels.
func fromParts(q dist.Quantity, err error, parts ...Quantity) (Quantity, error) {
	made := Quantity{Quantity: q, size: 1}
	for _, part := range parts {
		made.size += 2 * part.size
		for _, labels := range part.AgeLabels {
			made.addAgeLabels(labels)
		}
		for _, labels := range part.yearLabels {
			made.addYearLabels(labels)
		}
	}
	if err == nil && made.size > maxQuantitySize {
		err = errors.New("this distribution is made of too many others to draw from. Build it in fewer steps")
	}
	return made, err
}

// Distributions gives the engine's form of each quantity.
func Distributions(parts []Quantity) []dist.Quantity {
	quantities := make([]dist.Quantity, len(parts))
	for i, part := range parts {
		quantities[i] = part.Quantity
	}
	return quantities
}

// In gives the quantity that a value holds, if the value is a distribution.
func In(v eval.Value) (Quantity, bool) {
	opaque, _ := v.(eval.Opaque)
	q, ok := opaque.Payload.(Quantity)
	return q, ok
}

// ValuesByTrajectory recognises a posterior's draws, or a reference point that was found in each trajectory. It gives
// the values by age, or in one column if there are no ages.
func ValuesByTrajectory(v eval.Value) ([][]float64, bool) {
	q, _ := In(v)
	if each, ok := q.Quantity.(interface{ Columns() [][]float64 }); ok {
		return each.Columns(), true
	}
	return nil, false
}

// IsDistribution reports whether a value is a distribution.
func IsDistribution(v eval.Value) bool {
	_, ok := In(v)
	return ok
}

// HasAges reports whether a value is a list, or a distribution with a value for each age.
func HasAges(v eval.Value) bool {
	_, isList := v.(eval.List)
	q, ok := In(v)
	return isList || ok && (q.Shape().Ages > 0 || dist.HasAgeRho(q.Quantity))
}
