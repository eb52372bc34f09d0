package page

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// InBrief writes a value in a few words: a long list by its length and range.
func InBrief(v eval.Value) string {
	const few = 6
	var parts []string
	switch v := v.(type) {
	case *eval.Instance:
		return FullName(v)
	case eval.Opaque:
		if v.Args == nil {
			return v.Source
		}
		for _, argument := range v.Args {
			parts = append(parts, InBrief(argument))
		}
		return v.Source + "(" + strings.TrimSuffix(strings.TrimPrefix(strings.Join(parts, ", "), "{"), "}") + ")"
	case eval.List:
		if numbers, ok := numbersIn(v); ok && len(v) > 2 && consecutive(numbers) {
			return InBrief(v[0]) + " to " + InBrief(v[len(v)-1])
		} else if ok && len(v) > few {
			return fmt.Sprintf("%d values between %s and %s", len(v), InBrief(eval.Num(slices.Min(numbers))),
				InBrief(eval.Num(slices.Max(numbers))))
		} else if len(v) > few {
			return fmt.Sprintf("a list of %d", len(v))
		}
		return display.List(v, InBrief)
	case eval.Map:
		keys := values.NaturalKeys(v)
		if len(keys) > few {
			return fmt.Sprintf("%d entries, %s to %s", len(keys), keys[0], keys[len(keys)-1])
		}
		for _, key := range keys {
			parts = append(parts, key+": "+InBrief(v[key]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case eval.Number:
		if exactly := eval.FormatNumber(v.X); len(exactly) <= few && v.X < 10_000 {
			return exactly
		}
		return display.Scalar(eval.Num(v.X))
	}
	return display.Scalar(v)
}

func consecutive(numbers []float64) bool {
	for i, x := range numbers {
		if x != numbers[0]+float64(i) {
			return false
		}
	}
	return true
}

// numbersIn gives a list's numbers, and whether it holds nothing else.
func numbersIn(v eval.Value) (numbers []float64, ok bool) {
	list, _ := v.(eval.List)
	for _, item := range list {
		if number, ok := item.(eval.Number); ok {
			numbers = append(numbers, number.X)
		}
	}
	return numbers, len(numbers) == len(list)
}
