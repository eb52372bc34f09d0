// Package trace finds which blocks the values of a finished run were computed from. It is apart from the interpreter so
// that ordinary evaluation, which a search repeats many times, does no work for it.
package trace

import (
	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Tracer finds the trails of one node's expressions.
type Tracer struct {
	ip    *interp.Interpreter
	plan  Plan
	bound map[*interp.Scope]*Trail // the trails of the values that names are bound to
}

// A Plan continues a trail where it leaves the node.
type Plan interface {
	// Named traces the value that a reference starts with, which is the one that [interp.Host] resolves it to.
	Named(reference hcl.Traversal) *Trail
	// Attribute traces a name that is read from a block.
	Attribute(block value.Value, name string) *Trail
	// Results traces any result of a block.
	Results(block value.Value) *Trail
}

// New makes a tracer for the node whose expressions ip evaluates.
func New(ip *interp.Interpreter, plan Plan) *Tracer {
	return &Tracer{ip, plan, map[*interp.Scope]*Trail{}}
}

func (t *Tracer) bind(in *interp.Scope, name string, v value.Value, from *Trail) *interp.Scope {
	in = in.With(name, v)
	t.bound[in] = from
	return in
}

// BindPair binds a name, such as each, to a map of key and value. Only the value has a trail.
func (t *Tracer) BindPair(in *interp.Scope, name string, key, v value.Value, from *Trail) *interp.Scope {
	return t.bind(in, name, value.Map{"key": key, "value": v}, OfParts(map[string]*Trail{"key": nil, "value": from}))
}
