// Package trait holds what the commands need to know of a kind of block. A kind states it in its own declaration, with
// [eval.SetTrait]. A kind that states nothing is taken to draw no random numbers of its own.
package trait

import "github.com/stockplan/stockplan/eval"

// An ErrorMethod says how the Monte Carlo error of a change in a block's results is found.
type ErrorMethod int

const (
	// FromInputs is for a block that draws nothing itself. It is evaluated again wherever its inputs are.
	FromInputs ErrorMethod = iota
	// ByHalves is for a block whose results can also be computed from each half of its trajectories, without
	// simulating again. The difference between the halves gives the error.
	ByHalves
	// ByBatches is for a block that must be run again on small batches of the trajectories. Their spread gives the
	// error.
	ByBatches
	// HeldSearch is for a search, which is too costly to repeat. Its answer is taken as given.
	HeldSearch
	// HeldFit is for a fit or a posterior, which does not use the plan's trajectories. It is not repeated either.
	HeldFit
)

// Diff is how a diff treats the blocks of one kind.
type Diff struct {
	Error ErrorMethod
	// Simulates is set if the block projects a stock through the years.
	Simulates bool
	// MinorFindings are left out of a diff's summary, because they repeat another result or move with any change.
	MinorFindings []string
	// ReadInYear is set if the findings "years" and "probability" belong to the year in the finding "year", and so
	// change whenever that year does.
	ReadInYear bool
	// HasCells is set if the findings are a decision table: "value" by option, model and objective, "mean" by option
	// and objective, and "passes" by option. Each cell that moved is listed, and so is each option that now fails.
	HasCells bool
	// Curves are drawn, old beside new, on a diff's page.
	Curves []Curve
}

// A Curve is a result by year. The curves that have one title share a figure.
type Curve struct {
	Title, Axis, Caption string
	// Expression is HCL, with %s for the block's address. It gives a list of maps by year: the line, and optionally
	// the lower and upper ends of a band.
	Expression    string
	IsProbability bool
}

// Of gives how a diff treats a kind.
func Of(k *eval.Kind) Diff { return eval.TraitOf[Diff](k) }

// Ingredient is true for a kind whose blocks exist only for other blocks to use. The command validate warns of such a
// block that nothing refers to.
type Ingredient bool

// Answer names the result, and the finding, in which a kind gives the edge of a condition. That number is shown with
// all its digits, since the condition may fail at a rounded one.
type Answer string

// Bindings are the names that a kind gives a meaning in its expressions, for editors to complete and explain.
type Bindings map[string]Binding

// A Binding says what one such name stands for. It has one of Kind, Block and Members.
type Binding struct {
	Doc string
	// In is the nested block in which the name has its meaning. It is empty if that is the whole block.
	In string

	Kind    *eval.Kind         // it is a block of this kind
	Block   string             // its members are the attributes of this nested block
	Members map[string]Binding // its members, whose own members are named after the plan's blocks of their Kind
}
