package plandiff

import (
	"crypto/sha256"
	"fmt"
	"hash"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// A Fingerprint is the hashes of one node, with the data that it has read. Lock files hold these.
type Fingerprint struct {
	// Content differs between two nodes that have an edit of that [Depth].
	Content string
	// Form takes in all else that a result could depend on: the order of nested blocks, the defaults that are written
	// out, and the [eval.Fingerprint] of the data, under which work is shared. It is empty for a local.
	Form string
	// Format1 is Content less the plus signs of ages, as lock files of format 1 have it.
	Format1 string
}

// Inputs lists the nodes that can affect a result: all but the [eval.Overview] blocks, such as reports.
func Inputs(plan *eval.Plan) []*eval.Node {
	nodes := append([]*eval.Node{}, plan.Nodes...)
	return slices.DeleteFunc(nodes, func(node *eval.Node) bool { return node.Kind.Role == eval.Overview })
}

// Fingerprints gives, by address, those of the [Inputs] that a run has evaluated. It may be a rehearsal.
func Fingerprints(run *eval.Run) map[string]Fingerprint {
	all := map[string]Fingerprint{}
	for _, node := range Inputs(run.Plan()) {
		if run.Value(node) != nil {
			all[node.Address] = fingerprintOf(outlineOf(node), tablesOf(run, node))
		}
	}
	return all
}

func fingerprintOf(o *outline, tables map[string]*table) Fingerprint {
	keys := slices.Sorted(maps.Keys(tables))
	digest := sha256.New()
	fmt.Fprintln(digest, o.content(false))
	for _, key := range keys {
		fmt.Fprintln(digest, key)
		tables[key].writeCells(digest)
	}
	format1 := shortHash(digest)
	for i, key := range keys {
		fmt.Fprintln(digest, i)
		tables[key].writeSigns(digest)
	}
	return Fingerprint{Content: shortHash(digest), Form: formOf(o, tables), Format1: format1}
}

func formOf(o *outline, tables map[string]*table) string {
	if o.syntax == nil {
		return ""
	}
	digest := sha256.New()
	fmt.Fprintln(digest, o.asWritten())
	for _, key := range slices.Sorted(maps.Keys(tables)) {
		fmt.Fprintln(digest, key, eval.Fingerprint(tables[key].columns))
	}
	return shortHash(digest)
}

func shortHash(digest hash.Hash) string { return fmt.Sprintf("%x", digest.Sum(nil)[:8]) }
