package stdlib_test

import (
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"
	"github.com/zclconf/go-cty/cty/function"
	terraform "github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/oracle"
	"github.com/stockplan/stockplan/stdlib"
)

// ctyFunctions are those of Terraform's functions that come from the library cty.
var ctyFunctions = map[string]function.Function{
	"length": lengthOfAnything, "concat": terraform.ConcatFunc, "flatten": terraform.FlattenFunc,
	"reverse": terraform.ReverseListFunc, "slice": terraform.SliceFunc, "element": terraform.ElementFunc,
	"contains": terraform.ContainsFunc, "distinct": terraform.DistinctFunc, "compact": terraform.CompactFunc,
	"sort": terraform.SortFunc, "chunklist": terraform.ChunklistFunc, "coalescelist": terraform.CoalesceListFunc,
	"keys": terraform.KeysFunc, "values": terraform.ValuesFunc, "lookup": terraform.LookupFunc,
	"merge": terraform.MergeFunc, "zipmap": terraform.ZipmapFunc, "range": terraform.RangeFunc,
	"setunion": terraform.SetUnionFunc, "setintersection": terraform.SetIntersectionFunc,
	"setsubtract": terraform.SetSubtractFunc, "setproduct": terraform.SetProductFunc,
	"format": terraform.FormatFunc, "formatlist": terraform.FormatListFunc, "join": terraform.JoinFunc,
	"split": terraform.SplitFunc, "upper": terraform.UpperFunc, "substr": terraform.SubstrFunc,
	"strlen": terraform.StrlenFunc, "trim": terraform.TrimFunc, "replace": terraform.ReplaceFunc,
	"regexall": terraform.RegexAllFunc, "jsonencode": terraform.JSONEncodeFunc,
	"tostring": terraform.MakeToFunc(cty.String), "tonumber": terraform.MakeToFunc(cty.Number),
	"tobool": terraform.MakeToFunc(cty.Bool),
	"tolist": terraform.MakeToFunc(cty.List(cty.DynamicPseudoType)),
	"toset":  terraform.MakeToFunc(cty.Set(cty.DynamicPseudoType)),
	"tomap":  terraform.MakeToFunc(cty.Map(cty.DynamicPseudoType)),
}

// lengthOfAnything takes an object or text too, as Terraform's length does and that of cty does not.
var lengthOfAnything = function.New(&function.Spec{
	Params: []function.Parameter{{Type: cty.DynamicPseudoType}},
	Type:   function.StaticReturnType(cty.Number),
	Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
		switch v := args[0]; {
		case v.Type() == cty.String:
			return terraform.Strlen(v)
		case v.Type().IsObjectType():
			return cty.NumberIntVal(int64(v.LengthInt())), nil
		}
		return terraform.Length(args[0])
	},
})

func TestGeneratedCallsAgreeWithCty(t *testing.T) {
	oracle.Comparison{
		Language:  stdlib.Language(),
		Functions: ctyFunctions,
		Literals: []string{
			`0`, `1`, `2`, `-1`, `0.5`, `true`, `null`, `"a"`, `""`, `"1"`, `"true"`, `"né, a"`, `"q\u0301"`,
			`[]`, `[10, 9, 10]`, `[9, 2]`, `["b", "a", ""]`, `["a", "a"]`, `[1, "a"]`, `[[1], [2, 3]]`,
			`{}`, `{ a = 1, b = 2 }`, `{ "10" = "x", a = 1 }`,
		},
		Forms: []string{
			`length(@l)`, `length(@t)`,
			`concat(@l, @l)`, `flatten(@l)`, `reverse(@l)`, `slice(@l, @n, @n)`, `element(@l, @n)`,
			`contains(@l, @a)`, `distinct(@l)`, `compact(@l)`, `sort(@l)`, `chunklist(@l, @n)`, `coalescelist(@l, @l)`,
			`keys(@m)`, `values(@m)`, `lookup(@m, @t, @a)`, `merge(@m, @m)`, `zipmap(@l, @l)`, `range(@n, @n)`,
			`setunion(@l, @l)`, `setintersection(@l, @l)`, `setsubtract(@l, @l)`, `setproduct(@l, @l)`,
			`format("%s %v %5.1f", @t, @a, @n)`, `formatlist("%s!", @l)`, `join(@t, @l)`, `split(@t, @t)`, `upper(@t)`,
			`substr(@t, @n, @n)`, `strlen(@t)`, `trim(@t, @t)`, `replace(@t, @t, @t)`, `regexall("[a-z]", @t)`,
			`jsonencode(@a)`, `tostring(@a)`, `tonumber(@t)`, `tobool(@t)`, `tolist(@l)`, `toset(@l)`, `tomap(@m)`,
		},
		Differences: map[string]func(oracle.Case) bool{
			"a set": func(c oracle.Case) bool {
				return c.DiffersByTypesAlone() && hasSetOperand(c)
			},
			"a null or an empty list": func(c oracle.Case) bool {
				return c.DiffersByTypesAlone() && !hasSetOperand(c)
			},
			"the order of a set of lists or maps": ordersASetOtherwise,
			"numbers beside text":                 keepsNumbers,
			"`sort([10, 9])`":                     sortsByValue,
			"elements of different shapes":        takesMixedShapes,
			"a null argument":                     differsOnNull,
			"`length` of text":                    countsCodePoints,
			"a repeated key": func(c oracle.Case) bool {
				return c.Is("zipmap") && c.WeRefuse("stands twice")
			},
			"`tobool(\"1\")`": func(c oracle.Case) bool {
				return c.Is("tobool") && (c.WeRefuse(`the text "1"`) || c.WeRefuse(`the text "0"`))
			},
		},
	}.Run(t)
}

