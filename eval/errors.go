package eval

import (
	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/problem"
)

// ErrDeferred is returned in a rehearsal in place of slow work. Return it to the caller, joined with other errors if
// there are any. A function or result may return it together with a value that has [Unknown] in place of the slow
// parts.
var ErrDeferred = problem.ErrDeferred

// Errorf makes an error that points at a place in the plan. The summary is a fixed headline for the sort of
// mistake; the rest gives the specifics and the remedy.
func Errorf(at hcl.Range, summary, format string, args ...any) error {
	return problem.Error(at, summary, format, args...)
}

// Annotate adds a sentence to each mistake in err that points at the plan.
func Annotate(err error, remark string) error { return problem.Annotate(err, remark) }
