package plandiff

import "slices"

// A pairing matches new things with old ones, such as rows or nested blocks, by their positions.
type pairing struct {
	partners []int  // for each new thing, the position of the old one, or -1
	taken    []bool // for each old thing
}

func newPairing(old, new int) pairing {
	return pairing{slices.Repeat([]int{-1}, new), make([]bool, old)}
}

// match gives each new thing that has no partner yet the first free old one that has the same key.
func (p pairing) match(oldKey, newKey func(position int) string) {
	// The old things of one key make a chain. Its links are positions plus one, so that 0 ends it.
	first := make(map[string]int, len(p.taken))
	next := make([]int, len(p.taken))
	for i, taken := range slices.Backward(p.taken) {
		if !taken {
			key := oldKey(i)
			next[i] = first[key]
			first[key] = i + 1
		}
	}
	for j, partner := range p.partners {
		if partner >= 0 {
			continue
		}
		key := newKey(j)
		if i := first[key] - 1; i >= 0 {
			p.partners[j] = i
			p.taken[i] = true
			first[key] = next[i]
		}
	}
}

// keepsOrder reports whether the things that have partners stand in the order of those.
func keepsOrder(partners []int) bool {
	return slices.IsSorted(slices.DeleteFunc(slices.Clone(partners), func(i int) bool { return i < 0 }))
}
