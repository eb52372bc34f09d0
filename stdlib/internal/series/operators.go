package series

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// Operate implements [eval.Operand]. It computes within each trajectory, and gives a series.
func (s Series) Operate(c *eval.Context, operation string, args []eval.Value) (eval.Value, error) {
	switch operation {
	case "==", "!=":
		warnOfEquality(c, args)
		return nil, nil
	case "%":
		return nil, errors.New("a series has no operator %. It has + - * /, && || !, ? : and comparisons")
	case "!":
		return conditional(c, args[0], eval.Bool(false), eval.Bool(true))
	case "&&":
		return logical(c, args[0], args[1], args[1], eval.Bool(false))
	case "||":
		return logical(c, args[0], args[1], eval.Bool(true), args[1])
	case "?":
		return conditional(c, args[0], args[1], args[2])
	}
	op, known := operations[operation]
	if !known {
		return nil, nil
	}
	name := spellOperation(operation, args)
	if op.takesLists {
		args = values.Flattened(args)
	}
	if operation == "-" && len(args) == 1 {
		args = []eval.Value{eval.Num(0), args[0]}
	}
	if operation == "log" && len(args) == 2 {
		return logarithmInBase(c, name, args[0], args[1])
	}
	if op.keepsUnit || op.compares {
		warnOfUnlikeUnits(c, args)
	}
	if !c.Spend(len(args)*len(s.Years)/2, hcl.Range{}) {
		return eval.Unknown{}, nil
	}
	operands, err := decodeEach(c, args, operandType.Decode)
	if err != nil {
		return nil, err
	}
	result, err := op.apply(name, operands)
	if err != nil {
		return nil, err
	}
	if operation == "-" && eval.Equal(args[0], eval.Num(1)) {
		result.isCondition = operands[1].isCondition // 1 - x is "not x"
	}
	return result.value(), nil
}

// An operation is an operator or a function of numbers, with what it makes of its arguments' units.
type operation struct {
	*formula.Operation
	takesLists      bool
	keepsUnit       bool // if all its series have the same
	keepsConditions bool // of arguments that are 0 or 1, it gives 0 or 1
	compares        bool
}

var operations = map[string]operation{
	"+":    {Operation: formula.Add, keepsUnit: true},
	"-":    {Operation: formula.Subtract, keepsUnit: true},
	"*":    {Operation: formula.Multiply, keepsConditions: true},
	"/":    {Operation: formula.Divide},
	"<":    {Operation: formula.Below, compares: true},
	"<=":   {Operation: formula.AtMost, compares: true},
	">":    {Operation: formula.Above, compares: true},
	">=":   {Operation: formula.AtLeast, compares: true},
	"sum":  {Operation: formula.Add, takesLists: true, keepsUnit: true},
	"min":  {Operation: formula.Min, takesLists: true, keepsUnit: true, keepsConditions: true},
	"max":  {Operation: formula.Max, takesLists: true, keepsUnit: true, keepsConditions: true},
	"abs":  {Operation: formula.Abs, keepsUnit: true},
	"exp":  {Operation: formula.Exp},
	"log":  {Operation: formula.Log},
	"sqrt": {Operation: formula.Sqrt},
	"pow":  {Operation: formula.Power},
}

// apply applies the operation to one operand, or joins several from left to right. The name is for messages.
func (op operation) apply(name string, operands []operand) (result operand, err error) {
	f := operands[0].Formula
	if len(operands) == 1 && !op.takesLists {
		f, err = formula.Apply(op.Operation, name, f)
	}
	for i := 1; i < len(operands) && err == nil; i++ {
		f, err = formula.Apply(op.Operation, name, f, operands[i].Formula)
	}
	return op.describe(f, operands), err
}

