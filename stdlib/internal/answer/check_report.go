package answer

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func checkOffer() page.Offer {
	return page.Offer{
		Notices:    failureNotices,
		Tally:      checkFact,
		MainTables: func(p *page.Composer) []document.Table { return checkTable(p, p.All("check")) },
		Tables:     []page.TableKind{{Name: "checks", Of: []string{"check"}, Needs: "a check block", Make: checkTable}},
	}
}

func checkFact(p *page.Composer) document.Facts {
	checks := page.WithValues[Check](p.All("check"))
	failed := len(failures(p))
	switch {
	case len(checks) == 0:
		return nil
	case failed > 0:
		return document.Facts{{
			Label: p.Say("Checks"), Value: p.Say("%d failed", failed),
			Note: p.Plural(len(checks), "of %s check in the plan", "of %s checks in the plan"), Tone: document.Bad,
		}}
	}
	return document.Facts{{
		Label: p.Say("Checks"), Value: p.Say("All passed"),
		Note: p.Plural(len(checks), "%s check in the plan", "%s checks in the plan"),
		Tone: document.Good,
	}}
}

func failures(p *page.Composer) []page.Named[Check] {
	return slices.DeleteFunc(page.WithValues[Check](p.All("check")), func(c page.Named[Check]) bool {
		return c.Value.Passed
	})
}

// failureNotices gives the notices at the top of every report, so that no reader misses a failed check.
func failureNotices(p *page.Composer) (notices []document.Block) {
	const most = 5
	failed := failures(p)
	for _, check := range failed[:min(most, len(failed))] {
		text := p.Say("The check “%s” failed. %s", p.Own(page.FullName(check.Block)), p.Own(check.Value.Message))
		notices = append(notices, document.Notice{Tone: document.Bad, Text: text})
	}
	if len(failed) > most {
		text := p.Plural(len(failed)-most, "%s more check failed.", "%s more checks failed.")
		notices = append(notices, document.Notice{Tone: document.Bad, Text: text})
	}
	return notices
}

func checkTable(p *page.Composer, subjects []page.Subject) []document.Table {
	t := document.Table{
		Name: "checks", Title: p.Say("Checks"), Columns: []string{p.Say("Check"), p.Say("Result"), p.Say("Remark")},
	}
	for _, check := range page.WithValues[Check](subjects) {
		verdict := document.Cell{Text: p.Say("passed"), Tone: document.Good}
		remark := check.Block.Body.Description()
		if !check.Value.Passed {
			verdict = document.Cell{Text: p.Say("failed"), Tone: document.Bad}
			remark = check.Value.Message
		}
		t.Rows = append(t.Rows, []document.Cell{
			document.Text(p.Own(check.Name)), verdict, document.Text(p.Own(remark)),
		})
	}
	return p.ShowTable(t)
}
