package functions

import (
	"strings"

	cty "github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/stockplan/stockplan/eval"
)

// OfText declares the functions of text, most of which are cty's.
func OfText() []eval.Function {
	return []eval.Function{
		eval.Borrow("format", "Values written into a pattern, as by printf: `format(\"%.2f\", x)`.",
			toleratingRoundingError(cty.FormatFunc), limitFormat),
		eval.Borrow("formatlist", "`format` for each element of the lists among its arguments.",
			toleratingRoundingError(cty.FormatListFunc), limitFormat),
		eval.Borrow("join", "The elements of a list, with a separator between them.", cty.JoinFunc,
			limitProduct(1)).Costing(spellingCost),
		eval.Borrow("split", "Text cut into a list at each separator.", cty.SplitFunc, nil).Costing(costPerElement(24)),
		eval.Borrow("lower", "Text in lower case.", cty.LowerFunc, nil),
		eval.Borrow("upper", "Text in upper case.", cty.UpperFunc, nil),
		eval.Borrow("title", "Text with each word capitalised.", cty.TitleFunc, nil),
		eval.Borrow("substr", "Part of a text, by its start, counted from 0, and its length.", cty.SubstrFunc, nil),
		eval.Borrow("strlen", "The number of characters in a text.", cty.StrlenFunc, nil),
		eval.Borrow("strrev", "Text with its characters in reverse order.", cty.ReverseFunc, nil),
		eval.Borrow("chomp", "Text without its final line breaks.", cty.ChompFunc, nil),
		eval.Borrow("indent", "Text with spaces added before each line but the first.", cty.IndentFunc, limitIndent),
		eval.Borrow("trim", "Text without the given characters at either end.", cty.TrimFunc, limitProduct(1)),
		eval.Borrow("trimspace", "Text without white space at either end.", cty.TrimSpaceFunc, nil),
		eval.Borrow("trimprefix", "Text without a given start.", cty.TrimPrefixFunc, nil),
		eval.Borrow("trimsuffix", "Text without a given end.", cty.TrimSuffixFunc, nil),
		replaceFunction(),
		eval.Borrow("regex", "The first match of a regular expression, or its groups.", cty.RegexFunc,
			limitProduct(1)).Costing(regexCost(0)),
		eval.Borrow("regexall", "All matches of a regular expression.", cty.RegexAllFunc,
			limitProduct(1)).Costing(rereadingCost(0)).Costing(regexCost(0)),
		eval.Borrow("regexreplace", "Text with each match of a regular expression replaced.", cty.RegexReplaceFunc,
			limitRegexReplace).Costing(rereadingCost(1)).Costing(regexCost(1)),
		eval.Borrow("jsonencode", "A value as JSON.", cty.JSONEncodeFunc, nil).Costing(spellingCost),
		eval.Borrow("jsondecode", "A short JSON text read as a value.", cty.JSONDecodeFunc, limitLength(5000)),
		eval.Borrow("csvdecode", "The rows of a short CSV text, as maps of text. For data, use a `table`.",
			cty.CSVDecodeFunc, limitLength(100_000)),
		eval.Borrow("formatdate", "A time in RFC 3339 form, such as `2030-01-31T00:00:00Z`, written in another form.",
			cty.FormatDateFunc, nil),
		eval.Borrow("timeadd", "An RFC 3339 time plus a duration.", cty.TimeAddFunc, nil),
		textTest("startswith", "Whether a text starts with another.", strings.HasPrefix),
		textTest("endswith", "Whether a text ends with another.", strings.HasSuffix),
		textTest("strcontains", "Whether a text contains another.", strings.Contains),
		conversion("tostring", "A number or a boolean as text.", "text", eval.Printed,
			func(_ *eval.Context, s string) (eval.Value, error) { return eval.Str(s), nil }),
		conversion("tobool", "The text \"true\" or \"false\" as a boolean.", "text", eval.Printed,
			func(c *eval.Context, s string) (eval.Value, error) {
				_, err := eval.Choice("true", "false").Decode(c, eval.Str(s))
				return eval.Bool(s == "true"), err
			}),
	}
}

func textTest(name, doc string, test func(s, part string) bool) eval.Function {
	return eval.Func2(name, doc, eval.Arg("text", eval.Printed), eval.Arg("part", eval.Printed),
		func(_ *eval.Context, s, part string) (eval.Value, error) { return eval.Bool(test(s, part)), nil })
}
