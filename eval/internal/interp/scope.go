package interp

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Scope is a chain of the names that loops and for_each bind, the innermost first. A nil scope binds none.
type Scope struct {
	Value value.Value
	name  string
	outer *Scope
}

// SplatItem is the name under which a splat binds each element. It is not an identifier, so no plan can use it.
const SplatItem = "*"

// With binds one more name.
func (s *Scope) With(name string, v value.Value) *Scope { return &Scope{v, name, s} }

// withLoopVariables binds the names of a loop for one iteration.
func (s *Scope) withLoopVariables(loop *hclsyntax.ForExpr, key, item value.Value) *Scope {
	s = s.With(loop.ValVar, item)
	if loop.KeyVar != "" {
		s = s.With(loop.KeyVar, key)
	}
	return s
}

// Find gives the link of the chain that binds a name, or nil.
func (s *Scope) Find(name string) *Scope {
	for s != nil && s.name != name {
		s = s.outer
	}
	return s
}
