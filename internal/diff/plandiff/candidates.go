package plandiff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
)

// mostCandidates is how many old nodes a new one is compared with. They are those that share its rarest features.
const mostCandidates = 100

// A candidate is a node that only the old plan has, and that may have been renamed.
type candidate struct {
	likeness
	node       *eval.Node
	place      int // in the plan's order, which decides between equals
	taken      bool
	lastSearch int  // the number of the last search that found it
	outdated   bool // a node that it refers to was renamed after its likeness was found
}

// candidates are kept by their features, so that the work of finding all renames is in proportion to their number.
type candidates struct {
	describe  func(*eval.Node) likeness
	byFeature map[feature][]*candidate
	readers   map[*eval.Node][]*candidate // by the old node that they refer to
	outdated  map[string][]*candidate     // by the new address of the node that they refer to
	searches  int
}

// A feature is some of the content of a node, some of its users, or both.
type feature struct{ kind, lines, users string }

func (l likeness) features() []feature {
	lines := strings.Join(l.lines, "\n")
	users := strings.Join(l.users, "\n")
	all := []feature{{l.kind, lines, users}, {l.kind, lines, ""}}
	if len(l.users) > 1 {
		all = append(all, feature{l.kind, "", users})
	}
	for _, line := range l.lines {
		all = append(all, feature{l.kind, line, ""})
	}
	for _, user := range l.users {
		all = append(all, feature{l.kind, "", user})
	}
	return all
}

func newCandidates(nodes []*eval.Node, describe func(*eval.Node) likeness) *candidates {
	all := &candidates{
		describe: describe, byFeature: map[feature][]*candidate{},
		readers: map[*eval.Node][]*candidate{}, outdated: map[string][]*candidate{},
	}
	for place, node := range nodes {
		c := &candidate{node: node, place: place}
		all.file(c)
		for _, link := range node.Links {
			all.readers[link.To] = append(all.readers[link.To], c)
		}
	}
	return all
}

// file puts a candidate under those of its present features that it is not under yet.
func (all *candidates) file(c *candidate) {
	filed := map[feature]bool{}
	for _, f := range c.features() {
		filed[f] = true
	}
	c.likeness = all.describe(c.node)
	c.outdated = false
	for _, f := range c.features() {
		if !filed[f] {
			filed[f] = true
			all.byFeature[f] = append(all.byFeature[f], c)
		}
	}
}

// takeBest gives the old node that a new one fits best, or nil. The caller must then rename it.
func (all *candidates) takeBest(node *eval.Node, l likeness, enough float64) *eval.Node {
	all.updateFor(node)
	var best *candidate
	most := 0.0
	for _, c := range all.nearest(l) {
		if score := c.score(l, enough); score > most {
			best, most = c, score
		}
	}
	if best == nil {
		return nil
	}
	best.taken = true
	for _, reader := range all.readers[best.node] {
		reader.outdated = true
	}
	all.outdated[node.Address] = all.readers[best.node]
	return best.node
}

// updateFor spells again the candidates that refer to the same renamed nodes as a new node does. One that has far more
// references, such as the total of thousands of locals, is left for a node of its own size.
func (all *candidates) updateFor(node *eval.Node) {
	for _, link := range node.Links {
		var left []*candidate
		for _, c := range all.outdated[link.To.Address] {
			switch {
			case c.taken || !c.outdated:
			case len(c.node.Links) > mostCandidates+2*len(node.Links):
				left = append(left, c)
			default:
				all.file(c)
			}
		}
		all.outdated[link.To.Address] = left
	}
}

// nearest gives the free candidates that share the rarest features of a likeness, in the plan's order.
func (all *candidates) nearest(l likeness) (found []*candidate) {
	all.searches++
	features := l.features()
	// The first feature is the whole likeness, and no candidate fits better than one that has it.
	slices.SortStableFunc(features[1:], func(a, b feature) int { return len(all.byFeature[a]) - len(all.byFeature[b]) })
	for _, f := range features {
		if len(found) == mostCandidates {
			break
		}
		for _, c := range all.firstFree(f) {
			if len(found) < mostCandidates && c.lastSearch != all.searches {
				c.lastSearch = all.searches
				found = append(found, c)
			}
		}
	}
	slices.SortFunc(found, func(a, b *candidate) int { return cmp.Compare(a.place, b.place) })
	return found
}

// firstFree gives up to mostCandidates of the free candidates that have a feature. It drops the taken ones that it
// meets.
func (all *candidates) firstFree(f feature) (free []*candidate) {
	list := all.byFeature[f]
	seen := 0
	for ; seen < len(list) && len(free) < mostCandidates; seen++ {
		if !list[seen].taken {
			free = append(free, list[seen])
		}
	}
	if len(free) < seen {
		all.byFeature[f] = list[seen-len(free):]
		copy(all.byFeature[f], free)
	}
	return free
}
