// Package trait holds what the commands need to know of a kind of block. A kind states it in its own declaration, with
// [eval.SetTrait]. One that states nothing is taken to add no randomness of its own.
package trait

import "github.com/stockplan/stockplan/eval"

// An ErrorMethod says how the Monte Carlo error of a change in a block's results is found.
type ErrorMethod int

const (
	// FromInputs is for a block that draws nothing itself. It is evaluated again wherever its inputs are.
	FromInputs ErrorMethod = iota
	// ByHalves is for a block whose trajectories can be read in halves, without simulating each half.
	ByHalves
	// ByBatches is for a block that must be run again, on small batches of the trajectories.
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
	// ReadInYear is set if the findings "years" and "probability" are read off in the year of the finding "year".
	ReadInYear bool
	// Curves are drawn, old beside new, on a diff's page.
	Curves []Curve
}

// A Curve is a result by year. The curves that have one title share a figure.
type Curve struct {
	Title, Axis, Caption string
	// Expression has %s for the block's address. It gives a list of maps by year: a line, and perhaps a band's two
	// ends.
	Expression    string
	IsProbability bool
}

// Of gives a kind's traits.
func Of(k *eval.Kind) Diff { return eval.TraitOf[Diff](k) }

// An Ingredient is a kind whose blocks exist only for others to use. validate warns of one that nothing refers to.
type Ingredient bool
