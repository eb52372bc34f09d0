package eval

import (
	"cmp"
	"math"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// The fixed limits.
const (
	maxNodes     = 20_000  // blocks and locals in a plan
	maxLinks     = 500_000 // references between them
	maxInstances = 10_000  // instances of one block, or blocks made by one dynamic
)

// Work is counted in steps, and evaluating one expression is one step. Making a value counts as work too, so that the
// limit on steps also bounds memory.
const (
	stepsPerMap         = 6  // making a map
	stepsPerMember      = 2  // making each member of a map, which takes more memory than an element of a list
	stepsPerMistake     = 30 // writing a message
	stepsPerName        = 4  // comparing a name that was not found with one that exists
	elementsPerStep     = 16 // walking through a value
	elementsMadePerStep = 2  // making a value
	bytesPerStep        = 32 // reading a file
)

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

func (c *Context) maxSteps() int64 { return cmp.Or(c.run.options.Limits.Steps, DefaultSteps) }

// Costing marks a function whose work is out of proportion to the size of its arguments, by the steps that it takes.
func (f Function) Costing(steps func(args []Value) float64) Function {
	apply := f.apply
	f.apply = func(c *Context, args arguments) (Value, error) {
		if len(args.ranges) > 0 && !c.Spend(int(min(steps(args.values), math.MaxInt32)), args.ranges[0]) {
			return Unknown{}, nil
		}
		return apply(c, args)
	}
	return f
}

// Spend counts work toward the plan's limit, and reports whether evaluation may go on. A kind calls it for the work
// that it does itself.
func (c *Context) Spend(steps int, at hcl.Range) bool {
	spent := c.steps.Add(int64(steps))
	maxSteps := c.maxSteps()
	if spent > maxSteps && spent-int64(steps) <= maxSteps {
		c.log.Add(problem.UncatchableError(at, "Too much work",
			"The plan's expressions pass the limit on loop work, %d steps. Look for nested loops over long lists, "+
				"or raise the limit with --max-steps.", maxSteps))
	}
	return spent <= maxSteps && c.Err() == nil
}

// inspect checks a value's size before anything walks it, and reports whether it is wholly known.
func (c *Context) inspect(v Value, at hcl.Range) (known, ok bool) {
	found := value.Scan(v)
	if err := CheckSize(float64(found.Size)); err != nil {
		c.steps.Add(2 * c.maxSteps()) // end the pass, since values made from this one would be too large as well
		c.log.Add(problem.UncatchableError(at, "Value too large", "%s", problem.AsSentence(err.Error())))
		return false, false
	}
	return !found.HasUnknown, c.Spend(found.Size/elementsPerStep, at)
}

// spendOnResult counts as work the memory of what a function or a result has made.
func (c *Context) spendOnResult(v Value, at hcl.Range) bool {
	size := Size(v)
	if size > value.MaxSize {
		return true // inspect reports this, with a more exact message
	}
	members, _ := v.(Map)
	return c.Spend(size/elementsMadePerStep+stepsPerMember*len(members), at)
}

func (c *Context) checkInstanceCount(count int, at hcl.Range) bool {
	if count > maxInstances {
		c.fail(at, "Too many instances", "This for_each has %d elements, and the limit on instances is %d.", count,
			maxInstances)
	}
	return count <= maxInstances
}
