// Package quantity reads what a plan gives wherever a number, a list or a distribution will do, and declares the
// functions that make distributions.
package quantity

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A Quantity is what a plan gives wherever a number, a list or a distribution will do. Its Quantity is nil for a
// field that is not given.
type Quantity struct {
	dist.Quantity
	AgeLabels []ageLabels  // of the lists it was made from
	dates     []yearLabels // of its lists by year
	size      int          // a measure of the work of drawing it
	// HandOver is set on an assessment's next_numbers.
	HandOver *HandOver
}

// Noun implements [eval.Payload].
func (Quantity) Noun() string { return "a distribution" }

// FromDistribution hands a quantity to the plan.
func FromDistribution(q dist.Quantity) eval.Value { return Quantity{Quantity: q, size: 1}.Value() }

func (q Quantity) Value() eval.Value { return eval.Opaque{Payload: q} }

// maxQuantitySize stops a distribution that is made from itself, doubling, until it could never be drawn.
const maxQuantitySize = 100_000

// madeFrom makes a quantity of what the engine built from some parts.
func madeFrom(q dist.Quantity, err error, parts ...Quantity) (Quantity, error) {
	made := Quantity{Quantity: q, size: 1}
	for _, part := range parts {
		made.size += 2 * part.size
		for _, labels := range part.AgeLabels {
			made.noteAges(labels)
		}
		for _, labels := range part.dates {
			made.noteYears(labels)
		}
	}
	if err == nil && made.size > maxQuantitySize {
		err = errors.New("this distribution is made of too many others to draw from. Build it in fewer steps")
	}
	return made, err
}

func Distributions(parts []Quantity) []dist.Quantity {
	quantities := make([]dist.Quantity, len(parts))
	for i, part := range parts {
		quantities[i] = part.Quantity
	}
	return quantities
}

// A Range is the values that a quantity may take.
type Range struct {
	dist.Range
	Open   bool   // the low end itself is not allowed
	Phrase string // after "a number"
}

var (
	AnyValue   = Range{Range: dist.Range{Low: math.Inf(-1), High: math.Inf(1)}}
	ZeroOrMore = Range{Range: dist.Range{High: math.Inf(1)}, Phrase: " of 0 or more"}
	AboveZero  = Range{Range: ZeroOrMore.Range, Open: true, Phrase: " above 0"}
	ZeroToOne  = Range{Range: dist.Range{High: 1}, Phrase: " from 0 to 1"}
)

func (r Range) Number() eval.Type[float64] {
	return eval.NumberWhere("a number"+r.Phrase, func(x float64) bool {
		return r.Low <= x && x <= r.High && !(r.Open && x == r.Low)
	})
}

// holds refuses a distribution that can leave the range. One may approach an open end, as a lognormal does 0.
func (r Range) holds(q dist.Quantity) error {
	const dust = 1e-12 // that rounding leaves on a bound such as shift + scale
	shape := q.Shape()
	for age := range max(shape.Ages, 1) {
		low, high := q.Bounds(age)
		var strays string
		switch {
		case low < r.Low-dust:
			strays = "below " + eval.FormatNumber(r.Low)
		case high > r.High+dust:
			strays = "above " + eval.FormatNumber(r.High)
		case r.Open && high <= r.Low:
			return fmt.Errorf("expected a number%s, but this distribution gives only %s", r.Phrase,
				eval.FormatNumber(high))
		default:
			continue
		}
		if shape.Ages > 0 {
			strays += fmt.Sprintf(" (value %d of %d)", age+1, shape.Ages)
		}
		if !takesLimits(q, age) {
			return fmt.Errorf("expected a number%s, but this can be %s: it runs from %s to %s. "+
				"Mend its values, or clip or truncate the distributions in it",
				r.Phrase, strays, spellBound(low, "-∞"), spellBound(high, "∞"))
		}
		ends := "[" + spellBound(r.Low, "null") + ", " + spellBound(r.High, "null") + "]"
		return fmt.Errorf("expected a number%s, but this distribution can go %s. "+
			"Add clip = %s to move such draws to the bound, or truncate = %s to draw within it",
			r.Phrase, strays, ends, ends)
	}
	return nil
}

func takesLimits(q dist.Quantity, age int) bool {
	_, simple := dist.Describe(q, age)
	return simple
}

func spellBound(x float64, infinite string) string {
	if math.IsInf(x, 0) {
		return infinite
	}
	return eval.FormatNumber(x)
}

// UncertainType takes a number or a distribution, without ages.
func UncertainType(r Range) eval.Type[Quantity] {
	name := "a number" + r.Phrase + ", or a distribution"
	return eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		q, err := DecodeSingle(c, v, r, name)
		if err == nil && q.Shape().Ages > 1 {
			err = fmt.Errorf("this distribution has a value for each of %d ages, but only one is wanted here. "+
				"To change a parameter by year, give it a map: { 2025 = …, 2026 = … }", q.Shape().Ages)
		}
		return q, err
	}}
}

