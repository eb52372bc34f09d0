package preview

import (
	"maps"
	"net/url"
	"slices"
	"strings"
)

// variablePrefix starts the name of a variable in a page's address.
const variablePrefix = "var."

// A question is what one page asks for. It is all in the page's address, so two browsers can ask different ones.
type question struct {
	diff   bool              // the diff against HEAD, in place of the report
	report string            // the report's name, or empty for the first
	whatIf map[string]string // the text that the reader gave for some variables
}

func questionIn(query url.Values) question {
	q := question{diff: query.Get("view") == "diff", report: query.Get("report"), whatIf: map[string]string{}}
	for key := range query {
		name, isVariable := strings.CutPrefix(key, variablePrefix)
		if value := strings.TrimSpace(query.Get(key)); isVariable && value != "" {
			q.whatIf[name] = value
		}
	}
	return q
}

// link gives the address of the page that asks the question.
func (q question) link() string {
	query := url.Values{}
	if q.diff {
		query.Set("view", "diff")
	}
	if q.report != "" {
		query.Set("report", q.report)
	}
	for name, value := range q.whatIf {
		query.Set(variablePrefix+name, value)
	}
	return (&url.URL{Path: "/", RawQuery: query.Encode()}).String()
}

// essence drops what the answer does not depend on. The diff's page keeps the rest only for its links.
func (q question) essence() question {
	if q.diff {
		return question{diff: true}
	}
	return q
}

func (q question) withoutWhatIf() question {
	q.whatIf = nil
	return q
}

// settings gives the what-if as the values of --var, in order of name.
func (q question) settings() (settings []string) {
	for _, name := range slices.Sorted(maps.Keys(q.whatIf)) {
		settings = append(settings, name+"="+q.whatIf[name])
	}
	return settings
}
