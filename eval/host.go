package eval

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/value"
	"github.com/stockplan/stockplan/internal/picked"
)

// This file joins a Context to the interpreter of expressions, in internal/interp.

// interpreter gives an interpreter that resolves names as this context's node does, and shares its log.
func (c *Context) interpreter() *interp.Interpreter {
	return &interp.Interpreter{
		Context: c.Context, Host: host{c}, Functions: c.run.plan.functions, Log: c.log,
		Steps: c.steps, MaxSteps: cmp.Or(c.run.options.Limits.Steps, DefaultSteps),
		Rehearsing: c.rehearsing, BoundsErrors: c.boundsErrors,
	}
}

func (c *Context) evaluate(expr hclsyntax.Expression, in *interp.Scope) Value {
	return c.interpreter().Evaluate(expr, in)
}

func (c *Context) inspect(v Value, at hcl.Range) (known, ok bool) {
	return c.interpreter().Inspect(v, at)
}

func (c *Context) record(err error, at hcl.Range, summary string) {
	c.interpreter().Record(err, at, summary)
}

func (c *Context) fail(at hcl.Range, summary, format string, args ...any) {
	c.interpreter().Fail(at, summary, format, args...)
}

// expect converts a value, logging a mistake unless the value is unknown.
func expect[T any](c *Context, v Value, t Type[T], at hcl.Range, summary string) (result T, ok bool) {
	if value.IsUnknown(v) {
		return result, false
	}
	result, err := t.Decode(c, v)
	c.record(err, at, summary)
	return result, err == nil
}

// A host is a Context as an [interp.Host]. It keeps these methods out of the Context's public ones.
type host struct{ c *Context }

func (h host) Fork() *interp.Interpreter { return h.c.fork().interpreter() }

// Resolve gives [Unknown] for a name that does not exist, which Compile has already reported.
func (h host) Resolve(reference hcl.Traversal) (Value, hcl.Traversal) {
	node, steps, namesKind := h.c.node.target(reference)
	switch {
	case namesKind:
		return h.allOfKind(reference), steps
	case node == nil:
		return Unknown{}, nil
	}
	return h.c.run.valueOf(node), steps
}

// allOfKind gives the value of a reference to a whole kind: its blocks by name.
func (h host) allOfKind(reference hcl.Traversal) Value {
	c := h.c
	all := Map{}
	for _, node := range c.run.plan.byPrefix[reference.RootName()] {
		if _, ok := c.node.referenced[node.Address]; !ok {
			return Unknown{}
		}
		all[node.Label] = c.run.valueOf(node)
	}
	if len(all) == 0 || !c.Spend(len(all), reference.SourceRange()) {
		return Unknown{}
	}
	return all
}

func (h host) Attribute(block Value, name string, next Value, at hcl.Range) Value {
	c, i := h.c, block.(*Instance)
	if next != nil && c.InTrial() { // outside a trial, the findings need every member anyway
		if key, err := value.ToPrinted(next); err == nil {
			c = c.forBlock(c.block)
			c.Context = picked.With(c.Context, i.Address, name, key)
		}
	}
	return c.attribute(i, name, at)
}

func (h host) Members(v Value, wanted string) (Map, error) { return mapNamed(wanted).Decode(h.c, v) }

func (host) AdviceOnKey(m Map, name string) string {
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

func (h host) Index(v Opaque, key Value) (part Value, hasParts bool, err error) {
	indexer, hasParts := v.Payload.(Indexer)
	if hasParts {
		part, err = indexer.Index(h.c, key)
	}
	return part, hasParts, err
}

func (host) IsOperand(v Value) bool { return operandOf(v) != nil }

func (h host) Operate(operation string, args []Value, at hcl.Range) (Value, error) {
	h.c.calling = at
	v, err := h.c.offer(operation, args)
	h.c.calling = hcl.Range{}
	return v, err
}

func (h host) Arithmetic(operator string, left, right Value) (Value, error) {
	if apply := h.c.run.plan.language.Arithmetic; apply != nil {
		return apply(h.c, operator, left, right)
	}
	return nil, nil
}

// forInterpreter gives the function as the interpreter calls it.
func (f Function) forInterpreter() interp.Function {
	return interp.Function{
		Takes:       f.takes,
		Usage:       func() string { return f.Signature() + f.parameterTypes() },
		Rearranges:  f.rearranges,
		Unevaluated: f.applyUnevaluated,
		Apply: func(h interp.Host, args interp.Arguments) (Value, error) {
			c := h.(host).c
			c.calling = args.Call
			v, err := f.apply(c, args)
			c.calling = hcl.Range{}
			return v, err
		},
	}
}
