package scenario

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
func (c *composer) findChecks() map[string][]scenarioCheck {
	checks := page.WithValues[answer.Check](c.All("check"))
	blocks := make([]*eval.Instance, len(checks))
	for i, check := range checks {
		blocks[i] = check.Block
	}
	found := map[string][]scenarioCheck{}
	for i, projections := range c.Context.BlocksRead("projection", "condition", blocks) {
		for _, read := range projections {
			found[read.Address] = append(found[read.Address], scenarioCheck{checks[i], len(projections) > 1})
		}
	}
	return found
}

// checksCell sums up a scenario's checks. The worst result is shown. A check that reads several scenarios is marked as
// joint, since its result is not this scenario's alone.
func (c *composer) checksCell(checks []scenarioCheck) (cell document.Cell) {
	for _, check := range checks {
		passed := check.Value.Passed
		switch {
		case !passed && !check.joint:
			return document.Cell{Text: c.Say("failed"), Aside: check.Block.Node.Label, Tone: document.Bad}
		case cell.Tone == document.Caution: // a joint check has failed already
		case !passed:
			cell = document.Cell{Text: c.Say("a joint check failed"), Tone: document.Caution}
		case !check.joint:
			cell = document.Cell{Text: c.Say("passed"), Tone: document.Good}
		case cell.Text == "":
			cell = document.Cell{Text: c.Say("passed"), Aside: c.Say("jointly"), Tone: document.Good}
		}
	}
	return cell
}
