package eval

import "github.com/stockplan/stockplan/eval/internal/value"

// condition is the type of a condition, and of the operands of !, && and ||.
var condition = plainType(Boolean.Name, value.ToCondition)

// conditionIs reports whether v is a valid condition with the given answer.
func conditionIs(v Value, answer bool) bool {
	holds, err := value.ToCondition(v)
	return err == nil && holds == answer
}