// ByYearType takes a quantity without ages, so that a list is by year.
func ByYearType(r Range) eval.Type[Quantity] {
	one := UncertainType(r)
	name := "a number" + r.Phrase + ", a distribution, or a list or map of them by year"
	return eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		switch v := v.(type) {
		case eval.List:
			return decodeYearList(c, v, one)
		case eval.Map:
			return decodeYearMap(c, v, one)
		}
		return one.Decode(c, v)
	}}
}

// AtAgeType takes a quantity at age. A list is at age, unless its elements have ages themselves: then it is by year.
func AtAgeType(r Range) eval.Type[Quantity] {
	name := "a number" + r.Phrase + ", a list of them at age, or a distribution; or a list or map of these by year"
	oneYear := eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		if list, ok := v.(eval.List); ok {
			return DecodeAgeList(c, list, r)
		}
		return DecodeSingle(c, v, r, "a number"+r.Phrase+", a list of them at age, or a distribution")
	}}
	return eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		switch v := v.(type) {
		case eval.List:
			if slices.ContainsFunc(v, HasAges) {
				return decodeYearList(c, v, oneYear)
			}
		case eval.Map:
			return decodeYearMap(c, v, oneYear)
		}
		return oneYear.Decode(c, v)
	}}
}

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

func IsDistribution(v eval.Value) bool {
	_, ok := In(v)
	return ok
}

func HasAges(v eval.Value) bool {
	_, isList := v.(eval.List)
	q, ok := In(v)
	return isList || ok && q.Shape().Ages > 0
}

// DecodeSingle takes a number or a distribution.
func DecodeSingle(c *eval.Context, v eval.Value, r Range, wanted string) (Quantity, error) {
	if q, ok := In(v); ok {
		return q, r.holds(q.Quantity)
	}
	x, err := r.Number().Decode(c, v)
	if _, isNumber := v.(eval.Number); err != nil && !isNumber {
		err = eval.Mismatch(wanted, v)
	}
	return Quantity{Quantity: dist.Constant(x), size: 1}, err
}

func DecodeAgeList(c *eval.Context, list eval.List, r Range) (Quantity, error) {
	if len(list) == 0 {
		return Quantity{}, eval.Mismatch("a value for each age", list)
	}
	if err := values.RefuseTextOrder(list); err != nil {
		return Quantity{}, err
	}
	if slices.ContainsFunc(list, IsDistribution) {
		parts, err := eval.ListOf(UncertainType(r)).Decode(c, list)
		if err != nil {
			return Quantity{}, err
		}
		q, err := dist.AtAges(Distributions(parts))
		return madeFrom(q, err, parts...)
	}
	if err := refuseYearsAsAges(list); err != nil {
		return Quantity{}, err
	}
	values, err := eval.ListOf(r.Number()).Decode(c, list)
	q := Quantity{Quantity: dist.Fixed(values), size: 1}
	q.noteAges(AgeLabelsOf(list))
	return q, err
}

func decodeYearList(c *eval.Context, list eval.List, oneYear eval.Type[Quantity]) (Quantity, error) {
	if err := values.RefuseTextOrder(list); err != nil {
		return Quantity{}, err
	}
	parts, err := eval.ListOf(oneYear).Decode(c, list)
	if err != nil {
		return Quantity{}, err
	}
	q, err := dist.Yearly(Distributions(parts))
	made, err := madeFrom(q, err, parts...)
	made.noteYears(YearLabelsOf(list))
	return made, err
}

func decodeYearMap(c *eval.Context, m eval.Map, oneYear eval.Type[Quantity]) (Quantity, error) {
	var years []int
	for _, key := range m.Keys() {
		year, ok := values.WholeKey(key)
		if !ok {
			return Quantity{}, fmt.Errorf("a map here is by year, as in { 2025 = … }, but one key is %q.%s", key,
				AdviceOnBareMap(m))
		}
		years = append(years, year)
	}
	slices.Sort(years)
	parts := make([]Quantity, len(years))
	for i, year := range years {
		var err error
		if parts[i], err = oneYear.Decode(c, m[strconv.Itoa(year)]); err != nil {
			return Quantity{}, fmt.Errorf("in %d: %w", year, err)
		}
	}
	q, err := dist.ByYear(years, Distributions(parts))
	return madeFrom(q, err, parts...)
}

// AdviceOnBareMap notices a distribution's parameters without the distribution.
func AdviceOnBareMap(m eval.Map) string {
	if m["mean"] != nil || m["median"] != nil {
		return " For a distribution, name its family: lognormal({ … })."
	}
	return ""
}
