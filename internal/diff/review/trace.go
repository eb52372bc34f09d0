package review

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/list"
)

// traceEffects follows each result that moved back to the edits that can have moved it. It gives the edits to list, and
// the blocks whose results moved with no edit to explain it. An edit of order is listed only if a result that depends
// on it moved. An edit of form is listed only if that result has no other cause.
func (r *Review) traceEffects() (listed []*plandiff.Edit, unexplained []string) {
	moved := r.movedNodes()
	belowEdit := r.belowEdits(func(*plandiff.Edit) bool { return true })
	belowDeepEdit := r.belowEdits(func(edit *plandiff.Edit) bool {
		return edit.Depth != plandiff.Form && !edit.Wording
	})
	var withoutDeepCause []string
	for _, address := range moved {
		if !belowEdit[address] {
			unexplained = append(unexplained, address)
		}
		if !belowDeepEdit[address] {
			withoutDeepCause = append(withoutDeepCause, address)
		}
	}
	aboveMoved := r.above(moved)
	aboveWithoutDeepCause := r.above(withoutDeepCause)
	for _, edit := range r.comparison.Edits {
		if edit.Depth == plandiff.Content ||
			edit.Depth == plandiff.Order && (aboveMoved[edit.Node()] || !r.compared()) ||
			edit.Depth == plandiff.Form && aboveWithoutDeepCause[edit.Node()] {
			listed = append(listed, edit)
		}
	}
	return listed, unexplained
}

// movedNodes gives the addresses of the nodes that have an effect, each once.
func (r *Review) movedNodes() (addresses []string) {
	if !r.compared() {
		return nil
	}
	seen := map[string]bool{}
	for _, e := range r.effects {
		address := r.nodeAddress(e.path[0])
		if !seen[address] {
			seen[address] = true
			addresses = append(addresses, address)
		}
	}
	return addresses
}

// nodeAddress gives the address, under its new name, of the node that an instance belongs to.
func (r *Review) nodeAddress(instance string) string {
	if node := r.New.results.nodes[instance]; node != nil {
		return node.Address
	}
	return r.newName(r.Old.results.nodes[instance])
}

func (r *Review) newName(old *eval.Node) string {
	return cmp.Or(r.comparison.Renames[old.Address], old.Address)
}

// A namedPlan is a plan, and the address that each of its nodes has in the new plan.
type namedPlan struct {
	*eval.Plan
	name func(*eval.Node) string
}

func (r *Review) bothPlans() []namedPlan {
	return []namedPlan{{r.Old.Plan, r.newName}, {r.New.Plan, func(node *eval.Node) string { return node.Address }}}
}

// belowEdits marks the nodes that have an edit which passes a test, and all that depend on those in either plan.
func (r *Review) belowEdits(test func(*plandiff.Edit) bool) map[string]bool {
	edited := map[string]bool{}
	for _, edit := range r.comparison.Edits {
		edited[edit.Node()] = edited[edit.Node()] || test(edit)
	}
	below := map[string]bool{}
	for _, plan := range r.bothPlans() {
		for node := range dependingOn(plan.Plan, func(node *eval.Node) bool { return edited[plan.name(node)] }) {
			below[plan.name(node)] = true
		}
	}
	return below
}

// above marks some nodes, and all that they depend on in either plan.
func (r *Review) above(addresses []string) map[string]bool {
	given := list.Set(addresses)
	above := map[string]bool{}
	for _, plan := range r.bothPlans() {
		nodes := slices.DeleteFunc(slices.Clone(plan.Nodes), func(n *eval.Node) bool { return !given[plan.name(n)] })
		for _, node := range plan.Upstream(nodes...) {
			above[plan.name(node)] = true
		}
	}
	return above
}

// dependingOn gives the set of the nodes that pass a test, and of all that depend on those.
func dependingOn(plan *eval.Plan, test func(*eval.Node) bool) map[*eval.Node]bool {
	found := map[*eval.Node]bool{}
	settingsFound := false // every node after the settings depends on them
	for _, node := range plan.Nodes {
		if settingsFound || test(node) || slices.ContainsFunc(node.Links, func(l eval.Link) bool {
			return found[l.To]
		}) {
			found[node] = true
			settingsFound = settingsFound || node.Kind.Role == eval.Setting
		}
	}
	return found
}
