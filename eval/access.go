package eval

import (
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// reference evaluates a name and the steps after it. Compile has already reported the names that do not exist.
func (c *Context) reference(t hcl.Traversal, in *scope) Value {
	root := t.RootName()
	if v, bound := in.lookup(root); bound {
		return c.traverse(v, t[1:])
	}
	if need, ok := c.node.referenced[root]; ok {
		return c.traverse(c.run.valueOf(need), t[1:])
	}
	if label, ok := labelOf(t); ok {
		if need, ok := c.node.referenced[value.MemberAddress(root, label)]; ok {
			return c.traverse(c.run.valueOf(need), t[2:])
		}
		return Unknown{}
	}
	all := Map{}
	for _, node := range c.run.plan.byPrefix[root] {
		if _, ok := c.node.referenced[node.Address]; !ok {
			return Unknown{}
		}
		all[node.Label] = c.run.valueOf(node)
	}
	if len(all) == 0 || !c.Spend(len(all), t.SourceRange()) {
		return Unknown{}
	}
	return c.traverse(all, t[1:])
}

// labelOf returns the second name of a reference, written kind.label or kind["label"].
func labelOf(t hcl.Traversal) (string, bool) {
	if len(t) < 2 {
		return "", false
	}
	label, err := Printed.Decode(nil, keyOfStep(t[1]))
	return label, err == nil
}

// keyOfStep gives the key that one step of a reference picks: b in a.b or in a["b"].
func keyOfStep(step hcl.Traverser) Value {
	switch step := step.(type) {
	case hcl.TraverseAttr:
		return Str(step.Name)
	case hcl.TraverseIndex:
		return value.FromCty(step.Key)
	}
	return Unknown{}
}

func (c *Context) traverse(v Value, steps hcl.Traversal) Value {
	for _, step := range steps {
		v = c.index(v, keyOfStep(step), step.SourceRange())
	}
	return v
}

// index picks one part of a list, a map, a block or an opaque value.
func (c *Context) index(v, key Value, at hcl.Range) Value {
	if value.IsUnknown(v) || value.IsUnknown(key) {
		return Unknown{}
	}
	if list, ok := value.AsList(v); ok {
		return c.element(list, key, at)
	}
	name, ok := expect(c, key, Printed, at, "Invalid key")
	if !ok {
		return Unknown{}
	}
	switch v := v.(type) {
	case *Instance:
		return c.attribute(v, name, at)
	case Map:
		if v[name] == nil && !c.Spend(stepsPerName*len(v), at) {
			return Unknown{}
		}
		if item, ok := v.Lookup(name); ok {
			return item
		}
		return c.fail(at, "Unknown key", "There is no %q here. %s", name, adviceOnKey(v, name))
	case Opaque:
		if parts, ok := v.Payload.(Indexer); ok {
			part, err := parts.Index(c, key)
			return c.accept(part, err, value.OriginOf(v).Part(name), at, "Invalid key")
		}
	}
	return c.fail(at, "Invalid key", "This is %s, which has no part %q.", Describe(v), name)
}

func (c *Context) element(list List, key Value, at hcl.Range) Value {
	i, err := Whole.Decode(c, key)
	switch {
	case err != nil:
		return c.fail(at, "Invalid index", "This is %s, so it takes a position such as [0], not %s.", Describe(list),
			Describe(key))
	case len(list) == 0:
		return c.fail(at, "Invalid index", "This list is empty, so it has no element %d.", i)
	case i < 0 || i >= len(list):
		return c.fail(at, "Invalid index", "There is no element %d in %s. Positions run from 0 to %d.", i,
			Describe(list), len(list)-1)
	}
	return list[i]
}

// adviceOnKey suggests what was meant by a key that a map lacks.
func adviceOnKey(m Map, name string) string {
	keys := m.Keys()
	if len(keys) > 0 {
		if first, ok := m[keys[0]].(*Instance); ok && first.Key != nil && slices.Contains(first.Kind.Names(), name) {
			if first.Kind != first.Node.Kind {
				return fmt.Sprintf("Pick one %s first, as in %s.", first.Kind.Name,
					value.MemberAddress(first.Address, name))
			}
			return fmt.Sprintf("%s has for_each, so pick an instance first, as in %s.", first.Node.Address,
				value.MemberAddress(first.Address, name))
		}
	}
	return dsl.Suggest(name, keys)
}
