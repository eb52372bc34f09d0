package forecast

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/answer"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A scenarioCheck is a check whose condition reads a scenario.
type scenarioCheck struct {
	page.Named[answer.Check]
	joint bool // it reads others too
}

// findChecks gives the checks that read each projection, by its address.
func (p *scenarioComposer) findChecks() map[string][]scenarioCheck {
	checks := page.WithValues[answer.Check](p.All("check"))
	blocks := make([]*eval.Instance, len(checks))
	for i, check := range checks {
		blocks[i] = check.Block
	}
	found := map[string][]scenarioCheck{}
	for i, projections := range p.Context.BlocksRead("projection", "condition", blocks) {
		for _, read := range projections {
			found[read.Address] = append(found[read.Address], scenarioCheck{checks[i], len(projections) > 1})
		}
	}
	return found
}

// verdict neither blames nor credits one scenario alone for a check that it shares with others.
func verdict(checks []scenarioCheck) (cell document.Cell) {
	for _, check := range checks {
		passed := check.Value.Passed
		switch {
		case !passed && !check.joint:
			return document.Cell{Text: "failed", Aside: check.Block.Node.Label, Tone: document.Bad}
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
