package eval

import (
	"math"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

func (c *Context) unary(e *hclsyntax.UnaryOpExpr, in *scope) Value {
	v := c.evaluate(e.Val, in)
	if result := c.operate(symbols[e.Op], e.Range(), v); result != nil {
		return result
	}
	if e.Op == hclsyntax.OpLogicalNot {
		if holds, ok := expect(c, v, condition, e.Val.Range(), "Invalid operand"); ok {
			return Bool(!holds)
		}
	} else if x, ok := c.operand(v, e.Val); ok {
		return c.boundError(value.InheritRemark(Num(0-x), v), List{v}, func(_ *Context, moved List) Value {
			return Num(0 - moved[0].(Number).X)
		})
	}
	return Unknown{}
}

func (c *Context) binary(e *hclsyntax.BinaryOpExpr, in *scope) Value {
	if e.Op == hclsyntax.OpLogicalAnd || e.Op == hclsyntax.OpLogicalOr {
		return c.logical(e, in)
	}
	left := c.evaluate(e.LHS, in)
	right := c.evaluate(e.RHS, in)
	_, leftOpaque := left.(Opaque)
	_, rightOpaque := right.(Opaque)
	equality := e.Op == hclsyntax.OpEqual || e.Op == hclsyntax.OpNotEqual
	if !equality && !leftOpaque && !rightOpaque {
		if v := c.listArithmetic(e, left, right); v != nil {
			return v
		}
		x, leftOK := c.operand(left, e.LHS)
		y, rightOK := c.operand(right, e.RHS)
		if !leftOK || !rightOK {
			return Unknown{}
		}
		result := value.InheritRemark(c.arithmetic(e, x, y), left, right)
		if !c.boundsErrors {
			return result
		}
		operands := List{Number{X: x, Note: NoteOf(left)}, Number{X: y, Note: NoteOf(right)}}
		return c.boundError(result, operands, func(c *Context, moved List) Value {
			return c.arithmetic(e, moved[0].(Number).X, moved[1].(Number).X)
		})
	}
	if known, _ := c.inspect(List{left, right}, e.Range()); !known {
		return Unknown{}
	}
	if v := c.operate(symbols[e.Op], e.Range(), left, right); v != nil {
		return v
	}
	if equality {
		return c.equality(e, left, right)
	}
	return c.opaqueArithmetic(e, left, right)
}

// logical evaluates && and ||. It evaluates the right side only if the left does not decide the answer, so that x !=
// null && x < 10 is safe.
func (c *Context) logical(e *hclsyntax.BinaryOpExpr, in *scope) Value {
	first := c.evaluate(e.LHS, in)
	if operandOf(first) != nil {
		if v := c.operate(symbols[e.Op], e.Range(), first, c.evaluate(e.RHS, in)); v != nil {
			return v
		}
	}
	left, ok := expect(c, first, condition, e.LHS.Range(), "Invalid operand")
	if !ok {
		c.rehearseBranches(in, e.RHS)
		return Unknown{}
	}
	if left == (e.Op == hclsyntax.OpLogicalOr) {
		return Bool(left)
	}
	second := c.evaluate(e.RHS, in)
	if v := c.operate(symbols[e.Op], e.Range(), Bool(left), second); v != nil {
		return v
	}
	if right, ok := expect(c, second, condition, e.RHS.Range(), "Invalid operand"); ok {
		return Bool(right)
	}
	return Unknown{}
}

func (c *Context) equality(e *hclsyntax.BinaryOpExpr, left, right Value) Value {
	for _, pair := range [][2]Value{{left, right}, {right, left}} {
		number, isNumber := pair[0].(Number)
		if text, isText := pair[1].(Text); isNumber && isText && text.S == FormatNumber(number.X) {
			c.Warn(e.Range(), "Text compared with a number",
				"The text %q never equals the number %s. Convert one side with tonumber() or tostring().",
				text.S, text.S)
		}
	}
	return Bool(Equal(left, right) == (e.Op == hclsyntax.OpEqual))
}

func (c *Context) operand(v Value, from hclsyntax.Expression) (float64, bool) {
	switch v := value.ListIfSet(v).(type) {
	case Number:
		return v.X, true
	case List:
		c.fail(from.Range(), "Invalid operand",
			"Expected a number, but this is %s. Work on each element with a loop, such as [for x in list : x * 2].",
			Describe(v))
		return 0, false
	case Null:
		if _, isResult := v.Note.(Measure); isResult {
			c.fail(from.Range(), "Invalid operand",
				"Expected a number, but this is %s. Test for that first, as in x != null && x < 10.", Describe(v))
			return 0, false
		}
	}
	return expect(c, v, AnyNumber, from.Range(), "Invalid operand")
}

func (c *Context) arithmetic(e *hclsyntax.BinaryOpExpr, x, y float64) Value {
	var result float64
	switch e.Op {
	case hclsyntax.OpLessThan:
		return Bool(x < y)
	case hclsyntax.OpLessThanOrEqual:
		return Bool(x <= y)
	case hclsyntax.OpGreaterThan:
		return Bool(x > y)
	case hclsyntax.OpGreaterThanOrEqual:
		return Bool(x >= y)
	case hclsyntax.OpAdd:
		result = x + y
	case hclsyntax.OpSubtract:
		result = x - y
	case hclsyntax.OpMultiply:
		result = x * y
	case hclsyntax.OpDivide, hclsyntax.OpModulo:
		if y == 0 {
			return c.fail(e.RHS.Range(), "Division by zero",
				"This divisor is 0. If that can be so, test for it: d == 0 ? 0 : x / d.")
		}
		result = x / y
		if e.Op == hclsyntax.OpModulo {
			result = math.Mod(x, y)
		}
	}
	if math.IsInf(result, 0) {
		return c.fail(e.Range(), "Number too large",
			"The result is beyond 1.8e308, the largest number. Check the units of its terms.")
	}
	return Num(result + 0) // adding 0 turns -0 into 0
}

// listArithmetic offers an operation on a list to [Language.Arithmetic]. It gives nil if neither operand is a list, or
// if the language has no meaning for the operation.
func (c *Context) listArithmetic(e *hclsyntax.BinaryOpExpr, left, right Value) Value {
	_, leftList := value.AsList(left)
	_, rightList := value.AsList(right)
	if !leftList && !rightList {
		return nil
	}
	if value.IsUnknown(left) || value.IsUnknown(right) {
		return Unknown{}
	}
	return c.languageArithmetic(e, left, right)
}

// languageArithmetic gives nil if the language has no meaning for the operation.
func (c *Context) languageArithmetic(e *hclsyntax.BinaryOpExpr, left, right Value) Value {
	apply := c.run.plan.language.Arithmetic
	symbol := symbols[e.Op]
	if apply == nil || !strings.ContainsAny(symbol, "+-*/") {
		return nil
	}
	v, err := apply(c, symbol, value.SetsAsLists(left), value.SetsAsLists(right))
	if v == nil && err == nil {
		return nil
	}
	from := value.Origin{
		Source: value.Clip(Format(left), 200) + " " + symbol + " " + value.Clip(Format(right), 200),
		Digest: func() value.Digest { return value.Digest{}.Derive(symbol, left, right) },
	}
	return c.accept(v, err, from, e.Range(), "Invalid operand")
}

var symbols = map[*hclsyntax.Operation]string{
	hclsyntax.OpAdd: "+", hclsyntax.OpSubtract: "-", hclsyntax.OpMultiply: "*", hclsyntax.OpDivide: "/",
	hclsyntax.OpModulo: "%", hclsyntax.OpNegate: "-", hclsyntax.OpEqual: "==", hclsyntax.OpNotEqual: "!=",
	hclsyntax.OpLessThan: "<", hclsyntax.OpLessThanOrEqual: "<=",
	hclsyntax.OpGreaterThan: ">", hclsyntax.OpGreaterThanOrEqual: ">=",
	hclsyntax.OpLogicalAnd: "&&", hclsyntax.OpLogicalOr: "||", hclsyntax.OpLogicalNot: "!",
}

func (c *Context) opaqueArithmetic(e *hclsyntax.BinaryOpExpr, left, right Value) Value {
	if v := c.languageArithmetic(e, left, right); v != nil {
		return v
	}
	return c.fail(e.Range(), "Invalid operand",
		"This operator cannot combine %s with %s. Reduce each to a number first, with a statistic such as median() "+
			"or p_below().", Describe(left), Describe(right))
}
