package interp

import (
	"iter"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// Elements gives the keys and values of a list, a set, a map or a block, unless v is unknown or none of these.
func (ip *Interpreter) Elements(
	v value.Value, at hcl.Range,
) (all iter.Seq2[value.Value, value.Value], count int, ok bool) {
	if list, isList := value.AsList(v); isList {
		_, isSet := value.AsSet(v)
		return func(yield func(value.Value, value.Value) bool) {
			for i, item := range list {
				key := item
				if !isSet {
					key = value.Num(i)
				}
				if !yield(key, item) {
					return
				}
			}
		}, len(list), true
	}
	members, ok := ip.Members(v, "a list or a map to loop over", at, "Invalid collection")
	return func(yield func(value.Value, value.Value) bool) {
		for _, key := range members.Keys() {
			if !yield(value.Str(key), members[key]) {
				return
			}
		}
	}, len(members), ok
}

// Members gives a map, or a block as the map of its members. For any other known value it logs what was wanted.
func (ip *Interpreter) Members(v value.Value, wanted string, at hcl.Range, summary string) (value.Map, bool) {
	return expect(ip, v, func(v value.Value) (value.Map, error) { return ip.Host.Members(v, wanted) }, at, summary)
}

func (ip *Interpreter) loop(e *hclsyntax.ForExpr, in *Scope) value.Value {
	collection := ip.Evaluate(e.CollExpr, in)
	all, _, known := ip.Elements(collection, e.CollExpr.Range())
	list := value.List{}
	object := value.Map{}
	for key, item := range all {
		if !ip.Spend(1, e.Range()) {
			return value.Unknown{}
		}
		iteration := in.withLoopVariables(e, key, item)
		if e.CondExpr != nil {
			keep, ok := ip.condition(e.CondExpr, iteration)
			if !ok {
				known = false
				ip.rehearseBranches(iteration, e.KeyExpr, e.ValExpr)
			}
			if !keep {
				continue
			}
		}
		if e.KeyExpr == nil {
			list = append(list, value.WithKeyOfIteration(ip.Evaluate(e.ValExpr, iteration), collection, key, item))
		} else if !ip.addToMap(object, e, iteration) {
			known = false
		}
	}
	switch {
	case !known:
		return value.Unknown{}
	case e.KeyExpr == nil:
		return list
	}
	return object
}

// addToMap adds the key and value of one iteration to the map that a loop makes.
func (ip *Interpreter) addToMap(object value.Map, e *hclsyntax.ForExpr, iteration *Scope) bool {
	name, ok := expect(ip, ip.Evaluate(e.KeyExpr, iteration), value.ToPrinted, e.KeyExpr.Range(), "Invalid key")
	v := ip.Evaluate(e.ValExpr, iteration)
	old, repeated := object[name]
	switch {
	case !ok:
	case e.Group:
		group, _ := old.(value.List)
		object[name] = append(group, v)
	case repeated:
		ip.Fail(e.KeyExpr.Range(), "Repeated key",
			"Two turns of this loop give the key %q. Make the keys differ, or write ... after the value to group them.",
			name)
		return false
	default:
		object[name] = v
	}
	return ok
}

func (ip *Interpreter) splat(e *hclsyntax.SplatExpr, in *Scope) value.Value {
	each := func(item value.Value) value.Value { return ip.Evaluate(e.Each, in.With(SplatItem, item)) }
	switch source := value.ListIfSet(ip.Evaluate(e.Source, in)).(type) {
	case value.Unknown:
		return source
	case value.Null:
		return value.List{}
	case value.List:
		return value.ListFrom(source, each)
	default:
		return value.List{each(source)}
	}
}
