package inspect

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
)

// Unchecked lists the simulating blocks that a rehearsal could not build, because their inputs wait for slow work.
// Most of a plan's checks across blocks are made in building these.
func Unchecked(rehearsal *eval.Run) (addresses []string) {
	for _, node := range rehearsal.Plan().Nodes {
		if eval.TraitOf[trait.Diff](node.Kind).Simulates && !eval.Known(rehearsal.Value(node)) {
			addresses = append(addresses, node.Address)
		}
	}
	return addresses
}
