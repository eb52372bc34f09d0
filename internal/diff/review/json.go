package review

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/render/display"
)

// JSON is the review for programs. Nothing in it is summarised or rounded.
type JSON struct {
	Format    int               `json:"format"`
	Different bool              `json:"different"`
	Old       sideJSON          `json:"old"`
	New       sideJSON          `json:"new"`
	Changes   []plandiff.Change `json:"changes"`
	Effects   []effectJSON      `json:"effects"`
	Bridge    []stepJSON        `json:"bridge,omitempty"`
	Notes     []string          `json:"notes,omitempty"`
	// Unexplained lists the blocks whose results moved with no change to explain it, which is our bug.
	Unexplained []string `json:"unexplained,omitempty"`
}

type sideJSON struct {
	Name         string               `json:"name"`
	Commit       string               `json:"commit,omitempty"`
	State        string               `json:"state"`
	Seed         *uint64              `json:"seed,omitempty"`
	Trajectories int                  `json:"trajectories,omitempty"`
	Errors       []display.Diagnostic `json:"errors,omitempty"`
}

type effectJSON struct {
	Action      plandiff.Action `json:"action"`
	Address     string          `json:"address"`
	Old         display.JSON    `json:"old"`
	New         display.JSON    `json:"new"`
	Unit        string          `json:"unit,omitempty"`
	Change      *float64        `json:"change"`
	Error       *float64        `json:"monte_carlo_error"`
	WithinError bool            `json:"within_error"`
}

type stepJSON struct {
	Changes []plandiff.Change `json:"changes"`
	Effects []effectJSON      `json:"effects"`
}

// JSON gives the review for programs, under a version of the format.
func (r *Review) JSON(format int) JSON {
	whole := JSON{
		Format: format, Different: r.Differs(), Old: r.Old.json(), New: r.New.json(),
		Changes: changesJSON(r.edits), Effects: effectsJSON(r.effects), Notes: r.Notes, Unexplained: r.unexplained,
	}
	for _, s := range r.bridge {
		whole.Bridge = append(whole.Bridge, stepJSON{changesJSON(s.edits), effectsJSON(s.effects)})
	}
	return whole
}

func (s *Side) json() sideJSON {
	side := sideJSON{Name: s.Name, Commit: s.Commit, State: "ok"}
	switch {
	case s.Absent:
		side.State = "absent"
	case s.Broken():
		side.State = "broken"
		side.Errors = display.Diagnostics(s.Errors())
	default:
		side.Seed = &s.results.Seed
		side.Trajectories = s.results.Trajectories
	}
	return side
}

func changesJSON(edits []*plandiff.Edit) []plandiff.Change {
	changes := []plandiff.Change{}
	for _, edit := range edits {
		changes = append(changes, edit.Changes()...)
	}
	return changes
}

func effectsJSON(effects []effect) []effectJSON {
	all := make([]effectJSON, len(effects))
	for i, e := range effects {
		own := effectJSON{
			Action: plandiff.Changed, Address: e.address,
			Old: display.JSON{Value: e.old}, New: display.JSON{Value: e.new},
			Unit: eval.MeasureOf(e.new).Unit, WithinError: e.within(chanceErrors),
		}
		if e.old == nil {
			own.Action = plandiff.Added
		} else if e.new == nil {
			own.Action = plandiff.Removed
		}
		if difference, ok := e.difference(); ok {
			own.Change = &difference
		}
		if e.estimated {
			own.Error = &e.standardError
		}
		all[i] = own
	}
	return all
}
