package interp

import (
	"math"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

func (ip *Interpreter) unary(e *hclsyntax.UnaryOpExpr, in *Scope) value.Value {
	v := ip.Evaluate(e.Val, in)
	if result := ip.operate(symbols[e.Op], e.Range(), v); result != nil {
		return result
	}
	if e.Op == hclsyntax.OpLogicalNot {
		if holds, ok := expect(ip, v, value.ToCondition, e.Val.Range(), "Invalid operand"); ok {
			return value.Bool(!holds)
		}
	} else if x, ok := ip.operand(v, e.Val); ok {
		result := value.InheritRemark(value.Num(0-x), v)
		return ip.boundError(result, value.List{v}, func(_ *Interpreter, moved value.List) value.Value {
			return value.Num(0 - moved[0].(value.Number).X)
		})
	}
	return value.Unknown{}
}

func (ip *Interpreter) binary(e *hclsyntax.BinaryOpExpr, in *Scope) value.Value {
	if e.Op == hclsyntax.OpLogicalAnd || e.Op == hclsyntax.OpLogicalOr {
		return ip.logical(e, in)
	}
	left := ip.Evaluate(e.LHS, in)
	right := ip.Evaluate(e.RHS, in)
	_, leftOpaque := left.(value.Opaque)
	_, rightOpaque := right.(value.Opaque)
	equality := e.Op == hclsyntax.OpEqual || e.Op == hclsyntax.OpNotEqual
	if !equality && !leftOpaque && !rightOpaque {
		if v := ip.listArithmetic(e, left, right); v != nil {
			return v
		}
		x, leftOK := ip.operand(left, e.LHS)
		y, rightOK := ip.operand(right, e.RHS)
		if !leftOK || !rightOK {
			return value.Unknown{}
		}
		result := value.InheritRemark(ip.arithmetic(e, x, y), left, right)
		if !ip.BoundsErrors {
			return result
		}
		operands := value.List{
			value.Number{X: x, Note: value.NoteOf(left)},
			value.Number{X: y, Note: value.NoteOf(right)},
		}
		return ip.boundError(result, operands, func(ip *Interpreter, moved value.List) value.Value {
			return ip.arithmetic(e, moved[0].(value.Number).X, moved[1].(value.Number).X)
		})
	}
	if known, _ := ip.Inspect(value.List{left, right}, e.Range()); !known {
		return value.Unknown{}
	}
	if v := ip.operate(symbols[e.Op], e.Range(), left, right); v != nil {
		return v
	}
	if equality {
		return ip.equality(e, left, right)
	}
	return ip.opaqueArithmetic(e, left, right)
}

// logical evaluates && and ||. It evaluates the right side only if the left does not decide the answer, so that x !=
// null && x < 10 is safe.
func (ip *Interpreter) logical(e *hclsyntax.BinaryOpExpr, in *Scope) value.Value {
	first := ip.Evaluate(e.LHS, in)
	if ip.Host.IsOperand(first) {
		if v := ip.operate(symbols[e.Op], e.Range(), first, ip.Evaluate(e.RHS, in)); v != nil {
			return v
		}
	}
	left, ok := expect(ip, first, value.ToCondition, e.LHS.Range(), "Invalid operand")
	if !ok {
		ip.rehearseBranches(in, e.RHS)
		return value.Unknown{}
	}
	if left == (e.Op == hclsyntax.OpLogicalOr) {
		return value.Bool(left)
	}
	second := ip.Evaluate(e.RHS, in)
	if v := ip.operate(symbols[e.Op], e.Range(), value.Bool(left), second); v != nil {
		return v
	}
	if right, ok := expect(ip, second, value.ToCondition, e.RHS.Range(), "Invalid operand"); ok {
		return value.Bool(right)
	}
	return value.Unknown{}
}

func (ip *Interpreter) equality(e *hclsyntax.BinaryOpExpr, left, right value.Value) value.Value {
	for _, pair := range [][2]value.Value{{left, right}, {right, left}} {
		number, isNumber := pair[0].(value.Number)
		if text, isText := pair[1].(value.Text); isNumber && isText && text.S == value.FormatNumber(number.X) {
			ip.Log.Add(problem.Warning(e.Range(), "Text compared with a number",
				"The text %q never equals the number %s. Convert one side with tonumber() or tostring().",
				text.S, text.S))
		}
	}
	return value.Bool(value.Equal(left, right) == (e.Op == hclsyntax.OpEqual))
}

func (ip *Interpreter) operand(v value.Value, from hclsyntax.Expression) (float64, bool) {
	switch v := value.ListIfSet(v).(type) {
	case value.Number:
		return v.X, true
	case value.List:
		ip.Fail(from.Range(), "Invalid operand",
			"Expected a number, but this is %s. Work on each element with a loop, such as [for x in list : x * 2].",
			value.Describe(v))
		return 0, false
	case value.Null:
		if _, isResult := v.Note.(value.Measure); isResult {
			ip.Fail(from.Range(), "Invalid operand",
				"Expected a number, but this is %s. Test for that first, as in x != null && x < 10.", value.Describe(v))
			return 0, false
		}
	}
	return expect(ip, v, value.ToNumber, from.Range(), "Invalid operand")
}

func (ip *Interpreter) arithmetic(e *hclsyntax.BinaryOpExpr, x, y float64) value.Value {
	var result float64
	switch e.Op {
	case hclsyntax.OpLessThan:
		return value.Bool(x < y)
	case hclsyntax.OpLessThanOrEqual:
		return value.Bool(x <= y)
	case hclsyntax.OpGreaterThan:
		return value.Bool(x > y)
	case hclsyntax.OpGreaterThanOrEqual:
		return value.Bool(x >= y)
	case hclsyntax.OpAdd:
		result = x + y
	case hclsyntax.OpSubtract:
		result = x - y
	case hclsyntax.OpMultiply:
		result = x * y
	case hclsyntax.OpDivide, hclsyntax.OpModulo:
		if y == 0 {
			return ip.Fail(e.RHS.Range(), "Division by zero",
				"This divisor is 0. If that can be so, test for it: d == 0 ? 0 : x / d.")
		}
		result = x / y
		if e.Op == hclsyntax.OpModulo {
			result = math.Mod(x, y)
		}
	}
	if math.IsInf(result, 0) {
		return ip.Fail(e.Range(), "Number too large",
			"The result is beyond 1.8e308, the largest number. Check the units of its terms.")
	}
	return value.Num(result + 0) // adding 0 turns -0 into 0
}

// listArithmetic offers an operation on a list to [Host.Arithmetic]. It gives nil if neither operand is a list, or
// if the language has no meaning for the operation.
func (ip *Interpreter) listArithmetic(e *hclsyntax.BinaryOpExpr, left, right value.Value) value.Value {
	_, leftList := value.AsList(left)
	_, rightList := value.AsList(right)
	if !leftList && !rightList {
		return nil
	}
	if value.IsUnknown(left) || value.IsUnknown(right) {
		return value.Unknown{}
	}
	return ip.languageArithmetic(e, left, right)
}

// languageArithmetic gives nil if the language has no meaning for the operation.
func (ip *Interpreter) languageArithmetic(e *hclsyntax.BinaryOpExpr, left, right value.Value) value.Value {
	symbol := symbols[e.Op]
	if !strings.ContainsAny(symbol, "+-*/") {
		return nil
	}
	v, err := ip.Host.Arithmetic(symbol, value.SetsAsLists(left), value.SetsAsLists(right))
	if v == nil && err == nil {
		return nil
	}
	from := value.Origin{
		Source: spellArithmetic(ip.spell(left, e.Range()), symbol, ip.spell(right, e.Range())),
		Digest: ip.digestOf(symbol, value.List{left, right}, e.Range()),
	}
	return ip.Accept(v, err, from, e.Range(), "Invalid operand")
}

var symbols = map[*hclsyntax.Operation]string{
	hclsyntax.OpAdd: "+", hclsyntax.OpSubtract: "-", hclsyntax.OpMultiply: "*", hclsyntax.OpDivide: "/",
	hclsyntax.OpModulo: "%", hclsyntax.OpNegate: "-", hclsyntax.OpEqual: "==", hclsyntax.OpNotEqual: "!=",
	hclsyntax.OpLessThan: "<", hclsyntax.OpLessThanOrEqual: "<=",
	hclsyntax.OpGreaterThan: ">", hclsyntax.OpGreaterThanOrEqual: ">=",
	hclsyntax.OpLogicalAnd: "&&", hclsyntax.OpLogicalOr: "||", hclsyntax.OpLogicalNot: "!",
}

func (ip *Interpreter) opaqueArithmetic(e *hclsyntax.BinaryOpExpr, left, right value.Value) value.Value {
	if v := ip.languageArithmetic(e, left, right); v != nil {
		return v
	}
	return ip.Fail(e.Range(), "Invalid operand",
		"This operator cannot combine %s with %s. Reduce each to a number first, with a statistic such as median() "+
			"or p_below().", value.Describe(left), value.Describe(right))
}
