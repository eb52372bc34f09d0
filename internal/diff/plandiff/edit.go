package plandiff

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// An Action is what was done to a part of a plan.
type Action string

// The actions, as the JSON of a diff spells them.
const (
	Changed   Action = "changed"
	Added     Action = "added"
	Removed   Action = "removed"
	Renamed   Action = "renamed"
	Reordered Action = "reordered"
)

// A Change is one difference between two plans.
type Change struct {
	Action  Action `json:"action"`
	Address string `json:"address"`          // in the new plan, unless it was removed
	Row     string `json:"row,omitempty"`    // of a table, such as "year 2019"
	Column  string `json:"column,omitempty"` // likewise
	Old     string `json:"old,omitempty"`    // as a plan would spell it; for a rename, the address
	New     string `json:"new,omitempty"`
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
}

func (c Change) at(place hcl.Range) Change {
	c.File, c.Line = place.Filename, place.Start.Line
	return c
}

// A Depth is the sort of difference that an edit makes, from the most to the least likely to move a result.
type Depth int

const (
	// Content is a change to what the plan or its data say.
	Content Depth = iota
	// Order is a change to the order of nested blocks or of columns alone. Few plans' results depend on that.
	Order
	// Form is any other difference in a node's [Fingerprint], such as a default that is now written out.
	Form
)

// An Edit is changes that are made together: those of one attribute, one table or one block.
type Edit struct {
	// Wording is set if the edit changes only text for readers, such as a description or a report.
	Wording bool
	Depth   Depth

	changes []Change // of the plan's text
	tables  []*tableChanges
	node    string
	apply   func(*hclsyntax.Block) // edits a copy of the old block; nil if the new node replaces it whole
}

// Changes lists all the changes. For a large table they take far more memory than the table does.
func (e *Edit) Changes() []Change {
	all := slices.Clone(e.changes)
	for _, t := range e.tables {
		all = slices.AppendSeq(all, t.cells)
	}
	for _, t := range e.tables {
		all = append(all, t.order...)
	}
	return all
}

// Brief counts the changes, with one for each column of a table in which many numbers changed, in place of its cells.
// It gives the first of them, which are at least 50 if there are so many.
func (e *Edit) Brief() (first []Change, count int) {
	var brief excerpt
	brief.add(e.changes...)
	for _, t := range e.tables {
		brief.join(t.brief)
	}
	for _, t := range e.tables {
		brief.add(t.order...)
	}
	return brief.first, brief.count
}

// Node gives the address of the node that the edit is in: in the new plan, unless it was removed.
func (e *Edit) Node() string { return e.node }

// Whole says what the edit does to a whole node: [Added], [Removed], [Renamed], or else [Changed].
func (e *Edit) Whole() Action {
	if len(e.changes) == 0 {
		return Changed
	}
	if c := e.changes[0]; c.Address == e.node && c.Row == "" && c.Column == "" && c.Action != Reordered {
		return c.Action
	}
	return Changed
}
