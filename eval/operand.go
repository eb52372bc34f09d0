package eval

import (
	"slices"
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
