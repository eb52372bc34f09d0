package review

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib"
)

// results is all that a run reports: its checks, its outputs and its blocks' findings, in that order.
type results struct {
	stdlib.Results
	run     *eval.Run
	renames map[string]string
	roots   []string // the blocks' addresses, after renaming
	values  eval.Map
	nodes   map[string]*eval.Node
	order   map[string][]string // of each block's findings
}

func resultsOf(run *eval.Run, renames map[string]string) *results {
	r := &results{Results: stdlib.ResultsOf(run), run: run, renames: renames, values: eval.Map{},
		nodes: map[string]*eval.Node{}, order: map[string][]string{}}
	for _, block := range run.Instances("check") {
		if check, ok := eval.Native[stdlib.Check](block); ok {
			r.add(block, eval.Bool(check.Passed))
		}
	}
	for _, block := range run.Instances("output") {
		if v, ok := r.Outputs[block.Name()]; ok {
			r.add(block, v)
		}
	}
	for _, row := range r.Findings {
		findings := eval.Map{}
		address := r.address(row.Block)
		for _, finding := range row.Findings {
			findings[finding.Name] = finding.Value
			r.order[address] = append(r.order[address], finding.Name)
		}
		r.add(row.Block, findings)
	}
	return r
}

// address gives a block's address in the new plan.
func (r *results) address(block *eval.Instance) string {
	return cmp.Or(r.renames[block.Node.Address], block.Node.Address) +
		strings.TrimPrefix(block.Address, block.Node.Address)
}

func (r *results) add(block *eval.Instance, v eval.Value) {
	address := r.address(block)
	r.roots, r.values[address], r.nodes[address] = append(r.roots, address), v, block.Node
}

// at gives the value at the end of a path, or nil.
func (r *results) at(path []string) eval.Value {
	var v eval.Value = r.values
	for _, key := range path {
		switch parent := v.(type) {
		case eval.Map:
			v = parent[key]
		case eval.List:
			if i, err := strconv.Atoi(key); err == nil && i >= 0 && i < len(parent) {
				v = parent[i]
				continue
			}
			return nil
		default:
			return nil
		}
	}
	return v
}

// An effect is a result that moved, appeared or went.
type effect struct {
	path     []string
	address  string
	series   string     // the address with * for each year or position in a long series; empty outside one
	place    string     // the last such year or position
	old, new eval.Value // nil where there is none
	kind     string     // of its block
	traits   trait.Diff // of that kind
	// err is the Monte Carlo standard error of the difference, if estimated.
	err       float64
	estimated bool
}

// longSeries is the length from which years or positions are summarised.
const longSeries = 7

// moved lists the results that differ.
func moved(old, new *results) (effects []effect) {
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
			part := effect{path: append(slices.Clip(e.path), key), address: partOf(e, key), kind: e.kind,
				traits: e.traits, place: e.place, old: before[key], new: after[key]}
			own := plandiff.Part(pattern, key)
			if long {
				own, part.place = pattern+"[*]", key
			}
			if part.place != "" {
				part.series = own
			}
			descend(part, own)
		}
	}
	gone := slices.DeleteFunc(slices.Clone(old.roots), func(root string) bool { return new.values[root] != nil })
	kindOf := func(root string) *eval.Kind { return cmp.Or(new.nodes[root], old.nodes[root]).Kind }
	// A check that was removed is among the first things that a reviewer must see.
	rank := func(root string) int { return slices.Index([]string{"output", "check"}, kindOf(root).Name) }
	roots := slices.Concat(new.roots, gone)
	slices.SortStableFunc(roots, func(a, b string) int { return rank(b) - rank(a) })
	for _, root := range roots {
		whole := effect{path: []string{root}, address: root, old: old.values[root], new: new.values[root]}
		whole.kind = kindOf(root).Name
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

func keysOf(a, b eval.Map) []string {
	all := maps.Clone(a)
	maps.Copy(all, b)
	return slices.SortedFunc(maps.Keys(all), text.CompareNatural)
}

func (e effect) isCheck() bool { return e.kind == "check" }

// difference gives new less old, if both are numbers and it does not overflow.
func (e effect) difference() (float64, bool) {
	old, wasNumber := e.old.(eval.Number)
	new, isNumber := e.new.(eval.Number)
	return new.X - old.X, wasNumber && isNumber && !math.IsInf(new.X-old.X, 0)
}
