package eval

import (
	"iter"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// elements gives the keys and values of a list, a set, a map or a block, unless v is unknown or none of these.
func (c *Context) elements(v Value, at hcl.Range) (all iter.Seq2[Value, Value], count int, ok bool) {
	if list, isList := value.AsList(v); isList {
		_, isSet := AsSet(v)
		return func(yield func(Value, Value) bool) {
			for i, item := range list {
				key := item
				if !isSet {
					key = Num(i)
				}
				if !yield(key, item) {
					return
				}
			}
		}, len(list), true
	}
	members, ok := expect(c, v, mapNamed("a list or a map to loop over"), at, "Invalid collection")
	return func(yield func(Value, Value) bool) {
		for _, key := range members.Keys() {
			if !yield(Str(key), members[key]) {
				return
			}
		}
	}, len(members), ok
}

func (c *Context) loop(e *hclsyntax.ForExpr, in *scope) Value {
	collection := c.evaluate(e.CollExpr, in)
	all, _, known := c.elements(collection, e.CollExpr.Range())
	list := List{}
	object := Map{}
	for key, item := range all {
		if !c.Spend(1, e.Range()) {
			return Unknown{}
		}
		iteration := in.withLoopVariables(e, key, item)
		if e.CondExpr != nil {
			keep, ok := expect(c, c.evaluate(e.CondExpr, iteration), condition, e.CondExpr.Range(), "Invalid condition")
			if !ok {
				known = false
				c.rehearseBranches(iteration, e.KeyExpr, e.ValExpr)
			}
			if !keep {
				continue
			}
		}
		if e.KeyExpr == nil {
			list = append(list, value.WithKeyOfIteration(c.evaluate(e.ValExpr, iteration), collection, key, item))
		} else if !c.addToMap(object, e, iteration) {
			known = false
		}
	}
	switch {
	case !known:
		return Unknown{}
	case e.KeyExpr == nil:
		return list
	}
	return object
}

// addToMap adds the key and value of one iteration to the map that a loop makes.
func (c *Context) addToMap(object Map, e *hclsyntax.ForExpr, iteration *scope) bool {
	name, ok := expect(c, c.evaluate(e.KeyExpr, iteration), Printed, e.KeyExpr.Range(), "Invalid key")
	v := c.evaluate(e.ValExpr, iteration)
	old, repeated := object[name]
	switch {
	case !ok:
	case e.Group:
		group, _ := old.(List)
		object[name] = append(group, v)
	case repeated:
		c.fail(e.KeyExpr.Range(), "Repeated key",
			"Two turns of this loop give the key %q. Make the keys differ, or write ... after the value to group them.",
			name)
		return false
	default:
		object[name] = v
	}
	return ok
}

func (c *Context) splat(e *hclsyntax.SplatExpr, in *scope) Value {
	each := func(item Value) Value { return c.evaluate(e.Each, in.with(splatItem, item)) }
	switch source := value.ListIfSet(c.evaluate(e.Source, in)).(type) {
	case Unknown:
		return source
	case Null:
		return List{}
	case List:
		return ListFrom(source, each)
	default:
		return List{each(source)}
	}
}
