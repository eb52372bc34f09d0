package interp

import (
	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// Work is counted in steps, and evaluating one expression is one step. Making a value counts as work too, so that the
// limit on steps also bounds memory.
const (
	StepsPerName        = 4  // comparing a name that was not found with one that exists
	ElementsPerStep     = 16 // walking through a value
	stepsPerMap         = 6  // making a map
	stepsPerMember      = 2  // making each member of a map, which takes more memory than an element of a list
	stepsPerMistake     = 30 // writing a message
	elementsMadePerStep = 2  // making a value
)

// Spend counts work toward the plan's limit, and reports whether evaluation may go on.
func (ip *Interpreter) Spend(steps int, at hcl.Range) bool {
	spent := ip.Steps.Add(int64(steps))
	if spent > ip.MaxSteps && spent-int64(steps) <= ip.MaxSteps {
		ip.Log.Add(problem.UncatchableError(at, "Too much work",
			"The plan's expressions pass the limit on loop work, %d steps. Look for nested loops over long lists, "+
				"or raise the limit with --max-steps.", ip.MaxSteps))
	}
	return spent <= ip.MaxSteps && ip.Context.Err() == nil
}

// Inspect checks a value's size before anything walks it, and reports whether it is wholly known.
func (ip *Interpreter) Inspect(v value.Value, at hcl.Range) (known, ok bool) {
	found := value.Scan(v)
	if err := value.CheckSize(float64(found.Size)); err != nil {
		ip.Steps.Add(2 * ip.MaxSteps) // end the pass, since values made from this one would be too large as well
		ip.Log.Add(problem.UncatchableError(at, "Value too large", "%s", problem.AsSentence(err.Error())))
		return false, false
	}
	return !found.HasUnknown, ip.Spend(found.Size/ElementsPerStep, at)
}

// SpendOnResult counts as work the memory of what a function or a result has made.
func (ip *Interpreter) SpendOnResult(v value.Value, at hcl.Range) bool {
	size := value.Size(v)
	if size > value.MaxSize {
		return true // Inspect reports this, with a more exact message
	}
	members, _ := v.(value.Map)
	return ip.Spend(size/elementsMadePerStep+stepsPerMember*len(members), at)
}
