package eval

import (
	"cmp"
	"math"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/interp"
)

// The fixed limits.
const (
	maxNodes     = 20_000  // blocks and locals in a plan
	maxLinks     = 500_000 // references between them
	maxInstances = 10_000  // instances of one block, or blocks made by one dynamic
)

// bytesPerStep is how much of a file can be read for one step of work. The interpreter has the other costs.
const bytesPerStep = 32

// Limits are the limits that a user can raise. A zero stands for the default.
type Limits struct {
	Steps  int64 // expressions evaluated in one pass over a plan
	Memory int64 // bytes that one piece of slow work may need
}

// The default [Limits].
const (
	DefaultSteps  = 10_000_000
	DefaultMemory = 4 << 30
)

// Costing gives the steps of a function that works out of proportion to its arguments. Later costs are spent first.
func (f Function) Costing(steps func(args []Value) float64) Function {
	apply := f.apply
	f.apply = func(c *Context, args interp.Arguments) (Value, error) {
		if len(args.Ranges) > 0 && !c.Spend(int(min(steps(args.Values), math.MaxInt32)), args.Ranges[0]) {
			return Unknown{}, nil
		}
		return apply(c, args)
	}
	return f
}

// Spend counts work toward the plan's limit, and reports whether evaluation may go on. A kind calls it for the work
// that it does itself. A function gives an empty range, which stands for its call.
func (c *Context) Spend(steps int, at hcl.Range) bool {
	return c.interpreter().Spend(steps, cmp.Or(at, c.calling))
}

func (c *Context) checkInstanceCount(count int, at hcl.Range) bool {
	if count > maxInstances {
		c.fail(at, "Too many instances", "This for_each has %d elements, and the limit on instances is %d.", count,
			maxInstances)
	}
	return count <= maxInstances
}
