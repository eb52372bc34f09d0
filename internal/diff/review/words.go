package review

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib"
)

// The headings of every format.
const (
	changesHeading = "What was changed"
	effectsHeading = "What that did"
	bridgeHeading  = "Which change did what"
)

func (r *Review) title() string {
	for _, side := range []*Side{r.New, r.Old} {
		if side.results != nil && side.results.Title != "" {
			return text.Printable(side.results.Title)
		}
	}
	return ""
}

func (s *Side) label() string {
	if s.Commit == "" || strings.HasPrefix(s.Commit, s.Name) {
		return text.Printable(s.Name)
	}
	return text.Printable(s.Name) + " (" + s.Commit[:7] + ")"
}

func (r *Review) subtitle() string { return r.Old.label() + " → " + r.New.label() }

// verdict sums the review up in a sentence or two.
func (r *Review) verdict() (string, document.Tone) {
	switch {
	case r.Old.Broken() && r.New.Broken():
		return "The plan is broken on both sides, so no results can be compared.", document.Bad
	case r.New.Broken():
		return "The new plan (" + r.New.label() + ") is broken, so no results can be compared.", document.Bad
	case r.Old.Broken() && !r.New.Absent:
		sentence := "The old plan (" + r.Old.label() + ") is broken, so no results can be compared."
		return sentence + " The new one runs.", document.Caution
	case r.Old.Absent:
		return "The plan is new: it is not in " + r.Old.label() + ".", document.Neutral
	case r.New.Absent:
		return "The plan was removed: it is not in " + r.New.label() + ".", document.Caution
	case len(r.unexplained) > 0:
		return r.unexplainedVerdict(), document.Bad
	case !r.Differs():
		return "No change in meaning, and no result moved.", document.Good
	}
	rows := r.effectRows(r.effects)
	changes := 0
	for _, edit := range r.edits {
		_, own := r.changesOf(edit)
		changes += own
	}
	sentence := count(changes, "change") + " moved " + count(len(rows), "result")
	if len(rows) == 0 {
		sentence = count(changes, "change") + " moved no result"
	}
	byChance := len(slices.DeleteFunc(slices.Clone(rows), func(row effectRow) bool { return !row.withinError }))
	if byChance == len(rows) && byChance > 0 {
		sentence += ", by no more than Monte Carlo error"
	} else if byChance > 0 {
		sentence += fmt.Sprintf(", %d of them within Monte Carlo error", byChance)
	}
	if len(r.failures()) == 0 {
		return sentence + ".", document.Neutral
	}
	return sentence + "." + nowFail(len(r.failingChecks()), "check") + nowFail(len(r.failingOptions()), "option"),
		document.Bad
}

// nowFail is a sentence, after a space, that counts what has begun to fail. It is empty if nothing has.
func nowFail(n int, noun string) string {
	switch n {
	case 0:
		return ""
	case 1:
		return " 1 " + noun + " now fails."
	}
	return " " + count(n, noun) + " now fail."
}

// unexplainedVerdict is the verdict when results moved with no change to explain them, which is a bug of this program.
func (r *Review) unexplainedVerdict() string {
	return "Results moved in " + text.List(r.unexplained) +
		", but no change was found in anything that they depend on. That is a bug in stockplan. " +
		"Do not rely on this comparison, and please report it with both plans."
}

// failures gives a message for each check and each option that has begun to fail.
func (r *Review) failures() []string { return append(r.failingChecks(), r.failingOptions()...) }

func (r *Review) failingChecks() (messages []string) {
	failed := map[string]bool{}
	for _, e := range r.effects {
		if e.isCheck() && e.new == eval.Bool(false) {
			failed[e.address] = true
		}
	}
	if len(failed) == 0 {
		return nil
	}
	for _, block := range r.New.results.run.Instances("check") {
		if check, ok := eval.Native[stdlib.Check](block); ok && failed[block.Address] {
			messages = append(messages, text.Printable(block.Address+": "+text.Clip(check.Message, 500)))
		}
	}
	return messages
}

// footnotes say how to read the numbers.
func (r *Review) footnotes() (notes []string) {
	effects := slices.Clone(r.effects)
	for _, s := range r.bridge {
		effects = append(effects, s.effects...)
	}
	if slices.ContainsFunc(effects, func(e effect) bool { return e.standardError > 0 }) {
		draws := "Both sides use the same draws."
		if r.Old.results.Seed != r.New.results.Seed {
			draws = "The seed differs, so the draws do too."
		}
		notes = append(notes, "± is the Monte Carlo standard error of the change. "+draws)
	}
	notEstimated := func(e effect) bool { return e.isNumeric() && !e.estimated }
	if r.isRandom() && slices.ContainsFunc(effects, notEstimated) {
		notes = append(notes, "Searches, posteriors and the draws of a target are not repeated to find errors, "+
			"so a change that comes from one may have none shown.")
	}
	if len(r.bridge) > 1 {
		notes = append(notes, "Each step builds on those before it, and together they make the whole change.")
	}
	if slices.ContainsFunc(r.bridgeTables(), bridgeTable.hasChance) {
		notes = append(notes, "A step's effect in parentheses is within its error.")
	}
	for _, note := range r.Notes {
		notes = append(notes, text.Printable(note))
	}
	return notes
}

// isRandom reports whether any result that moved has an error, known or not.
func (r *Review) isRandom() bool {
	return slices.ContainsFunc(r.effects, func(e effect) bool { return e.standardError > 0 || e.lacksError() })
}

// effectsTitle is the heading of the results. A plan that is new has results but no changes.
func (r *Review) effectsTitle() string {
	if r.Old.Absent {
		return "What it gives"
	}
	return effectsHeading
}

// problems gives a broken plan's errors as the terminal would show them.
func (s *Side) problems() string {
	if !s.Broken() {
		return ""
	}
	var out strings.Builder
	_ = dsl.WriteDiagnostics(&out, s.Errors(), s.Source.ByName(), false) // a Builder cannot fail
	return strings.TrimSpace(out.String())
}
