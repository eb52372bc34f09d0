package stdlib

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"

	cty "github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/stockplan/stockplan/eval"
)

func textFunctions() []eval.Function {
	text := eval.Arg("text", eval.Printed)
	return []eval.Function{
		eval.Borrow("format", "Values written into a pattern, as by printf: `format(\"%.2f\", x)`.", cty.FormatFunc, modestFormat),
		eval.Borrow("formatlist", "`format` for each element of the lists among its arguments.", cty.FormatListFunc, modestFormat),
		eval.Borrow("join", "The elements of a list, with a separator between them.", cty.JoinFunc, modestProduct(1)),
		eval.Borrow("split", "Text cut into a list at each separator.", cty.SplitFunc, nil).Costing(perElement(24)),
		eval.Borrow("lower", "Text in lower case.", cty.LowerFunc, nil),
		eval.Borrow("upper", "Text in upper case.", cty.UpperFunc, nil),
		eval.Borrow("title", "Text with each word capitalised.", cty.TitleFunc, nil),
		eval.Borrow("substr", "Part of a text, by its start, counted from 0, and its length.", cty.SubstrFunc, nil),
		eval.Borrow("strlen", "The number of characters in a text.", cty.StrlenFunc, nil),
		eval.Borrow("strrev", "Text backwards.", cty.ReverseFunc, nil),
		eval.Borrow("chomp", "Text without its final line breaks.", cty.ChompFunc, nil),
		eval.Borrow("indent", "Text with spaces added before each line but the first.", cty.IndentFunc, modestIndent),
		eval.Borrow("trim", "Text without the given characters at either end.", cty.TrimFunc, modestProduct(1)),
		eval.Borrow("trimspace", "Text without white space at either end.", cty.TrimSpaceFunc, nil),
		eval.Borrow("trimprefix", "Text without a given start.", cty.TrimPrefixFunc, nil),
		eval.Borrow("trimsuffix", "Text without a given end.", cty.TrimSuffixFunc, nil),
		eval.Borrow("replace", "Text with each occurrence of one part replaced by another.", cty.ReplaceFunc, modestProduct(2)),
		eval.Borrow("regex", "The first match of a regular expression, or its groups.", cty.RegexFunc, modestProduct(1)).Costing(regexCost(0)),
		eval.Borrow("regexall", "All matches of a regular expression.", cty.RegexAllFunc, modestProduct(1)).Costing(regexCost(0)),
		eval.Borrow("regexreplace", "Text with each match of a regular expression replaced.", cty.RegexReplaceFunc, shortText(2000)).Costing(regexCost(1)),
		eval.Borrow("jsonencode", "A value as JSON.", cty.JSONEncodeFunc, nil),
		eval.Borrow("jsondecode", "The value that a short JSON text spells.", cty.JSONDecodeFunc, shortText(5000)),
		eval.Borrow("csvdecode", "The rows of a short CSV text, as maps of text. For data, use a `table`.", cty.CSVDecodeFunc, shortText(100_000)),
		eval.Borrow("formatdate", "An RFC 3339 time written in a given form.", cty.FormatDateFunc, nil),
		eval.Borrow("timeadd", "An RFC 3339 time plus a duration.", cty.TimeAddFunc, nil),
		textTest("startswith", "Whether a text starts with another.", strings.HasPrefix),
		textTest("endswith", "Whether a text ends with another.", strings.HasSuffix),
		textTest("strcontains", "Whether a text holds another.", strings.Contains),
		eval.Func1("tostring", "A number or a boolean as text.", text, func(_ *eval.Context, s string) (eval.Value, error) { return eval.Str(s), nil }),
		eval.Func1("tobool", "The text \"true\" or \"false\" as a boolean.", text, func(c *eval.Context, s string) (eval.Value, error) {
			_, err := eval.Choice("true", "false").Decode(c, eval.Str(s))
			return eval.Bool(s == "true"), err
		}),
	}
}

func textTest(name, doc string, test func(s, part string) bool) eval.Function {
	return eval.Func2(name, doc, eval.Arg("text", eval.Printed), eval.Arg("part", eval.Printed),
		func(_ *eval.Context, s, part string) (eval.Value, error) { return eval.Bool(test(s, part)), nil })
}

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
