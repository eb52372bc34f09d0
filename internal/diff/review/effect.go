package review

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/trait"
)

// An effect is a result that moved, appeared or disappeared.
type effect struct {
	path     []string // the block's address, and then the keys within its value
	address  string
	series   string     // the address with * for each year or position in a long series; empty outside one
	place    string     // the last such year or position
	old, new eval.Value // nil where there is none
	kind     string     // of its block
	traits   trait.Diff // of that kind
	// standardError is the Monte Carlo standard error of the difference, if estimated.
	standardError float64
	estimated     bool
	// answers are those of both plans' searches, which are never rounded.
	answers []float64
}

// longSeries is the length from which years or positions are summarised.
const longSeries = 7

// moved lists the results that differ.
func moved(old, new *results) (effects []effect) {
	answers := display.Answers(slices.Concat(old.Findings, new.Findings))
	var descend func(e effect, pattern string)
	descend = func(e effect, pattern string) {
		before, oldIsList := display.Members(e.old)
		after, newIsList := display.Members(e.new)
		if e.old == nil && len(e.path) == 1 && len(new.order[e.path[0]]) > 0 {
			before, oldIsList = eval.Map{}, false // a new block's findings are worth reading one by one
		}
		if before == nil || after == nil || oldIsList != newIsList {
			if !plandiff.Same(e.old, e.new) {
				effects = append(effects, e)
			}
			return
		}
		keys := keysOf(before, after)
		if len(e.path) == 1 {
			order := slices.Concat(new.order[e.path[0]], old.order[e.path[0]])
			slices.SortStableFunc(keys, func(a, b string) int {
				return slices.Index(order, a) - slices.Index(order, b)
			})
		}
		long := len(keys) >= longSeries && !slices.ContainsFunc(keys, func(key string) bool {
			return !plandiff.IsWhole(key)
		})
		for _, key := range keys {
			part := effect{
				path: append(slices.Clip(e.path), key), address: partOf(e, key), place: e.place,
				kind: e.kind, traits: e.traits, old: before[key], new: after[key], answers: answers,
			}
			own := plandiff.Part(pattern, key)
			if long {
				own = pattern + "[*]"
				part.place = key
			}
			if part.place != "" {
				part.series = own
			}
			descend(part, own)
		}
	}
	gone := slices.DeleteFunc(slices.Clone(old.blocks), func(root string) bool { return new.values[root] != nil })
	kindOf := func(root string) *eval.Kind { return cmp.Or(new.nodes[root], old.nodes[root]).Kind }
	// A check that was removed is among the first things that a reviewer must see.
	rank := func(root string) int { return slices.Index([]string{"output", "check"}, kindOf(root).Name) }
	roots := slices.Concat(new.blocks, gone)
	slices.SortStableFunc(roots, func(a, b string) int { return rank(b) - rank(a) })
	for _, root := range roots {
		whole := effect{path: []string{root}, address: root, old: old.values[root], new: new.values[root]}
		whole.kind = kindOf(root).Name
		whole.answers = answers
		whole.traits = trait.Of(kindOf(root))
		descend(whole, root)
	}
	return effects
}

// partOf gives a member's address. The name of a finding may itself be a path, such as exact.fmsy.
func partOf(e effect, key string) string {
	if len(e.path) == 1 && e.kind != "output" {
		return e.address + "." + key
	}
	return plandiff.Part(e.address, key)
}

// keysOf lists the keys that either map has, in natural order.
func keysOf(a, b eval.Map) []string {
	all := maps.Clone(a)
	maps.Copy(all, b)
	return slices.SortedFunc(maps.Keys(all), text.CompareNatural)
}

func (e effect) isCheck() bool { return e.kind == "check" }

// isNumeric reports whether the effect has a [effect.difference].
func (e effect) isNumeric() bool {
	_, ok := e.difference()
	return ok
}

// difference gives new − old, if both are numbers and it does not overflow.
func (e effect) difference() (float64, bool) {
	old, wasNumber := e.old.(eval.Number)
	new, isNumber := e.new.(eval.Number)
	return new.X - old.X, wasNumber && isNumber && !math.IsInf(new.X-old.X, 0)
}
