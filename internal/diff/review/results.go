package review

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib"
)

// results is all that a run reports: its checks, its outputs and its blocks' findings, in that order.
type results struct {
	stdlib.Results
	run     *eval.Run
	renames map[string]string // the new address of each renamed node
	blocks  []string          // the blocks' addresses, after renaming; these key the maps below
	values  eval.Map
	nodes   map[string]*eval.Node
	order   map[string][]string // the names of each block's findings, in order
}

func resultsOf(run *eval.Run, renames map[string]string) *results {
	r := &results{
		Results: stdlib.ResultsOf(run), run: run, renames: renames,
		values: eval.Map{}, nodes: map[string]*eval.Node{}, order: map[string][]string{},
	}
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
	r.blocks = append(r.blocks, address)
	r.values[address] = v
	r.nodes[address] = block.Node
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
