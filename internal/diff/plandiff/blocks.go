package plandiff

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// compareBlocks compares the content of two blocks.
func compareBlocks(address string, old, new *outline) (edits []*Edit) {
	all := maps.Clone(old.attributes)
	maps.Copy(all, new.attributes)
	formerly := renamedAttributes(old, new)
	for _, former := range formerly {
		delete(all, former)
	}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		changes := compareAttributes(address, name, old, new)
		if former, renamed := formerly[name]; renamed {
			change := Change{Action: Renamed, Address: Member(address, name), Old: Member(address, former)}
			change.New = change.Address
			changes = []Change{change.at(new.attributes[name].Range())}
		}
		if len(changes) == 0 {
			continue
		}
		apply := func(block *hclsyntax.Block) {
			delete(block.Body.Attributes, cmp.Or(formerly[name], name))
			if new.attributes[name] != nil {
				block.Body.Attributes[name] = new.syntax.Body.Attributes[name]
			}
		}
		edits = append(edits, &Edit{Changes: changes, Wording: isWording(name), apply: apply})
	}
	return append(edits, compareNested(address, old, new)...)
}

// renamedAttributes gives the old name of each attribute that has only a new name, in a block where the plan chooses
// the names, such as the steps of a procedure.
func renamedAttributes(old, new *outline) map[string]string {
	formerly := map[string]string{}
	if new.schema == nil || !new.schema.Open {
		return formerly
	}
	gone := slices.DeleteFunc(slices.Sorted(maps.Keys(old.attributes)), func(name string) bool {
		return new.attributes[name] != nil
	})
	for _, name := range slices.Sorted(maps.Keys(new.attributes)) {
		i := slices.IndexFunc(gone, func(former string) bool {
			return Spell(old.attributes[former]) == Spell(new.attributes[name])
		})
		if i >= 0 && old.attributes[name] == nil {
			formerly[name] = gone[i]
			gone = slices.Delete(gone, i, i+1)
		}
	}
	return formerly
}

func compareAttributes(address, name string, old, new *outline) []Change {
	if name != "" && !(new.kind == "variable" && name == "default" || new.kind == "output" && name == "value") {
		address = Member(address, name)
	}
	before := old.attributes[name]
	after := new.attributes[name]
	fallback := new.defaultOf(name)
	switch {
	case fallback != "" && before == nil:
		return []Change{Change{Action: Changed, Address: address, Old: fallback, New: Spell(after)}.at(after.Range())}
	case fallback != "" && after == nil:
		change := Change{Action: Changed, Address: address, Old: Spell(before), New: fallback}
		return []Change{change.at(new.syntax.DefRange())}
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
			added := Change{Action: Added, Address: own, New: after.summary()}
			reshaped = append(reshaped, added.at(after.syntax.DefRange()))
			continue
		}
		if old.nested[i].label != after.label {
			renamed := Change{Action: Renamed, Address: own, Old: nestedAddress(address, old.nested, i), New: own}
			reshaped = append(reshaped, renamed.at(after.syntax.DefRange()))
		}
		for _, edit := range compareBlocks(own, old.nested[i], after) {
			apply := edit.apply
			edit.apply = func(block *hclsyntax.Block) { apply(block.Body.Blocks[i]) }
			edits = append(edits, edit)
		}
	}
	for i, before := range old.nested {
		if !slices.Contains(partners, i) {
			removed := Change{Action: Removed, Address: nestedAddress(address, old.nested, i), Old: before.summary()}
			reshaped = append(reshaped, removed.at(before.syntax.DefRange()))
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
	// Once nested blocks are added, removed or moved, their positions differ, so all their changes make one edit.
	apply := func(block *hclsyntax.Block) { block.Body.Blocks = new.syntax.Body.Blocks }
	return []*Edit{{Changes: append(reshaped, changesOf(edits)...), Depth: depth, apply: apply}}
}

// pairNested gives, for each new block, the position of the matching old one, or -1. It tries the strictest test first.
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
					partners[j] = i
					taken[i] = true
				}
			}
		}
	}
	return partners
}

// nestedAddress names a nested block by its label, or by its place if it has none and could be one of several.
func nestedAddress(parent string, siblings []*outline, i int) string {
	o := siblings[i]
	var alike, place int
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
