package stdlib

import (
	"strconv"

	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/eval"
)

// toCty converts an output, or a part of one, by the rules that [Run] states.
func toCty(v eval.Value) cty.Value {
	switch v := v.(type) {
	case eval.Null:
		return cty.NullVal(cty.DynamicPseudoType)
	case eval.Number:
		// The shortest decimal that reads back as the same float64. So 0.1 is the same number as HCL's literal 0.1.
		return cty.MustParseNumberVal(strconv.FormatFloat(v.X, 'g', -1, 64))
	case eval.Text:
		return cty.StringVal(v.S)
	case eval.Bool:
		return cty.BoolVal(bool(v))
	case eval.Map:
		return cty.ObjectVal(membersToCty(v))
	case eval.List:
		elements := make([]cty.Value, len(v))
		for i, element := range v {
			elements[i] = toCty(element)
		}
		return cty.TupleVal(elements)
	}
	return cty.StringVal(eval.Format(v)) // a distribution or a block
}

func membersToCty(members eval.Map) map[string]cty.Value {
	converted := make(map[string]cty.Value, len(members))
	for name, member := range members {
		converted[name] = toCty(member)
	}
	return converted
}
