package interp

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// reference evaluates a name and the steps after it. Here and below, next is the only key that will be read from the
// value, or nil.
func (ip *Interpreter) reference(t hcl.Traversal, next value.Value, in *Scope) value.Value {
	if binding := in.Find(t.RootName()); binding != nil {
		return ip.traverse(binding.Value, t[1:], next)
	}
	v, steps := ip.Host.Resolve(t)
	return ip.traverse(v, steps, next)
}

// computedIndex evaluates collection[key]. The key comes first, so that a block can compute that member alone.
func (ip *Interpreter) computedIndex(e *hclsyntax.IndexExpr, in *Scope) value.Value {
	key := ip.Evaluate(e.Key, in)
	collection := ip.evaluateFor(e.Collection, key, in)
	return value.InheritRemark(ip.Index(collection, key, e.BracketRange), key)
}

// LabelOf returns the second name of a reference, written kind.label or kind["label"].
func LabelOf(t hcl.Traversal) (string, bool) {
	if len(t) < 2 {
		return "", false
	}
	label, err := value.ToPrinted(KeyOfStep(t[1]))
	return label, err == nil
}

// KeyOfStep gives the key that one step of a reference picks: b in a.b or in a["b"].
func KeyOfStep(step hcl.Traverser) value.Value {
	switch step := step.(type) {
	case hcl.TraverseAttr:
		return value.Str(step.Name)
	case hcl.TraverseIndex:
		return value.FromCty(step.Key)
	}
	return value.Unknown{}
}

func (ip *Interpreter) traverse(v value.Value, steps hcl.Traversal, next value.Value) value.Value {
	for i, step := range steps {
		following := next
		if i+1 < len(steps) && value.BlockOf(v) != nil {
			following = KeyOfStep(steps[i+1])
		}
		v = ip.indexFor(v, KeyOfStep(step), following, step.SourceRange())
	}
	return v
}

// Index picks one part of a list, a map, a block or an opaque value.
func (ip *Interpreter) Index(v, key value.Value, at hcl.Range) value.Value {
	return ip.indexFor(v, key, nil, at)
}

func (ip *Interpreter) indexFor(v, key, next value.Value, at hcl.Range) value.Value {
	if value.IsUnknown(v) || value.IsUnknown(key) {
		return value.Unknown{}
	}
	if list, ok := value.AsList(v); ok {
		return ip.element(list, key, at)
	}
	name, ok := expect(ip, key, value.ToPrinted, at, "Invalid key")
	if !ok {
		return value.Unknown{}
	}
	if value.BlockOf(v) != nil {
		return ip.Host.Attribute(v, name, next, at)
	}
	switch v := v.(type) {
	case value.Map:
		if v[name] == nil && !ip.Spend(StepsPerName*len(v), at) {
			return value.Unknown{}
		}
		if item, ok := v.Lookup(name); ok {
			return item
		}
		return ip.Fail(at, "Unknown key", "There is no %q here. %s", name, ip.Host.AdviceOnKey(v, name))
	case value.Opaque:
		if part, hasParts, err := ip.Host.Index(v, key); hasParts {
			return ip.Accept(part, err, value.OriginOf(v).Part(name), at, "Invalid key")
		}
	}
	return ip.Fail(at, "Invalid key", "This is %s, which has no part %q.", value.Describe(v), name)
}

func (ip *Interpreter) element(list value.List, key value.Value, at hcl.Range) value.Value {
	i, err := value.ToWhole(key)
	switch {
	case err != nil:
		return ip.Fail(at, "Invalid index", "This is %s, so it takes a position such as [0], not %s.",
			value.Describe(list), value.Describe(key))
	case len(list) == 0:
		return ip.Fail(at, "Invalid index", "This list is empty, so it has no element %d.", i)
	case i < 0 || i >= len(list):
		return ip.Fail(at, "Invalid index", "There is no element %d in %s. Positions run from 0 to %d.", i,
			value.Describe(list), len(list)-1)
	}
	return list[i]
}
