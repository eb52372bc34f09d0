package attr

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// A field is an [eval.Field] of any type.
type field interface {
	Ready(*eval.Body) bool
	Value(*eval.Body) eval.Value
}

// Settled reports whether some attributes can be read in a block that is not built: each is ready, or has no value.
func Settled(b *eval.Body, fields ...field) bool {
	return !slices.ContainsFunc(fields, func(f field) bool { return f.Value(b) != nil && !f.Ready(b) })
}
