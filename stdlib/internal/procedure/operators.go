package procedure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/functions"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

var (
	arithmetic = map[string]*formula.Operation{
		"+": formula.Add, "-": formula.Subtract, "*": formula.Multiply, "/": formula.Divide, "pow": formula.Power,
		"abs": formula.Abs, "exp": formula.Exp, "log": formula.Log, "sqrt": formula.Sqrt,
		"%": formula.Remainder,
	}
	comparisons = map[string]*formula.Operation{
		"<": formula.Below, "<=": formula.AtMost, ">": formula.Above, ">=": formula.AtLeast,
	}
	// takeTerms are the functions that only move values, or that know terms themselves.
	takeTerms = []string{
		"chunklist", "coalesce", "coalescelist", "compact", "concat", "element", "flatten", "length", "lookup", "one",
		"reverse", "slice", "tolist", "zipmap",
		"in_years", "last", "loess", "log_slope", "weighted_mean", "years_of",
	}
)

// Operate implements [eval.Operand]. It refuses what it does not know, since a function that compares values would take
// a term for something that equals no number.
func (*term) Operate(c *eval.Context, operation string, args []eval.Value) (eval.Value, error) {
	if slices.Contains(takeTerms, operation) {
		return nil, nil
	}
	switch operation {
	case "advice":
		return readRule(c, args[0], args[1])
	case "?":
		return chooseParts(c, args[0], args[1], args[2])
	case "quantile":
		return quantiles(c, args[0], args[1])
	}
	result, err := operateOn(c, operation, args)
	if err != nil {
		return nil, err
	}
	return result.value(), nil
}

func operateOn(c *eval.Context, operation string, args []eval.Value) (*term, error) {
	switch operation {
	case "!":
		return conditional(c, args[0], eval.Bool(false), eval.Bool(true))
	case "&&":
		return conditional(c, args[0], args[1], eval.Bool(false))
	case "||":
		return conditional(c, args[0], eval.Bool(true), args[1])
	case "==", "!=":
		equal, err := equality(c, args[0], args[1])
		if err == nil && operation == "!=" {
			equal = choose(equal, truth(false), truth(true))
		}
		return equal, err
	case "alltrue", "anytrue":
		return joinConditions(c, args[0], operation == "alltrue")
	case "sum_of_products":
		return sumOfProducts(c, args[0], args[1])
	case "min", "max":
		args = []eval.Value{values.Flattened(args)}
	}
	if statistic := statistics[operation]; statistic != nil {
		x, err := eval.ListOf(numberType).Decode(c, args[0])
		if err != nil {
			return nil, err
		}
		return statistic(x), nil
	}
	rounds := operation == "round" || functions.ToWhole[operation] != nil
	if arithmetic[operation] == nil && comparisons[operation] == nil && !rounds {
		return nil, fmt.Errorf("a procedure cannot apply %s to a value that differs between trajectories. It has "+
			"the operators, abs, exp, log, pow, sqrt, round, floor, ceil, int, signum, min, max, sum, mean, median, "+
			"sd, quantile, sum_of_products, alltrue, anytrue, advice, and the functions of lists by year",
			operation)
	}
	x, err := eval.ListOf(numberType).Decode(c, eval.List(args))
	if err != nil {
		return nil, describeOperand(c, args)
	}
	return calculate(operation, x)
}

// describeOperand gives the error of the first argument that is not a number.
func describeOperand(c *eval.Context, args []eval.Value) (err error) {
	for i := 0; i < len(args) && err == nil; i++ {
		_, err = numberType.Decode(c, args[i])
	}
	return err
}

// calculate applies an operator or a function of numbers.
func calculate(operation string, x []*term) (*term, error) {
	switch {
	case operation == "-" && len(x) == 1:
		return operate(formula.Subtract, constant(0), x[0]), nil
	case operation == "log" && len(x) == 2:
		return operate(formula.Divide, operate(formula.Log, x[0]), operate(formula.Log, x[1])), nil
	case operation == "round":
		return round(x[0], append(x, constant(0))[1])
	case functions.ToWhole[operation] != nil:
		return each(functions.ToWhole[operation], x[0]), nil
	case comparisons[operation] != nil:
		return asCondition(operate(comparisons[operation], x...)), nil
	}
	return operate(arithmetic[operation], x...), nil
}