func hasSetOperand(c oracle.Case) bool {
	return slices.ContainsFunc(c.Operands, func(operand oracle.Case) bool {
		return !operand.TheyRefuse() && operand.Theirs.Type().IsSetType()
	})
}

// allText turns each number and boolean in a value into text.
func allText(v eval.Value) eval.Value {
	switch v := v.(type) {
	case eval.Number, eval.Bool:
		return eval.Str(eval.Format(v))
	case eval.Map:
		members := eval.Map{}
		for key, member := range v {
			members[key] = allText(member)
		}
		return members
	}
	if list, err := eval.AnyList.Decode(nil, v); err == nil {
		return eval.ListFrom(list, allText)
	}
	return v
}

func keepsNumbers(c oracle.Case) bool {
	if !c.Is("compact", "chunklist", "setproduct", "tolist", "tomap") || c.Ours == nil || c.TheyRefuse() {
		return false
	}
	ours := allText(c.Ours)
	theirs := allText(oracle.Plain(c.Theirs))
	if c.Theirs.Type().IsSetType() { // text sorts otherwise than numbers
		return eval.Equal(eval.NewSet(ours.(eval.List)), eval.NewSet(theirs.(eval.List)))
	}
	return eval.Equal(ours, theirs)
}

func ordersASetOtherwise(c oracle.Case) bool {
	if c.TheyRefuse() || !c.Theirs.Type().IsSetType() || c.Theirs.Type().ElementType().IsPrimitiveType() {
		return false
	}
	return c.WeGive(eval.NewSet(oracle.Plain(c.Theirs).(eval.List)).List())
}

func sortsByValue(c oracle.Case) bool {
	sorted, isList := c.Ours.(eval.List)
	if !c.Is("sort") || !isList || c.TheyRefuse() || !slices.IsSortedFunc(sorted, eval.Compare) {
		return false
	}
	asText := allText(sorted).(eval.List)
	slices.SortFunc(asText, eval.Compare)
	return eval.Equal(asText, oracle.Plain(c.Theirs))
}

// takesMixedShapes recognises a call that cty refuses because no one type fits all the elements of its arguments.
func takesMixedShapes(c oracle.Case) bool {
	if !c.Is("distinct", "compact", "sort", "chunklist", "set", "tolist", "toset", "tomap") || c.Ours == nil ||
		!c.TheyRefuse() {
		return false
	}
	var types []cty.Type
	if c.Is("compact", "sort") {
		types = append(types, cty.String)
	}
	for _, operand := range c.Operands {
		if !operand.TheyRefuse() && !operand.Theirs.IsNull() && operand.Theirs.CanIterateElements() {
			for _, element := range operand.Theirs.Elements() {
				types = append(types, element.Type())
			}
		}
	}
	common, _ := convert.UnifyUnsafe(types)
	return len(types) > 0 && (common == cty.NilType || common.HasDynamicTypes())
}

// differsOnNull recognises a null that cty refuses, or for which it gives no answer.
func differsOnNull(c oracle.Case) bool {
	last := c.Operands[len(c.Operands)-1]
	return c.Is("lookup", "contains") && last.WeGive(eval.Null{}) && (c.TheyRefuse() || !c.Theirs.IsKnown())
}

func countsCodePoints(c oracle.Case) bool {
	text, isText := c.Operands[0].Ours.(eval.Text)
	return c.Is("length") && isText && c.WeGive(eval.Num(utf8.RuneCountInString(text.S)))
}
