package functions

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"

	"github.com/stockplan/stockplan/eval"
)

// The guards below refuse, before anything is allocated, the calls whose result could be out of all proportion.

var (
	hugeWidth = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`%[-+ #0-9.]*[1-9][0-9]{3}`) })
	// cty would turn such a text into a number, and spend minutes on its digits.
	hugeNumberInText = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`"[-+]?[0-9.]+[eEpP][-+]?0*[1-9][0-9]{4,}"|"[-+]?[0-9.]{400}`)
	})
)

// perElement is the cost of a function that takes some steps for each element of its arguments.
func perElement(steps float64) func([]eval.Value) float64 {
	return func(args []eval.Value) float64 { return steps * float64(eval.Size(eval.List(args))) }
}

// regexCost counts a pattern as compiled, since a{1000} is short to write and long to run.
func regexCost(pattern int) func([]eval.Value) float64 {
	return func(args []eval.Value) float64 {
		text, _ := args[pattern].(eval.Text)
		if len(text.S) > 1000 {
			return 1000 * float64(len(text.S))
		}
		parsed, err := syntax.Parse(text.S, syntax.Perl)
		if err != nil {
			return 0
		}
		program, _ := syntax.Compile(parsed.Simplify())
		return float64(len(program.Inst)) * (160 + writtenSize(args[1-pattern])) / 8
	}
}

func writtenSize(v eval.Value) float64 { return float64(len(eval.Format(v))) }

func shortText(most int) func([]eval.Value) error {
	return func(args []eval.Value) error {
		if writtenSize(eval.List(args)) > float64(most) {
			return fmt.Errorf("the text passes this function's limit of %d characters", most)
		}
		return nil
	}
}

// modestProduct guards a function whose work can be the size of its first argument times that of another.
func modestProduct(other int) func([]eval.Value) error {
	return func(args []eval.Value) error {
		return eval.CheckSize(writtenSize(args[0]) * writtenSize(eval.List(args[other:])) / 8)
	}
}

func modestFormat(args []eval.Value) error {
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
	each := float64(float64(strings.Count(pattern, "%")) * (1000 + writtenSize(eval.List(args[1:]))))
	return eval.CheckSize(float64(rows) * (float64(len(pattern)) + each) / 8)
}

func modestIndent(args []eval.Value) error {
	spaces, err := eval.WholeBetween(0, 999).Decode(nil, args[0])
	return errors.Join(err, eval.CheckSize(float64(spaces)*writtenSize(args[1])/8))
}

// hashing is the cost of finding the repeats among the arguments' elements.
func hashing(args []eval.Value) float64 { return perElement(6)(args) }
