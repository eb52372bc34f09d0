package page

import (
	"maps"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A Wording is the language of one report. The zero Wording is English, with the plan's titles as they are.
type Wording struct {
	phrase.Book
	renamed map[string]string
	shown   map[string]bool // the plan's titles that were asked for, if any is renamed
}

// NewWording takes a report's phrases, and what it shows in place of some of the plan's own titles and names.
func NewWording(book phrase.Book, renamed map[string]string) Wording {
	return Wording{book, renamed, map[string]bool{}}
}

// Own gives a title or a name from the plan. It is never translated, but the report may rename it.
func (w Wording) Own(text string) string {
	if len(w.renamed) == 0 || text == "" {
		return text
	}
	w.shown[text] = true
	if renamed, found := w.renamed[text]; found {
		return renamed
	}
	return text
}

// Unmatched gives the keys that have renamed nothing so far, and the titles that were shown as they are.
func (w Wording) Unmatched() (keys, titles []string) {
	keys = slices.DeleteFunc(slices.Sorted(maps.Keys(w.renamed)), func(key string) bool { return w.shown[key] })
	titles = slices.DeleteFunc(slices.Sorted(maps.Keys(w.shown)), func(title string) bool {
		_, renamed := w.renamed[title]
		return renamed
	})
	return keys, titles
}

// Heading says the name of a kind, a nested block, an attribute or a finding. It is not for names that a plan chooses.
func (w Wording) Heading(name string) string {
	name, place, hasPlace := strings.Cut(name, "[")
	heading := w.Say(phrase.English(words.AsHeading(name)))
	if hasPlace {
		return heading + "[" + place
	}
	return heading
}

// Name is [Wording.Heading] for the middle of a line.
func (w Wording) Name(name string) string {
	if heading := w.Heading(name); heading != words.AsHeading(name) {
		return phrase.Uncapitalised(heading)
	}
	return words.FromName(name)
}

// Scalar writes a single value with its unit.
func (c *Composer) Scalar(v eval.Value) string {
	c.NoteChances(v)
	switch {
	case eval.Equal(v, eval.Bool(true)):
		return c.Say("true")
	case eval.Equal(v, eval.Bool(false)):
		return c.Say("false")
	case values.IsNull(v):
		return c.Say("none")
	}
	return display.ScalarIn(c.Numerals, v)
}

// RemarkOn gives the remark on a value, or "".
func (w Wording) RemarkOn(v eval.Value) string { return w.Rephrase(eval.MeasureOf(v).Remark) }

// withRemarksSaid gives a value whose remarks are in the report's language.
func (w Wording) withRemarksSaid(v eval.Value) eval.Value {
	if !w.Rewords() {
		return v
	}
	measure := eval.MeasureOf(v)
	measure.Remark = w.Rephrase(measure.Remark)
	switch v := v.(type) {
	case eval.List:
		return eval.ListFrom(v, w.withRemarksSaid)
	case eval.Map:
		said := eval.Map{}
		for key, member := range v {
			said[key] = w.withRemarksSaid(member)
		}
		return said
	case eval.Null:
		return eval.Null{Note: measure} // this also drops a display.Working, whose layout is in English
	case eval.Number:
		if measure.Remark != "" {
			return eval.Number{X: v.X, Note: measure}
		}
	}
	return v
}
