package review

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
)

// traceEffects follows each result that moved back to the edits that can have moved it. It gives the edits to list, and
// the blocks whose results moved with no edit to explain it. An edit of order is listed only if a result that depends
// on it moved. An edit of form is listed only if that result has no other cause.
func (r *Review) traceEffects() (listed []*plandiff.Edit, unexplained []string) {
	isCause := map[*plandiff.Edit]bool{}
	for _, address := range r.movedNodes() {
		causes := r.editsUpstreamOf(address)
		deeper := slices.DeleteFunc(slices.Clone(causes), isOfForm)
		if slices.ContainsFunc(deeper, canMoveNumbers) {
			causes = deeper
		}
		if len(causes) == 0 {
			unexplained = append(unexplained, address)
		}
		for _, edit := range causes {
			isCause[edit] = true
		}
	}
	for _, edit := range r.comparison.Edits {
		if edit.Depth == plandiff.Content || isCause[edit] || edit.Depth == plandiff.Order && !r.compared() {
			listed = append(listed, edit)
		}
	}
	return listed, unexplained
}

func isOfForm(edit *plandiff.Edit) bool { return edit.Depth == plandiff.Form }

func canMoveNumbers(edit *plandiff.Edit) bool { return !edit.Wording }

// movedNodes gives the addresses of the nodes that have an effect, each once.
func (r *Review) movedNodes() (addresses []string) {
	if !r.compared() {
		return nil
	}
	for _, e := range r.effects {
		address := r.nodeAddress(e.path[0])
		if !slices.Contains(addresses, address) {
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

// editsUpstreamOf lists the edits of a node and of all that it depends on, in either plan.
func (r *Review) editsUpstreamOf(address string) []*plandiff.Edit {
	above := map[string]bool{}
	if node := r.New.Plan.Node(address); node != nil {
		for _, input := range r.New.Plan.Upstream(node) {
			above[input.Address] = true
		}
	}
	if i := slices.IndexFunc(r.Old.Plan.Nodes, func(n *eval.Node) bool { return r.newName(n) == address }); i >= 0 {
		for _, input := range r.Old.Plan.Upstream(r.Old.Plan.Nodes[i]) {
			above[r.newName(input)] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(r.comparison.Edits), func(edit *plandiff.Edit) bool {
		return !above[edit.Node()]
	})
}
