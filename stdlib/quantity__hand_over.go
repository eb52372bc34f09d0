package stdlib

import (
	"github.com/stockplan/stockplan/eval"
)

// A handOver travels with an assessment's next_numbers, so that a stock can notice what it has left behind.
type handOver struct {
	year                          int
	catchWeight, fBefore, mBefore bool // whether the assessment's differ from a stock's defaults
}

// mark attaches the hand-over to a distribution, or to the first of a list.
func (h *handOver) mark(numbers eval.Value) eval.Value {
	if q, ok := quantityIn(numbers); ok {
		q.assessed = h
		return q.value()
	} else if list, ok := numbers.(eval.List); ok {
		list[0] = eval.Number{X: list[0].(eval.Number).X, Note: onlyDraw{count: len(list), assessed: h}}
	}
	return numbers
}

// handOverIn finds that mark, or gives nil.
func handOverIn(numbers eval.Value) *handOver {
	if list, ok := numbers.(eval.List); ok && len(list) > 0 {
		first, _ := eval.NoteOf(list[0]).(onlyDraw)
		return first.assessed
	}
	q, _ := quantityIn(numbers)
	return q.assessed
}
