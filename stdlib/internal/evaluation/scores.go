package evaluation

import (
	"errors"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
)

// scores are the values of the objectives in every cell, with what finding them had to say.
type scores struct {
	byCell   [][]eval.Value // and then by objective
	warnings hcl.Diagnostics
	err      error
}

// score gives the objectives' values. In a rehearsal some may be unknown, with [eval.ErrDeferred].
func (e *evaluation) score(c *eval.Context) ([][]eval.Value, error) {
	s := e.final.Load()
	if s == nil && c.Rehearsing() {
		s = e.rehearsed.Load()
	}
	if s == nil {
		s = e.scoreAfresh(c)
		if s.err == nil {
			e.final.Store(s)
		} else if c.Rehearsing() && c.Err() == nil {
			e.rehearsed.Store(s)
		}
	}
	warn(c, s.warnings)
	return s.byCell, s.err
}

func (e *evaluation) scoreAfresh(c *eval.Context) *scores {
	s := &scores{byCell: make([][]eval.Value, len(e.cells))}
	for k := range s.byCell {
		for range e.objectives {
			s.byCell[k] = append(s.byCell[k], eval.Unknown{})
		}
	}
	s.warnings, s.err = e.forEachCell(c, func(c *eval.Context, k int) (err error) {
		askAhead := func(c *eval.Context) { e.askAhead(c, e.cells[k]) }
		if !c.Rehearsing() {
			askAhead(c)
		} else if projection, ok := eval.Native[*forecast.Projection](e.cells[k].run); ok {
			projection.Simulation().BeforePiece(c, e.block, askAhead)
		}
		for i, o := range e.objectives {
			var objectiveErr error
			s.byCell[k][i], objectiveErr = o.in(c, e.cells[k])
			err = errors.Join(err, objectiveErr)
		}
		return err
	})
	return s
}

// askAhead puts all the objectives' questions to a cell before it is simulated, so that one run answers them. The
// plan's rehearsal misses those that wait for another block's result, as run.ssb[tmin.x.year] does. So such results are
// found first, with the cell left unknown. Any mistake is met again when the objective is evaluated in earnest.
func (e *evaluation) askAhead(c *eval.Context, cell cell) {
	for _, o := range e.objectives {
		_, _ = bind(o.value, eval.Unknown{}, cell.model.block).Evaluate(c)
		bind(o.value, cell.run, cell.model.block).Outline(c)
	}
}
