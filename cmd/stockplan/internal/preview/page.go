package preview

import (
	"cmp"
	_ "embed"
	"html/template"
	"maps"
	"strings"
	"time"
)

//go:embed page.html
var pageTemplates string

var templates = template.Must(template.New("").Parse(pageTemplates))

// A view is the state of one page at one moment. The templates read its exported names.
type view struct {
	question  question
	variables []variable
	outcome   outcome

	Working  bool
	Seconds  int       // of work so far
	Progress *progress // nil if no slow work has begun
	Results  *results  // the latest, or else the last good ones; nil if there are none
}

func (b *board) viewOf(q question, j *job) view {
	v := view{question: q, Working: !j.isDone()}
	v.variables = b.knownVariables()
	if v.Working {
		v.Seconds = int(time.Since(j.began).Seconds())
		v.Progress = j.progress.Load()
	} else {
		v.outcome = j.outcome
	}
	v.Results = cmp.Or(v.outcome.results, b.lastGood(q))
	return v
}

// parts gives the parts of the page, by name.
func (v view) parts() map[string]fragment {
	parts := map[string]fragment{"comparison": {}, "document": {}}
	for _, name := range []string{"tabs", "status", "variables", "mistakes"} {
		var html strings.Builder
		if err := templates.ExecuteTemplate(&html, name, v); err != nil {
			panic(err) // only a mistake in the templates can cause it
		}
		parts[name] = newFragment(strings.TrimSpace(html.String()))
	}
	if v.Results != nil {
		parts["comparison"] = v.Results.Comparison
		parts["document"] = v.Results.Document
	}
	return parts
}

// changesSince gives the parts that differ from those with some tags. During work it leaves all but the status as the
// page has them, so that nothing jumps. Only inputs that the page still lacks are added.
func (v view) changesSince(tagOf func(part string) string) map[string]fragment {
	parts := v.parts()
	maps.DeleteFunc(parts, func(name string, part fragment) bool {
		isLive := name == "status" || name == "variables" && tagOf(name) == ""
		return part.Tag == tagOf(name) || v.Working && !isLive
	})
	return parts
}

func (v view) Title() string {
	if v.Results == nil {
		return "stockplan"
	}
	return v.Results.Title
}

func (v view) Mistakes() string   { return v.outcome.mistakes }
func (v view) Warnings() string   { return v.outcome.warnings }
func (v view) WhatIfFailed() bool { return v.outcome.whatIfFailed }
func (v view) Failed() bool       { return !v.Working && !v.outcome.isGood() }
func (v view) IsWhatIf() bool     { return len(v.question.essence().whatIf) > 0 }
func (v view) Report() string     { return v.question.report }
func (v view) ResetLink() string  { return v.question.withoutWhatIf().link() }

// BadValues says why each value of the what-if was refused, by variable.
func (v view) BadValues() map[string]string { return v.outcome.badValues }

// A tab is a link to another view.
type tab struct {
	Label, Link string
	Current     bool
}

func (v view) Tabs() []tab {
	toReport := v.question
	toReport.diff = false
	tabs := []tab{{"Report", toReport.link(), !v.question.diff}}
	if v.Results != nil && len(v.Results.Reports) > 1 {
		tabs = nil
		for _, name := range v.Results.Reports {
			toReport.report = name
			tabs = append(tabs, tab{"Report: " + name, toReport.link(), name == v.Results.Chosen})
		}
	}
	toDiff := v.question
	toDiff.diff = true
	return append(tabs, tab{"Changes since HEAD", toDiff.link(), v.question.diff})
}

// An input is a variable with the value that the reader gave it.
type input struct {
	variable
	Field, Value string
	Refused      bool
}

// Inputs is empty for the diff, which is of the saved plan.
func (v view) Inputs() (inputs []input) {
	if v.question.diff {
		return nil
	}
	for _, own := range v.variables {
		_, refused := v.outcome.badValues[own.Name]
		inputs = append(inputs, input{own, variablePrefix + own.Name, v.question.whatIf[own.Name], refused})
	}
	return inputs
}