// describe gives the formula that the operation made the unit and the caveats that follow from its operands.
func (op operation) describe(f *formula.Formula, operands []operand) operand {
	result := operand{Formula: f, isSeries: true, isCondition: op.keepsConditions}
	var units []string
	for _, o := range operands {
		result.isCondition = op.compares || result.isCondition && o.isCondition
		result.doubt = cmp.Or(result.doubt, o.doubt)
		if o.isSeries {
			units = append(units, o.unit)
		}
	}
	if units = slices.Compact(units); op.keepsUnit && len(units) == 1 {
		result.unit = units[0]
	}
	return result
}

// logical gives && and || as choices, so that the right side does not count where the left decides.
func logical(c *eval.Context, left, right, ifTrue, ifFalse eval.Value) (eval.Value, error) {
	if _, err := decodeTest(c, right); err != nil {
		return nil, err
	}
	return conditional(c, left, ifTrue, ifFalse)
}

// decodeTest takes a condition, or true or false.
func decodeTest(c *eval.Context, v eval.Value) (operand, error) {
	if _, isBool := v.(eval.Bool); isBool {
		return decodeBranch(c, v)
	}
	return conditionType.Decode(c, v)
}

func conditional(c *eval.Context, condition, ifTrue, ifFalse eval.Value) (eval.Value, error) {
	test, err := decodeTest(c, condition)
	if err != nil {
		return nil, err
	}
	branches, err := decodeEach(c, []eval.Value{ifTrue, ifFalse}, decodeBranch)
	if err != nil {
		return nil, err
	}
	f, err := formula.Apply(formula.Choose, "", test.Formula, branches[0].Formula, branches[1].Formula)
	if err != nil {
		return nil, err
	}
	result := operation{keepsUnit: true, keepsConditions: true}.describe(f, branches)
	result.doubt = cmp.Or(test.doubt, result.doubt)
	return result.value(), nil
}

func logarithmInBase(c *eval.Context, name string, x, base eval.Value) (eval.Value, error) {
	number, isNumber := base.(eval.Number)
	if !isNumber || number.X <= 0 || number.X == 1 {
		return nil, eval.Mismatch("a base that is a number above 0, other than 1", base)
	}
	o, err := operandType.Decode(c, x)
	if err == nil {
		o, err = operations["log"].apply(name, []operand{o})
	}
	if err == nil && number.X != math.E {
		o, err = operations["/"].apply(name, []operand{o, {Formula: formula.Constant(portmath.Log(number.X))}})
	}
	if err != nil {
		return nil, err
	}
	return o.value(), nil
}

func warnOfEquality(c *eval.Context, args []eval.Value) {
	_, leftIsNumber := args[0].(eval.Number)
	_, rightIsNumber := args[1].(eval.Number)
	if leftIsNumber || rightIsNumber {
		c.Warn(hcl.Range{}, "Series compared with a number",
			"== and != compare a series as a whole, so it never equals a number. "+
				"To compare in each trajectory, use <, <=, > or >=. For x == 2, write x >= 2 && x <= 2.")
	}
}

func decodeEach(
	c *eval.Context, args []eval.Value, decode func(*eval.Context, eval.Value) (operand, error),
) (operands []operand, err error) {
	operands = make([]operand, len(args))
	for i := 0; i < len(args) && err == nil; i++ {
		operands[i], err = decode(c, args[i])
	}
	return operands, err
}

// spellOperation writes an operator or a call with its arguments, for a message.
func spellOperation(operation string, args []eval.Value) string {
	terms := make([]string, len(args))
	for i, arg := range args {
		terms[i] = spell(arg)
	}
	if strings.ContainsAny(operation, "+-*/<>") {
		return strings.Join(terms, " "+operation+" ")
	}
	return operation + "(" + strings.Join(terms, ", ") + ")"
}

// spell writes a value for a message, in parentheses if it has an operator of its own.
func spell(v eval.Value) string {
	spelt := text.Clip(eval.Format(v), 80)
	if opaque, ok := v.(eval.Opaque); ok && opaque.Args == nil && strings.Contains(opaque.Source, " ") {
		return "(" + spelt + ")"
	}
	return spelt
}