func round(x, decimals *term) (*term, error) {
	places := decimals.constant
	if !decimals.isConstant() || places != math.Trunc(places) || math.Abs(places) > 15 {
		return nil, errors.New("the number of decimals must be a whole number from -15 to 15, and fixed")
	}
	return each(func(value float64) float64 { return portmath.RoundTo(value, int(places)) }, x), nil
}

// chooseParts is the operator ? :. Between two lists of one length, or two maps with the same keys, it chooses each
// part.
func chooseParts(c *eval.Context, condition, ifTrue, ifFalse eval.Value) (chosen eval.Value, err error) {
	switch yes := ifTrue.(type) {
	case eval.List:
		if no, ok := ifFalse.(eval.List); ok && len(no) == len(yes) {
			parts := make(eval.List, len(yes))
			for i := 0; i < len(parts) && err == nil; i++ {
				parts[i], err = chooseParts(c, condition, yes[i], no[i])
			}
			return parts, err
		}
	case eval.Map:
		if no, ok := ifFalse.(eval.Map); ok && slices.Equal(no.Keys(), yes.Keys()) {
			parts := eval.Map{}
			for _, key := range yes.Keys() {
				if parts[key], err = chooseParts(c, condition, yes[key], no[key]); err != nil {
					return nil, err
				}
			}
			return parts, nil
		}
	}
	t, err := conditional(c, condition, ifTrue, ifFalse)
	if err != nil {
		return nil, err
	}
	yesDate, yesIsDated := dateOf(ifTrue)
	noDate, noIsDated := dateOf(ifFalse)
	if yesIsDated && noIsDated && yesDate == noDate {
		return dated(t.value(), yesDate), nil
	}
	return t.value(), nil
}

func conditional(c *eval.Context, condition, ifTrue, ifFalse eval.Value) (*term, error) {
	test, err := conditionType.Decode(c, condition)
	if err != nil {
		return nil, err
	}
	branchType := numberType
	if isCondition(ifTrue) || isCondition(ifFalse) {
		branchType = conditionType
	}
	yes, yesErr := branchType.Decode(c, ifTrue)
	no, noErr := branchType.Decode(c, ifFalse)
	if yesErr != nil || noErr != nil {
		return nil, fmt.Errorf("where a condition differs between trajectories, it must choose between two numbers, "+
			"two conditions, or two lists or maps of them with the same parts, but these are %s and %s",
			eval.Describe(ifTrue), eval.Describe(ifFalse))
	}
	return choose(test, yes, no), nil
}

func isCondition(v eval.Value) bool {
	_, isBool := v.(eval.Bool)
	return isBool || termIn(v) != nil && termIn(v).isCondition
}

// equality compares a term with another value.
func equality(c *eval.Context, left, right eval.Value) (*term, error) {
	if termIn(left) == nil {
		left, right = right, left
	}
	x := termIn(left)
	var y *term
	var err error
	switch name, isText := right.(eval.Text); {
	case values.IsNull(right):
		return truth(false), nil
	case x == nil:
		return nil, errors.New("lists of simulated values cannot be compared whole. Compare their elements")
	case x.tiers != nil && isText && slices.Contains(x.tiers, name.S):
		y = constant(float64(slices.Index(x.tiers, name.S)))
	case x.tiers != nil:
		err = eval.Mismatch(fmt.Sprintf("the name of a tier, such as %q", x.tiers[0]), right)
	case x.isCondition:
		y, err = conditionType.Decode(c, right)
	default:
		y, err = numberType.Decode(c, right)
	}
	if err != nil {
		return nil, err
	}
	return asCondition(operate(formula.Min, operate(formula.AtMost, x, y), operate(formula.AtLeast, x, y))), nil
}
