package plandiff

import (
	"cmp"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A Comparison is how one plan became another.
type Comparison struct {
	// Edits follows the language's order of kinds, with removals last.
	Edits []*Edit
	// Renames gives the new address of each node that was renamed.
	Renames map[string]string

	old, new *eval.Run
	outlines map[string]*outline // the old plan under the new names
	renamed  *eval.Plan          // the copy of the old plan whose syntax the outlines use
}

// Compare finds the edits between two plans. The runs may be rehearsals, and may have failed: they supply the data.
func Compare(old, new *eval.Run) *Comparison {
	c := &Comparison{old: old, new: new, Renames: map[string]string{}}
	c.findRenames()
	formerly := map[string]string{}
	for from, to := range c.Renames {
		formerly[to] = from
	}
	for _, node := range inReadingOrder(new.Plan()) {
		former, renamed := formerly[node.Address]
		if renamed {
			c.addWholeEdit(node, Change{Action: Renamed, Old: former, New: node.Address})
		} else {
			former = node.Address
		}
		if c.outlines[node.Address] == nil {
			c.addWholeEdit(node, Change{Action: Added, New: outlineOf(node).summary()})
		} else {
			c.compareNodes(old.Plan().Node(former), node)
		}
	}
	for _, node := range inReadingOrder(old.Plan()) {
		if c.Renames[node.Address] == "" && new.Plan().Node(node.Address) == nil {
			c.addWholeEdit(node, Change{Action: Removed, Old: outlineOf(node).summary()})
		}
	}
	return c
}

func inReadingOrder(plan *eval.Plan) []*eval.Node {
	kinds := plan.Language().Kinds
	return slices.SortedFunc(slices.Values(plan.Nodes), func(a, b *eval.Node) int {
		return cmp.Or(slices.Index(kinds, a.Kind)-slices.Index(kinds, b.Kind), text.CompareNatural(a.Label, b.Label))
	})
}

// addWholeEdit records that a whole node was added, removed or renamed.
func (c *Comparison) addWholeEdit(node *eval.Node, change Change) {
	change.Address = node.Address
	c.Edits = append(c.Edits, &Edit{
		changes: []Change{change.at(node.Range)},
		Wording: node.Kind.Role == eval.Overview,
		node:    node.Address,
	})
}

func (c *Comparison) compareNodes(old, new *eval.Node) {
	before := c.outlines[new.Address]
	after := outlineOf(new)
	edits := compareBlocks(new.Address, before, after)
	oldTables := tablesOf(c.old, old)
	newTables := tablesOf(c.new, new)
	if len(oldTables)+len(newTables) > 0 {
		edits = withTables(edits, new.Address, oldTables, newTables)
	}
	if !slices.ContainsFunc(edits, isSubstantial) && formOf(before, oldTables) != formOf(after, newTables) {
		edits = append(edits, editOfForm(new, before, after))
	}
	for _, edit := range edits {
		edit.node = new.Address
		if new.Block == nil {
			edit.apply = nil
		}
		if new.Kind.Role == eval.Overview && edit.Depth != Form {
			edit.Wording = true
			edit.Depth = Content // in a report, the order of the parts matters
		}
	}
	c.Edits = append(c.Edits, edits...)
}

func isSubstantial(e *Edit) bool { return !e.Wording }

// withTables joins a block's edits with the changes in its tables. They make one edit, since how a file is read
// cannot be changed apart from the file.
func withTables(edits []*Edit, address string, old, new map[string]*table) []*Edit {
	var tables []*tableChanges
	var order []Change
	cells := 0
	for _, key := range slices.Sorted(maps.Keys(new)) {
		if old[key] != nil {
			t := compareTables(address+key, old[key], new[key])
			tables = append(tables, t)
			order = append(order, t.order...)
			cells += t.brief.count
		}
	}
	switch {
	case cells > 0 || slices.ContainsFunc(edits, isSubstantial):
		return []*Edit{{changes: changesOf(edits), tables: tables}}
	case len(order) > 0:
		return append(edits, &Edit{changes: order, Depth: Order})
	}
	return edits
}

// editOfForm is the edit for a node whose fingerprint differs, though its content and order are the same.
func editOfForm(node *eval.Node, old, new *outline) *Edit {
	change := Change{Action: Changed, Address: node.Address, Old: old.asWritten(), New: new.asWritten()}
	if change.Old == change.New {
		change.Old = "the old file's layout"
		change.New = "the new file's layout"
	}
	return &Edit{changes: []Change{change.at(node.Range)}, Depth: Form}
}

func changesOf(edits []*Edit) (changes []Change) {
	for _, edit := range edits {
		changes = append(changes, edit.Changes()...)
	}
	return changes
}
