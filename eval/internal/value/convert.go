package value

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The functions here convert a value to a Go type, or say why it is not of that type.

// Mismatch is the error for a value that is not what was wanted.
func Mismatch(wanted string, got Value) error {
	opaque, _ := got.(Opaque)
	if adviser, ok := opaque.Payload.(interface{ Advice(name string) string }); ok {
		return fmt.Errorf("expected %s, but this is %s. %s", wanted, Describe(got),
			adviser.Advice(Brief(got, 80)))
	}
	return fmt.Errorf("expected %s, but this is %s", wanted, Describe(got))
}

// ToBool takes true or false.
func ToBool(v Value) (bool, error) {
	b, ok := v.(Bool)
	if !ok {
		return false, Mismatch("true or false", v)
	}
	return bool(b), nil
}

// ToCondition takes a condition, or an operand of !, && or ||. As in HCL, text that spells a boolean will do. A table's
// text will not, since its reader has already judged it to be text.
func ToCondition(v Value) (bool, error) {
	if text, isText := v.(Text); isText && NoteOf(text) == nil {
		switch text.S {
		case "true", "1":
			return true, nil
		case "false", "0":
			return false, nil
		}
	}
	return ToBool(v)
}

// ToString takes only text.
func ToString(v Value) (string, error) {
	text, ok := v.(Text)
	if !ok {
		return "", Mismatch("text in quotes", v)
	}
	return text.S, nil
}

// ToPrinted takes text, a number or a boolean, as it would read in a template.
func ToPrinted(v Value) (string, error) {
	switch v := v.(type) {
	case Text:
		return v.S, nil
	case Number:
		return FormatNumber(v.X), nil
	case Bool:
		return Format(v), nil
	}
	return "", Mismatch("text or a number", v)
}

// ToList takes a list, or a set as a list that stands for it.
func ToList(v Value) (List, error) {
	switch v := v.(type) {
	case List:
		return v, nil
	case Set:
		return ListForSet(v), nil
	}
	return nil, Mismatch("a list", v)
}

// ToNumber takes any number.
func ToNumber(v Value) (float64, error) {
	return ToNumberWhere(v, "a number", func(float64) bool { return true })
}

// ToWhole takes a whole number that fits in 32 bits.
func ToWhole(v Value) (int, error) {
	return ToWholeBetween(v, "a whole number", -math.MaxInt32, math.MaxInt32)
}

// ToWholeBetween takes a whole number from low to high. The error says that wanted was expected.
func ToWholeBetween(v Value, wanted string, low, high int) (int, error) {
	x, err := ToNumberWhere(v, wanted, func(x float64) bool {
		return x == math.Trunc(x) && float64(low) <= x && x <= float64(high)
	})
	return int(x), err
}

// ToNumberWhere takes a number that passes a test. As in HCL, text that spells a number will do, such as a map's key. A
// table's text will not, since its reader has already judged it not to be a number.
func ToNumberWhere(v Value, wanted string, accepts func(float64) bool) (float64, error) {
	number, ok := v.(Number)
	if text, isText := v.(Text); isText && NoteOf(text) == nil && !strings.ContainsAny(text.S, "xX_") {
		x, err := strconv.ParseFloat(text.S, 64)
		number = Num(x)
		ok = err == nil && Finite(Num(x))
	}
	if ok && looksLikePercent(number.X, accepts) {
		return 0, fmt.Errorf("%w. If that is in percent, divide by 100: %s", Mismatch(wanted, v),
			FormatNumber(number.X/100))
	}
	if !ok || !accepts(number.X) {
		return 0, Mismatch(wanted, v)
	}
	return number.X, nil
}

// looksLikePercent reports whether a test wants a fraction, and refuses x but would accept x / 100.
func looksLikePercent(x float64, accepts func(float64) bool) bool {
	return x > 1 && !accepts(x) && !accepts(1.5) && accepts(0.5) && accepts(x/100)
}
