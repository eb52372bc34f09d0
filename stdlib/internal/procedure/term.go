package procedure

import (
	"errors"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// A term is a number in each trajectory: a constant, something seen, or the result of a kernel. NaN marks the
// trajectories in which it has no value, as after a division by 0.
type term struct {
	constant float64                             // if there is neither a source nor a kernel
	source   func(seen *project.Seen) *vec.Lanes // gives the place where the values will be
	kernel   kernel
	args     []*term

	isCondition bool     // it is 1 for true and 0 for false
	tiers       []string // if set, it is the position of one of these names
	date        *date    // set if it is a value of a list by year

	isLasting bool  // it is the same at every decision that reads it
	logarithm *term // of a lasting term, once it has been asked for
}

// A kernel computes a block of trajectories.
type kernel func(dst *vec.Lanes, args []*vec.Lanes)

// Noun implements [eval.Payload].
func (t *term) Noun() string {
	switch {
	case t.isCondition:
		return "a condition that differs between trajectories"
	case t.tiers != nil:
		return "a tier that differs between trajectories"
	}
	return "a number that differs between trajectories"
}

// Advice is added to an error that says that a plain value is needed. See [eval.Payload].
func (t *term) Advice(string) string {
	if t.isCondition {
		return "It can choose between numbers, but cannot filter a loop. " +
			"To count or add some elements, write sum([for v in x : v > 0 ? v : 0])"
	}
	return "Only what is the same in every trajectory can stand here, such as seen.year or a constant"
}

func constant(x float64) *term { return &term{constant: x} }

func (t *term) isConstant() bool { return t.source == nil && t.kernel == nil }

// apply gives the term that a kernel computes. On constants it is computed at once, so that real data go through the
// same arithmetic as simulated ones.
func (k kernel) apply(args ...*term) *term {
	if slices.ContainsFunc(args, func(t *term) bool { return !t.isConstant() }) {
		return &term{kernel: k, args: args}
	}
	values := make([]*vec.Lanes, len(args))
	for i, arg := range args {
		values[i] = new(vec.Lanes)
		values[i].Fill(arg.constant)
	}
	var result vec.Lanes
	k(&result, values)
	return constant(result[0])
}

// operate applies one of the operations that series have too, to one term or two.
func operate(op *formula.Operation, args ...*term) *term {
	return kernel(func(dst *vec.Lanes, x []*vec.Lanes) { op.Run(dst, x[0], x[len(x)-1]) }).apply(args...)
}

// choose is test ? ifTrue : ifFalse. The branch that it does not take need have no value.
func choose(test, ifTrue, ifFalse *term) *term {
	chosen := kernel(func(dst *vec.Lanes, x []*vec.Lanes) { vec.Choose(dst, x[0], x[1], x[2]) })
	result := chosen.apply(test, ifTrue, ifFalse)
	result.isCondition = ifTrue.isCondition
	return result
}

// each applies a function of one number, which gives NaN where it has no value.
func each(f func(float64) float64, arg *term) *term {
	return kernel(func(dst *vec.Lanes, x []*vec.Lanes) {
		for i, value := range x[0] {
			dst[i] = math.NaN()
			if !math.IsNaN(value) {
				dst[i] = f(value)
			}
		}
	}).apply(arg)
}

// logarithm is the natural one, by the vector kernel, since a slope takes many. The slopes of successive decisions
// share most of theirs.
func logarithm(arg *term) *term {
	if !arg.isLasting {
		return kernel(takeLogs).apply(arg)
	}
	if arg.logarithm == nil {
		arg.logarithm = &term{kernel: takeLogs, args: []*term{arg}, isLasting: true}
	}
	return arg.logarithm
}

func takeLogs(dst *vec.Lanes, x []*vec.Lanes) {
	vec.Log(vec.One(dst), vec.One(x[0]))
	for i := range vec.Each(vec.Below(x[0][:], math.SmallestNonzeroFloat64) | vec.NotFinite(x[0])) {
		if !(x[0][i] > 0) {
			dst[i] = math.NaN()
		}
	}
}

// weightedSum is Σ weight · term.
func weightedSum(weights []float64, terms []*term) *term {
	return kernel(func(dst *vec.Lanes, x []*vec.Lanes) {
		*dst = vec.Lanes{}
		for k, weight := range weights {
			vec.AddMultiple(dst, x[k], weight)
		}
	}).apply(terms...)
}

// reduce joins terms from left to right.
func reduce(op *formula.Operation, terms []*term) *term {
	result := terms[0]
	for _, next := range terms[1:] {
		result = operate(op, result, next)
	}
	return result
}

// value gives a constant as a plain value, and any other term as an opaque one.
func (t *term) value() eval.Value {
	switch {
	case !t.isConstant():
		return eval.Opaque{Payload: t, Source: "a simulated value"}
	case t.isCondition:
		return eval.Bool(t.constant != 0)
	case t.date != nil:
		return eval.Number{X: t.constant, Note: *t.date}
	}
	return eval.Num(t.constant)
}

// termIn gives the term that a value holds, or nil.
func termIn(v eval.Value) *term {
	opaque, _ := v.(eval.Opaque)
	t, _ := opaque.Payload.(*term)
	return t
}

// These take a plain value, or a term of the same sort.
var (
	numberType    = eval.Type[*term]{Name: "a number", Decode: decodeNumber}
	conditionType = eval.Type[*term]{Name: "true or false", Decode: decodeCondition}
)

func decodeNumber(c *eval.Context, v eval.Value) (*term, error) {
	t := termIn(v)
	switch {
	case t == nil:
		x, err := eval.AnyNumber.Decode(c, v)
		return constant(x), err
	case t.isCondition:
		return nil, errors.New("a number is needed here, but this is a condition. Write condition ? 1 : 0")
	case t.tiers != nil:
		return nil, eval.Mismatch("a number", v)
	}
	return t, nil
}

func decodeCondition(c *eval.Context, v eval.Value) (*term, error) {
	if t := termIn(v); t != nil && t.isCondition {
		return t, nil
	}
	holds, err := eval.Boolean.Decode(c, v)
	return truth(holds), err
}

func truth(holds bool) *term { return &term{constant: float64(vec.OneIf(holds)), isCondition: true} }

func asCondition(t *term) *term {
	t.isCondition = true
	return t
}
