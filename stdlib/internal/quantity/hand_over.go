package quantity

import (
	"github.com/stockplan/stockplan/eval"
)

// A HandOver travels with an assessment's next_numbers, so that a stock can notice what it has left behind.
type HandOver struct {
	Year                          int
	CatchWeight, FBefore, MBefore bool // whether the assessment's differ from a stock's defaults
}

// Mark attaches the hand-over to a distribution, or to the first of a list.
func (h *HandOver) Mark(numbers eval.Value) eval.Value {
	if q, ok := In(numbers); ok {
		q.HandOver = h
		return q.Value()
	} else if list, ok := numbers.(eval.List); ok {
		list[0] = eval.Number{X: list[0].(eval.Number).X, Note: OnlyDraw{Count: len(list), assessed: h}}
	}
	return numbers
}

// HandOverIn finds that mark, or gives nil.
func HandOverIn(numbers eval.Value) *HandOver {
	if list, ok := numbers.(eval.List); ok && len(list) > 0 {
		first, _ := eval.NoteOf(list[0]).(OnlyDraw)
		return first.assessed
	}
	q, _ := In(numbers)
	return q.HandOver
}
