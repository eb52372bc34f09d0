package value

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"
	"github.com/zclconf/go-cty/cty/function"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// ToCty converts lists element by element, because cty's own conversion of a tuple takes quadratic time.
func ToCty(v Value, want cty.Type) (cty.Value, error) {
	var plain cty.Value
	switch v := ListIfSet(v).(type) {
	case Number:
		if want == cty.String {
			v.X = portmath.WithoutDust(v.X) // so that 0.1 + 0.2 reads 0.3
		}
		plain = numberToCty(v.X)
	case Text:
		plain = cty.StringVal(v.S)
	case Bool:
		plain = cty.BoolVal(bool(v))
	case Null:
		plain = cty.NullVal(cty.DynamicPseudoType)
	case List:
		return listToCty(v, want)
	case Map:
		members := map[string]cty.Value{}
		for _, key := range v.Keys() {
			var err error
			if members[key], err = ToCty(v[key], cty.DynamicPseudoType); err != nil {
				return cty.NilVal, err
			}
		}
		plain = cty.ObjectVal(members)
	default:
		return cty.NilVal, Mismatch("plain data", v)
	}
	converted, err := convert.Convert(plain, want)
	if err != nil {
		return cty.NilVal, Mismatch("a "+want.FriendlyName(), v)
	}
	return converted, nil
}

// numberToCty converts without loss. A number that can be written with 15 digits becomes exactly that decimal, as a
// literal does in HCL.
func numberToCty(x float64) cty.Value {
	if x == portmath.Tidy(x) {
		return cty.MustParseNumberVal(FormatNumber(x))
	}
	binary := big.NewFloat(x)
	if fraction, _ := math.Frexp(x); math.Abs(fraction) == 0.5 {
		// Just below a power of two, floats are half as far apart. big.Float ignores that when it picks the fewest
		// digits, and one more bit of precision corrects it.
		binary.SetPrec(binary.Prec() + 1)
	}
	return cty.NumberVal(binary)
}

func listToCty(list List, want cty.Type) (cty.Value, error) {
	element := cty.DynamicPseudoType
	if want.IsListType() {
		element = want.ElementType()
	} else if want != cty.DynamicPseudoType {
		return cty.NilVal, Mismatch("a "+want.FriendlyName(), list)
	}
	items := make([]cty.Value, len(list))
	for i, item := range list {
		var err error
		if items[i], err = ToCty(item, element); err != nil {
			return cty.NilVal, fmt.Errorf("value %d of %d: %w", i+1, len(list), err)
		}
	}
	switch {
	case element == cty.DynamicPseudoType:
		return cty.TupleVal(items), nil
	case len(items) == 0:
		return cty.ListValEmpty(element), nil
	}
	return cty.ListVal(items), nil
}

// FromCty gives the value that a cty value stands for. Any sequence becomes a [List].
func FromCty(v cty.Value) Value {
	switch t := v.Type(); {
	case !v.IsKnown():
		return Unknown{}
	case v.IsNull():
		return Null{}
	case t == cty.Number:
		x, _ := v.AsBigFloat().Float64()
		return Num(x)
	case t == cty.String:
		return Str(v.AsString())
	case t == cty.Bool:
		return Bool(v.True())
	case t.IsObjectType() || t.IsMapType():
		members := Map{}
		for key, item := range v.AsValueMap() {
			members[key] = FromCty(item)
		}
		return members
	}
	return ListFrom(v.AsValueSlice(), FromCty)
}

// CallCty calls one of cty's functions.
func CallCty(f function.Function, args []cty.Value) (Value, error) {
	result, err := f.Call(args)
	if _, panicked := errors.AsType[function.PanicError](err); panicked {
		return nil, errors.New("the function cannot work on these arguments")
	} else if err != nil {
		return nil, err
	}
	return FromCty(result), nil
}
