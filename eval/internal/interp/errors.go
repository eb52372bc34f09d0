package interp

import (
	"errors"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// Fail records a mistake, and gives [value.Unknown] as the value of the expression that failed.
func (ip *Interpreter) Fail(at hcl.Range, summary, format string, args ...any) value.Value {
	ip.Log.Add(problem.Error(at, summary, format, args...))
	ip.Spend(stepsPerMistake, at)
	return value.Unknown{}
}

// Record logs an error from a kind or a function. An error that has no range of its own gets this range and summary.
func (ip *Interpreter) Record(err error, at hcl.Range, summary string) {
	for _, err := range problem.Split(err) {
		diag, placed := errors.AsType[*hcl.Diagnostic](err)
		switch {
		case errors.Is(err, problem.ErrDeferred):
			ip.Log.Deferred = true
		case ip.Context.Err() != nil: // cancelled, so the error says nothing about the plan
		case placed:
			ip.Log.Add(diag)
		default:
			ip.Fail(at, summary, "%s", problem.AsSentence(err.Error()))
		}
	}
}

// Accept takes what a kind or a function returned. It logs the errors, checks that the value is finite and not too
// large, and records the origin of any opaque value in it.
func (ip *Interpreter) Accept(v value.Value, err error, from value.Origin, at hcl.Range, summary string) value.Value {
	ip.Record(err, at, summary)
	if v == nil || err != nil && !errors.Is(err, problem.ErrDeferred) {
		return value.Unknown{}
	}
	if _, ok := ip.Inspect(v, at); !ok {
		return value.Unknown{}
	}
	if !value.Finite(v) {
		return ip.Fail(at, "Result is not a number",
			"The value of %s is infinite or undefined here. Check the size of its inputs.", from.Source)
	}
	return from.MarkOpaques(v)
}

// expect converts a value, logging a mistake unless the value is unknown.
func expect[T any](
	ip *Interpreter, v value.Value, convert func(value.Value) (T, error), at hcl.Range, summary string,
) (result T, ok bool) {
	if value.IsUnknown(v) {
		return result, false
	}
	result, err := convert(v)
	if members, isMap := v.(value.Map); isMap && err != nil {
		ip.Spend(stepsPerKey*len(members), at) // the message lists the first keys
	}
	ip.Record(err, at, summary)
	return result, err == nil
}
