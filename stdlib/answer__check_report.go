package stdlib

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
)

func checkOffer() offer {
	return offer{
		notices:        failedChecks,
		tally:          checkFact,
		findingTables_: func(p *composer) []document.Table { return checkTable(p, p.all("check")) },
		tables:         []tableKind_{{name: "checks", of: []string{"check"}, needs: "a check block", lay: checkTable}},
	}
}

func checkFact(p *composer) document.Facts {
	checks := built[Check](p.all("check"))
	switch failed := len(failedOf(p)); {
	case len(checks) == 0:
		return nil
	case failed > 0:
		return document.Facts{{Label: "Checks", Value: fmt.Sprint(failed, " failed"), Note: "of " + countOf(len(checks), "check") + " in the plan", Tone: document.Bad}}
	}
	return document.Facts{{Label: "Checks", Value: "All passed", Note: countOf(len(checks), "check") + " in the plan", Tone: document.Good}}
}

func failedOf(p *composer) []named[Check] {
	return slices.DeleteFunc(built[Check](p.all("check")), func(c named[Check]) bool { return c.value.Passed })
}

// failedChecks heads every report, so that none can pass for a plan that meets its own conditions.
func failedChecks(p *composer) (notices []document.Block) {
	const most = 5
	failures := failedOf(p)
	for _, check := range failures[:min(most, len(failures))] {
		notices = append(notices, document.Notice{Tone: document.Bad, Text: fmt.Sprintf("The check “%s” failed. %s", fullName(check.block), check.value.Message)})
	}
	if len(failures) > most {
		notices = append(notices, document.Notice{Tone: document.Bad, Text: countOf(len(failures)-most, "more check") + " failed."})
	}
	return notices
}

func checkTable(p *composer, subjects []subject) []document.Table {
	t := document.Table{Name: "checks", Title: "Checks", Columns: []string{"Check", "Result", "Remark"}}
	for _, check := range built[Check](subjects) {
		verdict, remark := document.Cell{Text: "passed", Tone: document.Good}, check.block.Body.Description()
		if !check.value.Passed {
			verdict, remark = document.Cell{Text: "failed", Tone: document.Bad}, check.value.Message
		}
		t.Rows = append(t.Rows, []document.Cell{document.Text(check.name), verdict, document.Text(remark)})
	}
	return p.show(t)
}
