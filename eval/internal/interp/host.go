// Package interp evaluates HCL expressions, on float64. It knows nothing of plans or blocks: a [Host] answers for all
// that an expression refers to.
//
// A mistake is logged, and the expression that made it is [value.Unknown]. Whatever is computed from an unknown value
// is unknown too, and reports no further error. Start reading at [Interpreter.Evaluate].
package interp

import (
	"context"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// An Interpreter evaluates the expressions of one node. It is for one goroutine at a time.
type Interpreter struct {
	Context   context.Context
	Host      Host
	Functions map[string]Function
	Log       *problem.Log
	Steps     *atomic.Int64 // the work done so far, by all who share the limit
	MaxSteps  int64

	// Rehearsing makes it look into both branches of a condition that is not known yet.
	Rehearsing bool
	// BoundsErrors gives a Monte Carlo error to each number that is computed from numbers that have one.
	BoundsErrors bool
}

// A Host is what an [Interpreter] needs of a run. Its methods that give a value and an error give nil, nil for an
// operation that they leave to the interpreter.
type Host interface {
	// Resolve gives the value that a reference starts with, such as local.a in local.a[0].b, and the steps that follow.
	Resolve(reference hcl.Traversal) (v value.Value, steps hcl.Traversal)

	// Attribute reads a name from a block. Unless next is nil, only that key is then read from the value.
	Attribute(block value.Value, name string, next value.Value, at hcl.Range) value.Value
	// Members takes a map, or a block as the map of its members. Its error says that wanted was expected.
	Members(v value.Value, wanted string) (value.Map, error)
	// AdviceOnKey suggests what was meant by a key that a map lacks.
	AdviceOnKey(m value.Map, key string) string

	// Index picks a part of an opaque value, if it has parts.
	Index(v value.Opaque, key value.Value) (part value.Value, hasParts bool, err error)
	// IsOperand reports whether a value gives operators and functions a meaning of its own.
	IsOperand(v value.Value) bool
	// Operate offers an operator or a function to the operands among its arguments.
	Operate(operation string, args []value.Value, at hcl.Range) (value.Value, error)
	// Arithmetic applies +, -, * or / to lists or opaque values.
	Arithmetic(operator string, left, right value.Value) (value.Value, error)

	// Fork gives an interpreter for the same node with a log of its own, so that its errors can be dropped.
	Fork() *Interpreter
}
