package rdata

import (
	"math"
	"slices"
	"strconv"
)

// Numbers gives the elements of a numeric or logical vector, or of an array with its first index running fastest.
// NA is NaN. The slice is the caller's own.
func (v Value) Numbers() ([]float64, error) {
	if err := v.Err(); err != nil {
		return nil, err
	}
	if !v.IsNumeric() {
		return nil, v.Errorf("is %s, but should hold numbers", v.Describe())
	}
	return slices.Clone(v.node.numbers), nil
}

// IsNumeric reports whether Numbers would succeed. A factor's codes do not count as numbers.
func (v Value) IsNumeric() bool {
	return Logical <= v.Kind() && v.Kind() <= Real && !v.Is("factor")
}

// Finite is Numbers, but refuses NA, NaN and infinities.
func (v Value) Finite() ([]float64, error) {
	numbers, err := v.Numbers()
	for i, x := range numbers {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, v.elementError(i, "a number")
		}
	}
	return numbers, err
}

// Ints gives a vector of whole numbers, however R stores them. It refuses NA.
func (v Value) Ints() ([]int, error) {
	numbers, err := v.Numbers()
	if err != nil {
		return nil, err
	}
	ints := make([]int, len(numbers))
	for i, x := range numbers {
		if x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
			return nil, v.elementError(i, "a whole number")
		}
		ints[i] = int(x)
	}
	return ints, nil
}

func (v Value) elementError(i int, wanted string) error {
	found := numberText(v.node.numbers[i])
	if v.Len() > 1 {
		v.path += "[" + strconv.Itoa(i+1) + "]"
	}
	return v.Errorf("is %s, but should be %s", found, wanted)
}

// Strings gives a vector as text: a factor as its labels, and numbers in full. NA is the empty string.
func (v Value) Strings() ([]string, error) {
	if err := v.Err(); err != nil {
		return nil, err
	}
	if v.Kind() > Character {
		return nil, v.Errorf("is %s, but should hold text", v.Describe())
	}
	if !v.Is("factor") {
		return labels(v.node), nil
	}
	levels := labels(v.node.attr("levels"))
	texts := make([]string, v.Len())
	for i, code := range v.node.numbers {
		switch {
		case 1 <= code && code <= float64(len(levels)):
			texts[i] = levels[int(code)-1]
		case !math.IsNaN(code):
			return nil, v.elementError(i, "the number of one of the factor's levels")
		}
	}
	return texts, nil
}

// Number gives a single finite number.
func (v Value) Number() (float64, error) { return single(v, v.Finite) }

// Int gives a single whole number. TRUE is 1.
func (v Value) Int() (int, error) { return single(v, v.Ints) }

// Text gives a single element as text.
func (v Value) Text() (string, error) { return single(v, v.Strings) }

func single[T any](v Value, elements func() ([]T, error)) (none T, err error) {
	all, err := elements()
	if err != nil {
		return none, err
	}
	if len(all) != 1 {
		return none, v.Errorf("has %d values, but should have one", len(all))
	}
	return all[0], nil
}

// labels gives a vector as text, and nil for any other value.
func labels(n *node) (texts []string) {
	for _, s := range n.texts {
		if s == naText {
			s = ""
		}
		texts = append(texts, s)
	}
	for _, x := range n.numbers {
		switch {
		case math.IsNaN(x):
			texts = append(texts, "")
		case n.kind == Logical && x == 0:
			texts = append(texts, "FALSE")
		case n.kind == Logical:
			texts = append(texts, "TRUE")
		default:
			texts = append(texts, numberText(x))
		}
	}
	return texts
}

// numberText writes a number so that it reads back the same.
func numberText(x float64) string {
	switch {
	case math.IsNaN(x):
		return "NA"
	case math.IsInf(x, 1):
		return "Inf"
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
