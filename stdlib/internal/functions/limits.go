package functions

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/pattern"
)

// A limit function refuses a call whose result could be far larger than its arguments, before anything is allocated.
// A cost function estimates the work of a call, in the steps of [eval.Context.Spend].

// bytesPerElement is the length of text that [eval.CheckSize] counts as one element.
const bytesPerElement = 8

var (
	// hugeWidth finds a width or precision of 1000 or more.
	hugeWidth = pattern.Lazy(`%[-+ #0-9.]*[1-9][0-9]{3}`)
	// hugeNumberInText finds text that cty would turn into a number, spending minutes on its digits.
	hugeNumberInText = pattern.Lazy(`"[-+]?[0-9.]+[eEpP][-+]?0*[1-9][0-9]{4,}"|"[-+]?[0-9.]{400}`)
)

// costPerElement is the cost of a function that takes some steps for each element of its arguments.
func costPerElement(steps float64) func([]eval.Value) float64 {
	return func(args []eval.Value) float64 { return steps * float64(eval.Size(eval.List(args))) }
}

// spellingCost is the cost of cty's writing numbers as text, which it does in arbitrary precision.
func spellingCost(args []eval.Value) (steps float64) {
	const stepsPerNumber = 60
	for _, arg := range args {
		switch arg := arg.(type) {
		case eval.Number:
			steps += stepsPerNumber
		case eval.List:
			steps += spellingCost(arg)
		case eval.Map:
			steps += spellingCost(slices.Collect(maps.Values(arg)))
		}
	}
	return steps
}

func formattedLength(v eval.Value) float64 { return float64(len(eval.Format(v))) }

// limitLength limits the characters of all the arguments together.
func limitLength(most int) func([]eval.Value) error {
	return func(args []eval.Value) error {
		if formattedLength(eval.List(args)) > float64(most) {
			return fmt.Errorf("the text passes this function's limit of %d characters", most)
		}
		return nil
	}
}

// limitProduct limits a function whose work can be the length of its first argument times that of the arguments from
// position other on.
func limitProduct(other int) func([]eval.Value) error {
	return func(args []eval.Value) error {
		return eval.CheckSize(formattedLength(args[0]) * formattedLength(eval.List(args[other:])) / bytesPerElement)
	}
}

// limitFormat limits format and formatlist. Each % verb may write any argument, padded to a width of 999.
func limitFormat(args []eval.Value) error {
	pattern := eval.Format(args[0])
	if strings.Contains(pattern, "%") && hugeWidth().MatchString(strings.ReplaceAll(pattern, "%%", "")) {
		return errors.New("a width or precision passes the limit of 999")
	}
	if hugeNumberInText().MatchString(eval.Format(eval.List(args[1:]))) {
		return errors.New("a text here spells a number beyond the limit on the size of a number")
	}
	rows := 1
	for _, arg := range args {
		if list, ok := arg.(eval.List); ok {
			rows = max(rows, len(list))
		}
	}
	perRow := float64(float64(strings.Count(pattern, "%")) * (1000 + formattedLength(eval.List(args[1:]))))
	return eval.CheckSize(float64(rows) * (float64(len(pattern)) + perRow) / bytesPerElement)
}

func limitIndent(args []eval.Value) error {
	spaces, err := eval.WholeBetween(0, 999).Decode(nil, args[0])
	return errors.Join(err, eval.CheckSize(float64(spaces)*formattedLength(args[1])/bytesPerElement))
}

// hashingCost is the cost of finding the repeats among the arguments' elements.
func hashingCost(args []eval.Value) float64 { return costPerElement(6)(args) }
