package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/browser"
)

func TestServeInABrowser(t *testing.T) {
	chromium := browser.Start(t)
	s := quotaFolder(t)
	report := "report \"r\" {\n  include { part = \"results\" }\n" +
		"  section \"Small print\" {\n    folded = true\n    text { markdown = \"Read me.\" }\n  }\n" +
		"  text { markdown = \"" + strings.Repeat(`A line.\n\n`, 100) + "\" }\n}\n"
	s.save("report.hcl", report)
	s = s.start()
	page := chromium.Visit(t, s.address, 1280)
	shows := func(part, phrase string) {
		t.Helper()
		page.Await(fmt.Sprintf("document.querySelector('[data-part=%s]').textContent.includes(%q)", part, phrase))
	}
	shows("document", "300 allotted")
	shows("variables", "Tonnes a <year>")

	const fold = "document.querySelector('[data-part=document] details')"
	const top = fold + ".getBoundingClientRect().top"
	before := page.Evaluate("(" + fold + ".open = true, scrollTo(0, 700), " + top + ")")
	keepsPlace := func() {
		t.Helper()
		// A browser scrolls by whole pixels, so each of the four renewals may move the page by half of one.
		if page.Evaluate(fold+".open && Math.abs("+top+" - "+before+") <= 2") != "true" {
			t.Errorf("the fold has closed, or has moved from %s to %s", before, page.Evaluate(top))
		}
	}

	edited := strings.Replace(quotaPlan, "100", "200", 1)
	s.save("plan.hcl", edited)
	shows("document", "600 allotted")
	shows("variables", "Default: 200")
	keepsPlace()

	page.Enter(`[name="var.tac"]`, "300")
	shows("document", "900 allotted")
	shows("comparison", "600 allotted")
	shows("comparison", "--var tac=300")
	keepsPlace()

	s.save("plan.hcl", strings.Replace(edited, "var.tac *", "var.tak *", 1))
	shows("mistakes", "plan.hcl:8")
	shows("mistakes", "last good results")
	shows("document", "900 allotted")
	keepsPlace()

	s.save("plan.hcl", strings.Replace(edited, "allotted", "shared out", 1))
	shows("document", "900 shared out")
	page.Await("document.querySelector('[data-part=mistakes]').textContent == ''")
	keepsPlace()

	page.Enter(`[name="var.tac"]`, "<img src=x>")
	shows("mistakes", "The what-if cannot be run")
	shows("document", "600 shared out")
	if faults := page.Faults(); len(faults) > 0 {
		t.Errorf("faults: %q", faults)
	}

	narrow := chromium.Visit(t, s.address+"?var.tac=300", 380)
	shows("comparison", "900 shared out")
	if narrow.Evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth") != "false" {
		t.Error("the page scrolls sideways on a phone")
	}
}
