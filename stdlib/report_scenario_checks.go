package stdlib

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// A scenarioCheck is a check whose condition reads a scenario.
type scenarioCheck struct {
	named[Check]
	joint bool // it reads others too
}

// findChecks gives the checks that read each projection, by its address.
func (p *scenarioComposer) findChecks() map[string][]scenarioCheck {
	checks := built[Check](p.all("check"))
	blocks := make([]*eval.Instance, len(checks))
	for i, check := range checks {
		blocks[i] = check.block
	}
	found := map[string][]scenarioCheck{}
	for i, projections := range p.c.BlocksRead("projection", "condition", blocks) {
		for _, read := range projections {
			found[read.Address] = append(found[read.Address], scenarioCheck{checks[i], len(projections) > 1})
		}
	}
	return found
}

// verdict neither blames nor credits one scenario alone for a check that it shares with others.
func verdict(checks []scenarioCheck) (cell document.Cell) {
	for _, check := range checks {
		passed := check.value.Passed
		switch {
		case !passed && !check.joint:
			return document.Cell{Text: "failed", Aside: check.block.Node.Label, Tone: document.Bad}
		case cell.Tone == document.Caution:
		case !passed:
			cell = document.Cell{Text: "a joint check failed", Tone: document.Caution}
		case !check.joint:
			cell = document.Cell{Text: "passed", Tone: document.Good}
		case cell.Text == "":
			cell = document.Cell{Text: "passed", Aside: "jointly", Tone: document.Good}
		}
	}
	return cell
}
