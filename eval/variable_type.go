package eval

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/ext/typeexpr"
	"github.com/zclconf/go-cty/cty"
)

func declaredType(variable *Node) (cty.Type, error) {
	attribute := variable.Block.Body.Attributes["type"]
	if attribute == nil {
		return cty.DynamicPseudoType, nil
	}
	want, diags := typeexpr.TypeConstraint(attribute.Expr)
	if diags.HasErrors() {
		return cty.DynamicPseudoType, Errorf(attribute.Expr.Range(), "Invalid type",
			"Write number, string, bool or any, or a collection such as list(number), map(number) or object({ a = "+
				"number }), with no quotes. optional(number) takes no default: give that where the member is used, "+
				"with coalesce().")
	}
	return want, nil
}

// convertToType checks a value against a type, converting between text and numbers as HCL does.
func convertToType(v Value, want cty.Type) (Value, error) {
	_, isNull := v.(Null)
	list, isList := asList(v)
	members, isMap := v.(Map)
	switch {
	case want == cty.DynamicPseudoType || isNull:
		return v, nil
	case want == cty.Number:
		x, err := AnyNumber.Decode(nil, v)
		return Number{x, noteWithKey(v)}, err
	case want == cty.String:
		s, err := Printed.Decode(nil, v)
		return Str(s), err
	case want == cty.Bool:
		_, err := Boolean.Decode(nil, v)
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
			list[i], err = convertToType(list[i], want.TupleElementType(i))
		} else {
			list[i], err = convertToType(list[i], want.ElementType())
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
			members[key], err = convertToType(members[key], want.AttributeType(key))
		} else {
			members[key], err = convertToType(members[key], want.ElementType())
		}
		if err != nil {
			return nil, fmt.Errorf("at %q: %w", key, err)
		}
	}
	return members, nil
}
