package eval

import (
	"reflect"
	"slices"

	"github.com/stockplan/stockplan/dsl"
)

// A Language is the vocabulary of plans.
type Language struct {
	Kinds     []*Kind
	Functions []Function
	// Habits gives advice for a call of a function that other languages have and this one lacks, by its name in lower
	// case.
	Habits map[string]string
	// Arithmetic applies +, -, * or / where an operand is an [Opaque]. It returns nil, nil for what it cannot do.
	Arithmetic func(c *Context, operator string, left, right Value) (Value, error)
}

// A Kind is a sort of top-level block: what it takes, how it is built and what it gives. Make one with [Declare].
type Kind struct {
	Shape
	Prefix  string // what references to its blocks start with
	Role    Role
	Results []Result
	// OpenResults documents the results whose names depend on the block, such as a table's columns.
	OpenResults string
	// FindingsSee names another kind. This kind's findings wait for its blocks, and can read them with
	// [Context.Instances].
	FindingsSee string

	traits      map[reflect.Type]any
	build       func(*Body) (any, error)
	check       func(*Body) error
	openResults func(*Context, any) (Map, error)
	findings    func(*Context, any) ([]Finding, error)
}

// A Role is a kind's place in the graph.
type Role int

const (
	// Step blocks take for_each, and are used by other blocks.
	Step Role = iota
	// Goal blocks are what a plan is run for. They take for_each.
	Goal
	// SingleGoal is a [Goal] without for_each.
	SingleGoal
	// Overview blocks are goals that see all other blocks, through [Context.Instances].
	Overview
	// Setting is the one block without a name, which every node can read through [Settings].
	Setting
	// Plain blocks stand for plain values: variables and locals.
	Plain
)

// A Result is something that a block gives, computed when asked for.
type Result struct {
	Name string
	Doc  string
	get  func(*Context, any) (Value, error)
}

// A Finding is one cell of a block's row in the summary of a run.
type Finding struct {
	Name  string
	Value Value
}

// A Declaration is a [Kind] whose blocks are built into Go values of type T.
type Declaration[T any] struct{ *Kind }

// Declare starts a kind. Add its fields with [Required], [Optional] and [Defaulted], and then say how it is built.
func Declare[T any](name string, role Role, doc string) Declaration[T] {
	k := &Kind{Prefix: name, Role: role}
	k.Schema = dsl.Schema{Name: name, Doc: doc, Once: role == Setting}
	if role != Setting {
		k.named()
	}
	if role == Step || role == Goal {
		k.Attributes = append(k.Attributes, &dsl.Attribute{Name: "for_each", Type: "a map, or a list of names",
			Doc: "Makes one instance for each element, which the block reads as `each.key` and `each.value`. " +
				"A list may hold numbers, each keyed by its text."})
	}
	return Declaration[T]{k}
}

// Build says how to check a block and make its Go value, once every field is known and has its type. It must be
// quick: put slow work in a [Later]. Join the errors, so that all are reported at once.
func (d Declaration[T]) Build(build func(*Body) (T, error)) {
	d.build = func(b *Body) (any, error) { return build(b) }
}

// Check says what can still be checked of a block that cannot be built, because a field has failed or is not known
// yet. So one run reports a block's other mistakes too. It must read only the fields that are [Field.Ready].
func (d Declaration[T]) Check(check func(*Body) error) { d.check = check }

// Result declares something that the block gives. It hides an attribute of the same name. Return [Null] for a
// result that does not exist, such as a year never reached, and nil for one that does not apply to this block.
func (d Declaration[T]) Result(name, doc string, get func(*Context, T) (Value, error)) {
	d.Results = append(d.Results, Result{name, doc, func(c *Context, native any) (Value, error) {
		return get(c, native.(T))
	}})
}

// MoreResults declares results whose names depend on the block.
func (d Declaration[T]) MoreResults(doc string, get func(*Context, T) (Map, error)) {
	d.OpenResults = doc
	d.openResults = func(c *Context, native any) (Map, error) { return get(c, native.(T)) }
}

// Findings says what the summary of a run shows for each block. It is also the place to warn about the block's results.
func (d Declaration[T]) Findings(get func(*Context, T) ([]Finding, error)) {
	d.findings = func(c *Context, native any) ([]Finding, error) { return get(c, native.(T)) }
}

// Names lists the attributes, nested blocks and results that a reference can read from a block of this kind. It leaves
// out the open results.
func (k *Kind) Names() []string {
	names := slices.DeleteFunc(k.Schema.Names(), func(name string) bool { return name == "for_each" })
	for _, result := range k.Results {
		if !slices.Contains(names, result.Name) {
			names = append(names, result.Name)
		}
	}
	return names
}
