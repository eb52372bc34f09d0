package evaluation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// verdicts say of each evaluation with a threshold which options meet every objective.
func verdicts(report *page.Composer, of []page.Subject) (blocks []document.Block) {
	for _, s := range page.WithValues[*evaluation](of) {
		e := s.Value
		byCell, err := e.score(report.Context)
		if !report.Succeeded(err) || !e.hasThresholds() {
			continue
		}
		panels, _ := e.panels(byCell, report.Wording, report.Numerals)
		notice := e.verdict(report, panels)
		if len(report.All("evaluation")) > 1 {
			notice.Text = report.Say("%s: %s", report.Own(s.Name), notice.Text)
		}
		blocks = append(blocks, notice)
	}
	return blocks
}

func (e *evaluation) verdict(report *page.Composer, panels []panel) document.Notice {
	passing := panels[0].optionsWhere(func(r row) bool { return r.passes })
	sentences := []string{e.whichPass(report, passing)}
	if close := panels[0].optionsWhere(row.isCloseCall); close != nil {
		sentences = append(sentences,
			report.Say("Another seed could change the verdict on %s.", e.listed(report, close)))
	}
	if passing == nil {
		return document.Notice{Text: joined(sentences...), Tone: document.Bad}
	}
	for _, p := range panels[1:] {
		failing := p.optionsWhere(func(r row) bool { return !r.passes && slices.Contains(passing, r.option) })
		if failing != nil {
			sentences = append(sentences,
				report.Say("Under the robustness model %s, an objective is missed by %s.",
					report.Own(p.model), e.listed(report, failing)))
		}
	}
	return document.Notice{Text: joined(sentences...), Tone: document.Good}
}

func (e *evaluation) whichPass(report *page.Composer, passing []string) string {
	all := len(e.options)
	switch {
	case all == 1 && passing == nil:
		return report.Say("The option %s does not meet every objective.", report.Own(e.options[0].name))
	case all == 1:
		return report.Say("The option %s meets every objective.", report.Own(e.options[0].name))
	case passing == nil:
		return report.Say("No option meets every objective.")
	case len(passing) == all && all == 2:
		return report.Say("Both options meet every objective.")
	case len(passing) == all:
		return report.Say("All %d options meet every objective.", all)
	case len(passing) == 1:
		return report.Say("Of the %d options, one meets every objective: %s.", all, e.listed(report, passing))
	}
	return report.Say("Of the %d options, %d meet every objective: %s.", all, len(passing), e.listed(report, passing))
}

func (p panel) optionsWhere(holds func(row) bool) (options []string) {
	for _, r := range p.rows {
		if holds(r) {
			options = append(options, r.option)
		}
	}
	return options
}

// isCloseCall reports whether another seed could change the verdict: no figure surely fails, and one is in doubt.
func (r row) isCloseCall() bool {
	surelyFails := slices.ContainsFunc(r.entries, func(e entry) bool { return e.mark == fails })
	inDoubt := slices.ContainsFunc(r.entries, func(e entry) bool { return strings.HasSuffix(e.mark, unsure) })
	return inDoubt && !surelyFails
}

// listed writes some options for a sentence.
func (e *evaluation) listed(report *page.Composer, options []string) string {
	names := make([]string, len(options))
	for i, option := range options {
		names[i] = report.Own(option)
	}
	list := report.Series(names)
	if varied := e.varied(); varied != "" {
		return fmt.Sprintf("%s = %s", report.Own(varied), list)
	}
	return list
}

// varied gives the label of the options' block if their names are only its numbers, which say nothing alone.
func (e *evaluation) varied() string {
	node := e.options[0].block.Node
	for _, option := range e.options {
		_, err := strconv.ParseFloat(option.name, 64)
		if err != nil || option.block.Node != node {
			return ""
		}
	}
	return node.Label
}
