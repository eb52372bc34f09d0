package eval

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// An Indexer is a [Payload] whose parts can be picked as x[key] or x.key.
type Indexer interface {
	Index(c *Context, key Value) (Value, error)
}

// An Operand is a [Payload] that gives operators and functions a meaning of its own.
type Operand interface {
	// Operate applies an operation to its arguments, one of which is this payload or a list that holds it. The
	// operation is a function's name, or an operator as it is written: "-" has one argument or two, and "?" has
	// three. Operate returns nil, nil to leave the operation to the next operand, and then to its usual meaning.
	Operate(c *Context, operation string, args []Value) (Value, error)
}

// operandOf gives nil for a value that is not an [Operand].
func operandOf(v Value) Operand {
	opaque, _ := v.(Opaque)
	operand, _ := opaque.Payload.(Operand)
	return operand
}

// offer hands an operation to the operands among its arguments, in order. It gives nil, nil if none takes it.
func (c *Context) offer(operation string, args []Value) (Value, error) {
	for _, arg := range args {
		if list, isList := arg.(List); isList {
			if i := slices.IndexFunc(list, func(v Value) bool { return operandOf(v) != nil }); i >= 0 {
				arg = list[i]
			}
		}
		if operand := operandOf(arg); operand != nil {
			if v, err := operand.Operate(c, operation, args); v != nil || err != nil {
				return v, err
			}
		}
	}
	return nil, nil
}

// operate offers an operator to its operands. It gives nil if none takes it.
func (c *Context) operate(symbol string, at hcl.Range, args ...Value) Value {
	if !slices.ContainsFunc(args, func(v Value) bool { return operandOf(v) != nil }) {
		return nil
	}
	if known, _ := c.inspect(List(args), at); !known {
		return Unknown{}
	}
	c.calling = at
	v, err := c.offer(symbol, value.SetsAsLists(List(args)).(List))
	c.calling = hcl.Range{}
	if v == nil && err == nil {
		return nil
	}
	from := value.Origin{
		Source: spellOperation(symbol, args),
		Digest: func() value.Digest { return value.Digest{}.Derive(symbol, args...) },
	}
	return c.accept(v, err, from, at, "Invalid operand")
}

// spellOperation writes an operator with its operands, in parentheses where they have operators of their own.
func spellOperation(symbol string, args []Value) string {
	terms := make([]string, len(args))
	for i, arg := range args {
		terms[i] = value.Clip(Format(arg), 200)
		if opaque, ok := arg.(Opaque); ok && opaque.Args == nil && strings.Contains(opaque.Source, " ") {
			terms[i] = "(" + terms[i] + ")"
		}
	}
	if len(terms) == 1 {
		return symbol + terms[0]
	}
	return terms[0] + " " + symbol + " " + strings.Join(terms[1:], " : ")
}
