package interp

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// operate offers an operator to its operands. It gives nil if none takes it.
func (ip *Interpreter) operate(symbol string, at hcl.Range, args ...value.Value) value.Value {
	if !slices.ContainsFunc(args, ip.Host.IsOperand) {
		return nil
	}
	if known, _ := ip.read(value.List(args), at); !known {
		return value.Unknown{}
	}
	v, err := ip.Host.Operate(symbol, value.SetsAsLists(value.List(args)).(value.List), at)
	if v == nil && err == nil {
		return nil
	}
	from := value.Origin{
		Source: ip.spellOperation(symbol, args, at),
		Digest: ip.digestOf(symbol, args, at),
	}
	return ip.Accept(v, err, from, at, "Invalid operand")
}

// spellOperation writes an operator with its operands, in parentheses where they have operators of their own.
func (ip *Interpreter) spellOperation(symbol string, args []value.Value, at hcl.Range) string {
	terms := make([]string, len(args))
	for i, arg := range args {
		terms[i] = ip.spell(arg, at)
		if opaque, ok := arg.(value.Opaque); ok && opaque.Args == nil && strings.Contains(opaque.Source, " ") {
			terms[i] = "(" + terms[i] + ")"
		}
	}
	if len(terms) == 1 {
		return symbol + terms[0]
	}
	return terms[0] + " " + symbol + " " + strings.Join(terms[1:], " : ")
}
