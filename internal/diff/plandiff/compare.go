package plandiff

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// An Action is what was done to a part of a plan.
type Action string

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

// A Depth says how far an edit reaches.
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
	Changes []Change
	// Wording is set if the edit is for readers alone.
	Wording bool
	Depth   Depth

	node  string
	apply func(*hclsyntax.Block) // on a copy of the old block; nil if the new node takes the old one's place
}

// Node gives the address of the node that the edit is in: in the new plan, unless it was removed.
func (e *Edit) Node() string { return e.node }

// Whole says what the edit does to a whole node: [Added], [Removed], [Renamed], or else [Changed].
func (e *Edit) Whole() Action {
	if c := e.Changes[0]; c.Address == e.node && c.Row == "" && c.Column == "" && c.Action != Reordered {
		return c.Action
	}
	return Changed
}

// A Comparison is how one plan became another.
type Comparison struct {
	// Edits follows the language's order of kinds, with removals last.
	Edits []*Edit
	// Renames gives the new address of each node that was renamed.
	Renames map[string]string

	old, new *eval.Run
	outlines map[string]*outline // the old plan under the new names
	renamed  *eval.Plan          // whose syntax they are made of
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
			c.whole(node, Change{Action: Renamed, Old: former, New: node.Address})
		} else {
			former = node.Address
		}
		if c.outlines[node.Address] == nil {
			c.whole(node, Change{Action: Added, New: outlineOf(node).summary()})
		} else {
			c.compareNodes(old.Plan().Node(former), node)
		}
	}
	for _, node := range inReadingOrder(old.Plan()) {
		if c.Renames[node.Address] == "" && new.Plan().Node(node.Address) == nil {
			c.whole(node, Change{Action: Removed, Old: outlineOf(node).summary()})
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

func (c *Comparison) whole(node *eval.Node, change Change) {
	change.Address = node.Address
	c.Edits = append(c.Edits,
		&Edit{Changes: []Change{change.at(node.Range)}, Wording: node.Kind.Role == eval.Overview, node: node.Address})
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
			edit.Wording, edit.Depth = true, Content // the order of a document is its content
		}
	}
	c.Edits = append(c.Edits, edits...)
}

func isSubstantial(e *Edit) bool { return !e.Wording }

// withTables joins a block's edits with the changes in its tables. They make one edit, since how a file is read
// cannot be changed apart from the file.
func withTables(edits []*Edit, address string, old, new map[string]*table) []*Edit {
	var cells, order []Change
	for _, key := range slices.Sorted(maps.Keys(new)) {
		if old[key] != nil {
			cells = append(cells, compareTables(address+key, old[key], new[key])...)
			order = append(order, compareColumnOrder(address+key, old[key], new[key])...)
		}
	}
	switch {
	case len(cells) > 0 || slices.ContainsFunc(edits, isSubstantial):
		return []*Edit{{Changes: slices.Concat(changesOf(edits), cells, order)}}
	case len(order) > 0:
		return append(edits, &Edit{Changes: order, Depth: Order})
	}
	return edits
}

// editOfForm stands for a difference that no closer comparison has found.
func editOfForm(node *eval.Node, old, new *outline) *Edit {
	change := Change{Action: Changed, Address: node.Address, Old: old.asWritten(), New: new.asWritten()}
	if change.Old == change.New {
		change.Old = "the old file's layout"
		change.New = "the new file's layout"
	}
	return &Edit{Changes: []Change{change.at(node.Range)}, Depth: Form}
}

func changesOf(edits []*Edit) (changes []Change) {
	for _, edit := range edits {
		changes = append(changes, edit.Changes...)
	}
	return changes
}

// compareBlocks compares the content of two blocks.
func compareBlocks(address string, old, new *outline) (edits []*Edit) {
	all := maps.Clone(old.attributes)
	maps.Copy(all, new.attributes)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if changes := compareAttributes(address, name, old, new); len(changes) > 0 {
			edits = append(edits,
				&Edit{Changes: changes, Wording: isWording(name), apply: func(block *hclsyntax.Block) {
					delete(block.Body.Attributes, name)
					if new.attributes[name] != nil {
						block.Body.Attributes[name] = new.syntax.Body.Attributes[name]
					}
				}})
		}
	}
	return append(edits, compareNested(address, old, new)...)
}

