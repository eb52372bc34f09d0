package stdlib

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// A quantity is what a plan gives wherever a number, a list or a distribution will do. Its Quantity is nil for a
// field that is not given.
type quantity struct {
	dist.Quantity
	labels []ageLabels  // of the lists it was made from
	dates  []yearLabels // of its lists by year
	size   int          // a measure of the work of drawing it
	// assessed is set on an assessment's next_numbers.
	assessed *handOver
}

// Noun implements [eval.Payload].
func (quantity) Noun() string { return "a distribution" }

// distributionValue hands a quantity to the plan.
func distributionValue(q dist.Quantity) eval.Value { return quantity{Quantity: q, size: 1}.value() }

func (q quantity) value() eval.Value { return eval.Opaque{Payload: q} }

// maxQuantitySize stops a distribution that is made from itself, doubling, until it could never be drawn.
const maxQuantitySize = 100_000

// madeFrom makes a quantity of what the engine built from some parts.
func madeFrom(q dist.Quantity, err error, parts ...quantity) (quantity, error) {
	made := quantity{Quantity: q, size: 1}
	for _, part := range parts {
		made.size += 2 * part.size
		for _, labels := range part.labels {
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

func unwrapped(parts []quantity) []dist.Quantity {
	quantities := make([]dist.Quantity, len(parts))
	for i, part := range parts {
		quantities[i] = part.Quantity
	}
	return quantities
}

// A valueRange is the values that a quantity may take.
type valueRange struct {
	dist.Range
	open   bool   // the low end itself is not allowed
	phrase string // after "a number"
}

var (
	anyValue   = valueRange{Range: dist.Range{Low: math.Inf(-1), High: math.Inf(1)}}
	zeroOrMore = valueRange{Range: dist.Range{High: math.Inf(1)}, phrase: " of 0 or more"}
	aboveZero  = valueRange{Range: zeroOrMore.Range, open: true, phrase: " above 0"}
	zeroToOne  = valueRange{Range: dist.Range{High: 1}, phrase: " from 0 to 1"}
)

func (r valueRange) number() eval.Type[float64] {
	return eval.NumberWhere("a number"+r.phrase, func(x float64) bool { return r.Low <= x && x <= r.High && !(r.open && x == r.Low) })
}

// holds refuses a distribution that can leave the range. One may approach an open end, as a lognormal does 0.
func (r valueRange) holds(q dist.Quantity) error {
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
		case r.open && high <= r.Low:
			return fmt.Errorf("expected a number%s, but this distribution gives only %s", r.phrase, eval.FormatNumber(high))
		default:
			continue
		}
		if shape.Ages > 0 {
			strays += fmt.Sprintf(" (value %d of %d)", age+1, shape.Ages)
		}
		if !takesLimits(q, age) {
			return fmt.Errorf("expected a number%s, but this can be %s: it runs from %s to %s. Mend its values, or clip or truncate the distributions in it",
				r.phrase, strays, spellBound(low, "-∞"), spellBound(high, "∞"))
		}
		ends := "[" + spellBound(r.Low, "null") + ", " + spellBound(r.High, "null") + "]"
		return fmt.Errorf("expected a number%s, but this distribution can go %s. Add clip = %s to move such draws to the bound, or truncate = %s to draw within it",
			r.phrase, strays, ends, ends)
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

// uncertainType takes a number or a distribution, without ages.
func uncertainType(r valueRange) eval.Type[quantity] {
	name := "a number" + r.phrase + ", or a distribution"
	return eval.Type[quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (quantity, error) {
		q, err := decodeSingle(c, v, r, name)
		if err == nil && q.Shape().Ages > 1 {
			err = fmt.Errorf("this distribution has a value for each of %d ages, but only one is wanted here. "+
				"To change a parameter by year, give it a map: { 2025 = …, 2026 = … }", q.Shape().Ages)
		}
		return q, err
	}}
}

// byYearType takes a quantity without ages, so that a list is by year.
func byYearType(r valueRange) eval.Type[quantity] {
	one := uncertainType(r)
	name := "a number" + r.phrase + ", a distribution, or a list or map of them by year"
	return eval.Type[quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (quantity, error) {
		switch v := v.(type) {
		case eval.List:
			return decodeYearList(c, v, one)
		case eval.Map:
			return decodeYearMap(c, v, one)
		}
		return one.Decode(c, v)
	}}
}

// atAgeType takes a quantity at age. A list is at age, unless its elements have ages themselves: then it is by year.
func atAgeType(r valueRange) eval.Type[quantity] {
	name := "a number" + r.phrase + ", a list of them at age, or a distribution; or a list or map of these by year"
	oneYear := eval.Type[quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (quantity, error) {
		if list, ok := v.(eval.List); ok {
			return decodeAgeList(c, list, r)
		}
		return decodeSingle(c, v, r, "a number"+r.phrase+", a list of them at age, or a distribution")
	}}
	return eval.Type[quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (quantity, error) {
		switch v := v.(type) {
		case eval.List:
			if slices.ContainsFunc(v, hasAges) {
				return decodeYearList(c, v, oneYear)
			}
		case eval.Map:
			return decodeYearMap(c, v, oneYear)
		}
		return oneYear.Decode(c, v)
	}}
}

func quantityIn(v eval.Value) (quantity, bool) {
	opaque, _ := v.(eval.Opaque)
	q, ok := opaque.Payload.(quantity)
	return q, ok
}

// valuesByTrajectory recognises a posterior's draws, or a reference point that was found in each trajectory. It gives
// the values by age, or in one column if there are no ages.
func valuesByTrajectory(v eval.Value) ([][]float64, bool) {
	q, _ := quantityIn(v)
	if each, ok := q.Quantity.(interface{ Columns() [][]float64 }); ok {
		return each.Columns(), true
	}
	return nil, false
}

func isDistribution(v eval.Value) bool {
	_, ok := quantityIn(v)
	return ok
}

func hasAges(v eval.Value) bool {
	_, isList := v.(eval.List)
	q, ok := quantityIn(v)
	return isList || ok && q.Shape().Ages > 0
}

// decodeSingle takes a number or a distribution.
func decodeSingle(c *eval.Context, v eval.Value, r valueRange, wanted string) (quantity, error) {
	if q, ok := quantityIn(v); ok {
		return q, r.holds(q.Quantity)
	}
	x, err := r.number().Decode(c, v)
	if _, isNumber := v.(eval.Number); err != nil && !isNumber {
		err = eval.Mismatch(wanted, v)
	}
	return quantity{Quantity: dist.Constant(x), size: 1}, err
}

func decodeAgeList(c *eval.Context, list eval.List, r valueRange) (quantity, error) {
	if len(list) == 0 {
		return quantity{}, eval.Mismatch("a value for each age", list)
	}
	if err := refuseTextOrder(list); err != nil {
		return quantity{}, err
	}
	if slices.ContainsFunc(list, isDistribution) {
		parts, err := eval.ListOf(uncertainType(r)).Decode(c, list)
		if err != nil {
			return quantity{}, err
		}
		q, err := dist.AtAges(unwrapped(parts))
		return madeFrom(q, err, parts...)
	}
	if err := refuseYearsAsAges(list); err != nil {
		return quantity{}, err
	}
	values, err := eval.ListOf(r.number()).Decode(c, list)
	q := quantity{Quantity: dist.Fixed(values), size: 1}
	q.noteAges(ageLabelsOf(list))
	return q, err
}

func decodeYearList(c *eval.Context, list eval.List, oneYear eval.Type[quantity]) (quantity, error) {
	if err := refuseTextOrder(list); err != nil {
		return quantity{}, err
	}
	parts, err := eval.ListOf(oneYear).Decode(c, list)
	if err != nil {
		return quantity{}, err
	}
	q, err := dist.Yearly(unwrapped(parts))
	made, err := madeFrom(q, err, parts...)
	made.noteYears(yearLabelsOf(list))
	return made, err
}

func decodeYearMap(c *eval.Context, m eval.Map, oneYear eval.Type[quantity]) (quantity, error) {
	var years []int
	for _, key := range m.Keys() {
		year, ok := wholeKey(key)
		if !ok {
			return quantity{}, fmt.Errorf("a map here is by year, as in { 2025 = … }, but one key is %q.%s", key, adviceOnBareMap(m))
		}
		years = append(years, year)
	}
	slices.Sort(years)
	parts := make([]quantity, len(years))
	for i, year := range years {
		var err error
		if parts[i], err = oneYear.Decode(c, m[strconv.Itoa(year)]); err != nil {
			return quantity{}, fmt.Errorf("in %d: %w", year, err)
		}
	}
	q, err := dist.ByYear(years, unwrapped(parts))
	return madeFrom(q, err, parts...)
}

// adviceOnBareMap notices a distribution's parameters without the distribution.
func adviceOnBareMap(m eval.Map) string {
	if m["mean"] != nil || m["median"] != nil {
		return " For a distribution, name its family: lognormal({ … })."
	}
	return ""
}
