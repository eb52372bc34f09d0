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
		edits = append(edits, &Edit{changes: changes, Wording: isWording(name), apply: apply})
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
	gone := old.namesNotIn(new)
	added := new.namesNotIn(old)
	p := newPairing(len(gone), len(added))
	p.match(func(i int) string { return Spell(old.attributes[gone[i]]) },
		func(j int) string { return Spell(new.attributes[added[j]]) })
	for j, i := range p.partners {
		if i >= 0 {
			formerly[added[j]] = gone[i]
		}
	}
	return formerly
}

func (o *outline) namesNotIn(other *outline) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(o.attributes)), func(name string) bool {
		return other.attributes[name] != nil
	})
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
	p := pairNested(old.nested, new.nested)
	oldAddresses := nestedAddresses(address, old.nested)
	newAddresses := nestedAddresses(address, new.nested)
	var reshaped []Change
	for j, after := range new.nested {
		i := p.partners[j]
		own := newAddresses[j]
		if i < 0 {
			added := Change{Action: Added, Address: own, New: after.summary()}
			reshaped = append(reshaped, added.at(after.syntax.DefRange()))
			continue
		}
		if old.nested[i].label != after.label {
			renamed := Change{Action: Renamed, Address: own, Old: oldAddresses[i], New: own}
			reshaped = append(reshaped, renamed.at(after.syntax.DefRange()))
		}
		for _, edit := range compareBlocks(own, old.nested[i], after) {
			apply := edit.apply
			edit.apply = func(block *hclsyntax.Block) { apply(block.Body.Blocks[i]) }
			edits = append(edits, edit)
		}
	}
	for i, before := range old.nested {
		if !p.taken[i] {
			removed := Change{Action: Removed, Address: oldAddresses[i], Old: before.summary()}
			reshaped = append(reshaped, removed.at(before.syntax.DefRange()))
		}
	}
	depth := Content
	if !keepsOrder(p.partners) {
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
	return []*Edit{{changes: append(reshaped, changesOf(edits)...), Depth: depth, apply: apply}}
}

// pairNested matches new blocks with old ones of their kind. It tries the strictest test first.
func pairNested(old, new []*outline) pairing {
	contents := map[*outline]string{}
	for _, o := range slices.Concat(old, new) {
		contents[o] = o.content(true)
	}
	p := newPairing(len(old), len(new))
	for _, key := range []func(*outline) string{
		func(o *outline) string { return o.heading() + "\n" + contents[o] },
		(*outline).heading,
		func(o *outline) string { return o.kind + "\n" + contents[o] },
	} {
		p.match(func(i int) string { return key(old[i]) }, func(j int) string { return key(new[j]) })
	}
	return p
}

// nestedAddresses names nested blocks by their labels, or by their places where several have the same heading.
func nestedAddresses(parent string, siblings []*outline) (addresses []string) {
	alike := map[string]int{}
	for _, o := range siblings {
		alike[o.heading()]++
	}
	place := map[string]int{}
	for _, o := range siblings {
		address := Member(parent, o.kind)
		switch {
		case o.kind == "content":
			address = parent
		case o.kind == "dynamic":
			address = Member(parent, o.label)
		case o.label != "":
			address = Member(address, o.label)
		}
		if alike[o.heading()] > 1 && o.kind != "content" {
			address += "[" + strconv.Itoa(place[o.heading()]) + "]"
		}
		place[o.heading()]++
		addresses = append(addresses, address)
	}
	return addresses
}
