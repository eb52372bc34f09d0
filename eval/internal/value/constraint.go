package value

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/ext/typeexpr"
	"github.com/zclconf/go-cty/cty"
)

// ConvertTo checks a value against a variable's type, converting between text and numbers as HCL does.
func ConvertTo(v Value, want cty.Type) (Value, error) {
	_, isNull := v.(Null)
	list, isList := AsList(v)
	members, isMap := v.(Map)
	switch {
	case want == cty.DynamicPseudoType || isNull:
		return v, nil
	case want == cty.Number:
		x, err := ToNumber(v)
		return Number{x, noteWithKey(v)}, err
	case want == cty.String:
		s, err := ToPrinted(v)
		return Str(s), err
	case want == cty.Bool:
		_, err := ToBool(v)
		return v, err
	case isList && (want.IsListType() || want.IsSetType() || want.IsTupleType() && want.Length() == len(list)):
		return convertList(list, want)
	case isMap && (want.IsMapType() || want.IsObjectType()):
		members = withOptional(members, want)
		if want.IsMapType() || slices.Equal(members.Keys(), slices.Sorted(maps.Keys(want.AttributeTypes()))) {
			return convertMap(members, want)
		}
	}
	return nil, Mismatch(typeexpr.TypeString(want), v)
}

func convertList(list List, want cty.Type) (_ Value, err error) {
	list = slices.Clone(list)
	for i := 0; i < len(list) && err == nil; i++ {
		if want.IsTupleType() {
			list[i], err = ConvertTo(list[i], want.TupleElementType(i))
		} else {
			list[i], err = ConvertTo(list[i], want.ElementType())
		}
	}
	if err == nil && want.IsSetType() {
		return NewSet(list), nil
	}
	return list, err
}

// withOptional adds a null for each optional member of an object that is left out.
func withOptional(members Map, want cty.Type) Map {
	all := Map{}
	if want.IsObjectType() {
		for name := range want.OptionalAttributes() {
			all[name] = Null{}
		}
	}
	maps.Copy(all, members)
	return all
}

func convertMap(members Map, want cty.Type) (_ Value, err error) {
	members = maps.Clone(members)
	for _, key := range members.Keys() {
		if want.IsObjectType() {
			members[key], err = ConvertTo(members[key], want.AttributeType(key))
		} else {
			members[key], err = ConvertTo(members[key], want.ElementType())
		}
		if err != nil {
			return nil, fmt.Errorf("at %q: %w", key, err)
		}
	}
	return members, nil
}
