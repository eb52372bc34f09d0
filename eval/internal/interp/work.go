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
	// how many times as long an element of a map or a set takes to walk through as one of a list
	slowWalk     = 4
	stepsPerKey  = 3 // sorting and reading each key of a map
	stepsPerHash = 1 // the fingerprint of each element, with its note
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
	found, ok := ip.scan(v, at)
	return !found.HasUnknown && found.Size <= value.MaxSize, ok
}

// read is [Interpreter.Inspect] for the arguments of a function or an operator that looks into them.
func (ip *Interpreter) read(args value.Value, at hcl.Range) (known, ok bool) {
	found, ok := ip.scan(args, at)
	ok = ok && ip.Spend(stepsPerKey*found.Members, at)
	return ok && !found.HasUnknown, ok
}

func (ip *Interpreter) scan(v value.Value, at hcl.Range) (found value.Contents, ok bool) {
	found = value.Scan(v)
	if err := value.CheckSize(float64(found.Size)); err != nil {
		ip.Steps.Add(2 * ip.MaxSteps) // end the pass, since values made from this one would be too large as well
		ip.Log.Add(problem.UncatchableError(at, "Value too large", "%s", problem.AsSentence(err.Error())))
		return found, false
	}
	walked := found.Size + (slowWalk-1)*(found.Members+found.InSets)
	return found, ip.Spend(walked/ElementsPerStep, at)
}

// digestOf gives the fingerprint of what an operation makes, for its [value.Origin]. It counts as work each time.
func (ip *Interpreter) digestOf(operation string, args value.List, at hcl.Range) func() value.Digest {
	return func() value.Digest {
		ip.Spend(stepsPerHash*value.Size(args), at)
		return value.Digest{}.Derive(operation, args...)
	}
}

// spell writes the start of an operand, for the name of what is made from it.
func (ip *Interpreter) spell(v value.Value, at hcl.Range) string {
	text, keys := value.FormatClipped(v, 200)
	ip.Spend(stepsPerKey*keys, at)
	return text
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
