package oracle

import (
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/eval"
)

// Plain converts one of HCL's values. It shares no code with the evaluator's own conversion, which is under test.
func Plain(v cty.Value) eval.Value {
	switch {
	case !v.IsKnown():
		return eval.Unknown{}
	case v.IsNull():
		return eval.Null{}
	case fits(v, 'n'):
		x, _ := v.AsBigFloat().Float64()
		return eval.Num(x)
	case fits(v, 't'):
		return eval.Str(v.AsString())
	case fits(v, 'b'):
		return eval.Bool(v.True())
	case fits(v, 'm'):
		members := eval.Map{}
		for key, member := range v.AsValueMap() {
			members[key] = Plain(member)
		}
		return members
	}
	return eval.ListFrom(v.AsValueSlice(), Plain)
}

// fits reports whether a value has the type that a hole's letter asks for.
func fits(v cty.Value, hole byte) bool {
	if v == cty.NilVal {
		return false
	}
	t := v.Type()
	switch hole {
	case 'n':
		return t == cty.Number
	case 't':
		return t == cty.String
	case 'b':
		return t == cty.Bool
	case 'l':
		return t.IsTupleType() || t.IsListType() || t.IsSetType()
	case 'm':
		return t.IsObjectType() || t.IsMapType()
	}
	return true
}

// isExact reports whether every number in v is the same in 64 bits as in HCL's 512, and is written the same as text.
// Any other, such as 1 / 3, is compared to 15 digits but is not used as an operand.
func isExact(v cty.Value) bool {
	if v == cty.NilVal {
		return true
	}
	for _, part := range cty.DeepValues(v) {
		if part.IsKnown() && !part.IsNull() && part.Type() == cty.Number {
			x := part.AsBigFloat()
			rounded, _ := x.Float64()
			if x.MinPrec() > 53 || x.Text('f', -1) != eval.FormatNumber(rounded) {
				return false
			}
		}
	}
	return true
}
