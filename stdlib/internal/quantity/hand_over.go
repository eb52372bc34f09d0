package quantity

import (
	"github.com/stockplan/stockplan/eval"
)

// A HandOver is attached to an assessment's next_numbers. A stock that starts from those numbers uses it to check that
// it agrees with the assessment.
type HandOver struct {
	Year                          int  // at whose start the numbers are
	CatchWeight, FBefore, MBefore bool // whether each differs in the assessment from a stock's default
}

// Mark attaches the hand-over to a distribution, or to the first of a list.
func (h *HandOver) Mark(numbers eval.Value) eval.Value {
	if q, ok := In(numbers); ok {
		q.handOver = h
		return q.Value()
	}
	if list, ok := numbers.(eval.List); ok {
		list[0] = eval.Number{X: list[0].(eval.Number).X, Note: OnlyDraw{Count: len(list), handOver: h}}
	}
	return numbers
}

// HandOverIn gives the hand-over that [HandOver.Mark] attached to a value, or nil.
func HandOverIn(numbers eval.Value) *HandOver {
	if list, ok := numbers.(eval.List); ok && len(list) > 0 {
		first, _ := eval.NoteOf(list[0]).(OnlyDraw)
		return first.handOver
	}
	q, _ := In(numbers)
	return q.handOver
}