func compareAttributes(address, name string, old, new *outline) []Change {
	if name != "" && !(new.kind == "variable" && name == "default" || new.kind == "output" && name == "value") {
		address = Member(address, name)
	}
	before := old.attributes[name]
	after := new.attributes[name]
	fallback := new.fallback(name)
	switch {
	case fallback != "" && before == nil:
		return []Change{Change{Action: Changed, Address: address, Old: fallback, New: Spell(after)}.at(after.Range())}
	case fallback != "" && after == nil:
		return []Change{Change{
			Action: Changed, Address: address, Old: Spell(before), New: fallback,
		}.at(new.syntax.DefRange())}
	}
	return compareExpressions(address, before, after)
}

func compareNested(address string, old, new *outline) (edits []*Edit) {
	partners := pairNested(old.nested, new.nested)
	var reshaped []Change
	for j, after := range new.nested {
		i := partners[j]
		own := nestedAddress(address, new.nested, j)
		if i < 0 {
			reshaped = append(reshaped,
				Change{Action: Added, Address: own, New: after.summary()}.at(after.syntax.DefRange()))
			continue
		} else if old.nested[i].label != after.label {
			reshaped = append(reshaped,
				Change{Action: Renamed, Address: own, Old: nestedAddress(address, old.nested, i),
					New: own}.at(after.syntax.DefRange()))
		}
		for _, edit := range compareBlocks(own, old.nested[i], after) {
			apply := edit.apply
			edit.apply = func(block *hclsyntax.Block) { apply(block.Body.Blocks[i]) }
			edits = append(edits, edit)
		}
	}
	for i, before := range old.nested {
		if !slices.Contains(partners, i) {
			reshaped = append(reshaped,
				Change{
					Action: Removed, Address: nestedAddress(address, old.nested, i), Old: before.summary(),
				}.at(before.syntax.DefRange()))
		}
	}
	depth := Content
	if !slices.IsSorted(slices.DeleteFunc(partners, func(i int) bool { return i < 0 })) {
		if len(reshaped) == 0 && !slices.ContainsFunc(edits, func(e *Edit) bool { return e.Depth == Content }) {
			depth = Order
		}
		reshaped = append(reshaped, Change{Action: Reordered, Address: address}.at(new.syntax.DefRange()))
	}
	if len(reshaped) == 0 {
		return edits
	}
	// Blocks that come and go make sense only together with their neighbours.
	apply := func(block *hclsyntax.Block) { block.Body.Blocks = new.syntax.Body.Blocks }
	return []*Edit{{Changes: append(reshaped, changesOf(edits)...), Depth: depth, apply: apply}}
}

// pairNested gives, for each new block, the place of the old one that it is, or -1.
func pairNested(old, new []*outline) []int {
	contents := map[*outline]string{}
	for _, o := range slices.Concat(old, new) {
		contents[o] = o.content(true)
	}
	tests := []func(a, b *outline) bool{
		func(a, b *outline) bool { return a.label == b.label && contents[a] == contents[b] },
		func(a, b *outline) bool { return a.label == b.label },
		func(a, b *outline) bool { return contents[a] == contents[b] },
	}
	partners := slices.Repeat([]int{-1}, len(new))
	taken := make([]bool, len(old))
	for _, same := range tests {
		for j, b := range new {
			for i, a := range old {
				if partners[j] < 0 && !taken[i] && a.kind == b.kind && same(a, b) {
					partners[j], taken[i] = i, true
				}
			}
		}
	}
	return partners
}

// nestedAddress names a nested block by its label, or by its place if it has none and could be one of several.
func nestedAddress(parent string, siblings []*outline, i int) string {
	o, alike, place := siblings[i], 0, 0
	for k, sibling := range siblings {
		if sibling.kind == o.kind && sibling.label == o.label {
			alike++
			if k < i {
				place++
			}
		}
	}
	address := Member(parent, o.kind)
	switch {
	case o.kind == "content":
		return parent
	case o.kind == "dynamic":
		address = Member(parent, o.label)
	case o.label != "":
		address = Member(address, o.label)
	}
	if alike > 1 {
		address += "[" + strconv.Itoa(place) + "]"
	}
	return address
}
