package evaluation

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/picked"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
)

// A selection is what a search reads of an evaluation: one result, for one option or for all.
type selection struct {
	result string
	option int // a position, or −1 for all
}

// neededFor gives an evaluation of only the cells that a step of a search needs for a result. The run itself prints
// every cell, so outside a search it is the whole.
func (e *evaluation) neededFor(c *eval.Context, r result) *evaluation {
	if !c.InTrial() || e.final.Load() != nil {
		return e
	}
	wanted := selection{result: r.name, option: -1}
	if name, ok := picked.Key(c, e.block.Address, r.name); ok {
		for k, option := range e.options {
			if option.name == name {
				wanted.option = k
			}
		}
	}
	narrow, made := e.narrower.Load(wanted)
	if !made {
		narrow, _ = e.narrower.LoadOrStore(wanted, e.narrowedTo(wanted))
	}
	return narrow.(*evaluation)
}

func (e *evaluation) narrowedTo(wanted selection) *evaluation {
	narrow := &evaluation{block: e.block, options: e.options, objectives: e.objectives}
	if wanted.option >= 0 {
		narrow.options = e.options[wanted.option : wanted.option+1]
	}
	narrow.models = slices.DeleteFunc(slices.Clone(e.models), func(m member[operating.Block]) bool {
		return !countsIn(wanted.result, m.value)
	})
	for k, cell := range e.cells {
		ofOption := wanted.option < 0 || k/len(e.models) == wanted.option
		if ofOption && countsIn(wanted.result, cell.model.value) {
			narrow.cells = append(narrow.cells, cell)
		}
	}
	return narrow
}

// countsIn reports whether a model has a part in the named result.
func countsIn(result string, model operating.Block) bool {
	switch result {
	case "worst":
		return model.IsReference
	case "mean", "passes":
		return model.IsReference && model.Plausibility > 0
	}
	return true
}
