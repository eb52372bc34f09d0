package preview

import (
	"crypto/sha256"
	"fmt"
	"html/template"
	"slices"
	"strings"
	"time"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib"
)

const reportKind = "report"

// results are what a page shows of a run that succeeded. They hold nothing of the run, so that it can be freed.
type results struct {
	Title      string
	Time       time.Time
	Reports    []string // the names of the plan's reports
	Chosen     string
	Comparison fragment // of a what-if
	Document   fragment
	answers    []document.Block // the report's main answers
}

func resultsOf(d document.Document) *results {
	return &results{Title: d.Title, Time: time.Now(), Document: fragmentOf(d)}
}

// A composedReport is the Go value of a report block.
type composedReport interface {
	Document(*eval.Run, stdlib.Provenance) document.Document
}

// documentOf gives the report of a name, or the first if none has that name. It also gives the names of all,
// and of the one that it chose.
func documentOf(run *eval.Run, name string, origin stdlib.Provenance) (document.Document, []string, string) {
	blocks := run.Instances(reportKind)
	var names []string
	for _, block := range blocks {
		names = append(names, strings.TrimPrefix(block.Address, reportKind+"."))
	}
	chosen := max(0, slices.Index(names, name))
	report, _ := eval.Native[composedReport](blocks[chosen])
	return report.Document(run, origin), names, names[chosen]
}

func reportOf(run *eval.Run, name string, origin stdlib.Provenance) *results {
	d, names, chosen := documentOf(run, name, origin)
	r := resultsOf(d)
	r.Reports = names
	r.Chosen = chosen
	r.answers = mainAnswersOf(d)
	return r
}

// withReport gives a plan that has no report the bare one.
func withReport(plan *eval.Plan) *eval.Plan {
	if slices.ContainsFunc(plan.Nodes, func(node *eval.Node) bool { return node.Kind.Name == reportKind }) {
		return plan
	}
	bare, _ := dsl.Parse("the bare report", []byte(`report "Report" {}`))
	source := *plan.Source
	source.Files = append(slices.Clone(source.Files), bare)
	extended, _ := eval.Compile(plan.Language(), &source) // a run repeats the diagnostics
	extended.Source = plan.Source                         // so that the provenance lists only the user's files
	return extended
}

// A fragment is a part of the page, with a tag that tells it from any other.
type fragment struct {
	HTML template.HTML `json:"html"`
	Tag  string        `json:"tag"`
}

func newFragment(html string) fragment {
	if html == "" {
		return fragment{}
	}
	digest := sha256.Sum256([]byte(html))
	return fragment{template.HTML(html), fmt.Sprintf("%x", digest[:8])}
}

// fragmentOf gives the body of a document's own page, in which all text is already escaped.
func fragmentOf(d document.Document) fragment {
	page := pageOf(d)
	language := between(page, `<html lang="`, `"`)
	return newFragment(`<div lang="` + language + `">` + between(page, "<body>", "</body>") + "</div>")
}

// documentStyles is the style sheet of a document's own page.
func documentStyles() string { return between(pageOf(document.Document{}), "<style>", "</style>") }

func pageOf(d document.Document) string {
	var page strings.Builder
	_ = d.WriteHTML(&page) // a Builder cannot fail
	return page.String()
}

func between(s, open, close string) string {
	_, s, _ = strings.Cut(s, open)
	s, _, _ = strings.Cut(s, close)
	return s
}
