package eval

import (
	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Part is a piece of a template: the author's own text, or a value put into it.
type Part struct {
	Value   Value
	Literal bool
}

// Parts evaluates a template piece by piece, through its if and for directives, so that the values in it can be
// formatted or escaped. Anything but a template is one literal part.
func (e *Expression) Parts(c *Context) ([]Part, error) {
	own := e.context(c)
	var parts []Part
	for _, part := range own.interpreter().Parts(e.syntax, e.scope) {
		parts = append(parts, Part(part))
	}
	known, _ := own.inspect(ListFrom(parts, func(p Part) Value { return p.Value }), e.Range())
	own.log.Deferred = !known
	for i := range parts {
		parts[i].Value = value.SetsAsLists(parts[i].Value)
	}
	c.log.MergeWarnings(own.log)
	return parts, own.log.Err()
}
