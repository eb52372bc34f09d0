package evaluation

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// This file lays the decision table out, for the terminal and for reports alike.

// A panel has a row for each option and a column for each objective. The first panel holds the means over the reference
// models, and each robustness model has another.
type panel struct {
	caption string
	model   string // of a panel that has one model's own figures
	// verdict heads the last column. Only the means decide whether an option passes.
	verdict string
	rows    []row
}

type row struct {
	option  string
	entries []entry
	passes  bool
}

// An entry is one figure of a panel. Its texts are empty where they do not apply.
type entry struct {
	value eval.Value
	// mark says whether it meets its threshold, and spread is the range of the models.
	mark, number, margin, spread string
	low, high                    eval.Value // the ends of the spread
}

const (
	meets  = "✓"
	fails  = "✗"
	unsure = "?" // follows the mark of a figure that is within two errors of its threshold
)

// panels lays out the objectives' values, which must all be known. It also gives how each column is written.
func (e *evaluation) panels(
	byCell [][]eval.Value, wording page.Wording, numerals numeral.Format,
) ([]panel, []display.ColumnFormat) {
	means := e.means(byCell)
	formats := make([]display.ColumnFormat, len(e.objectives))
	for i, o := range e.objectives {
		var column []eval.Value
		for k, cell := range e.cells {
			column = append(column, byCell[k][i], means[cell.option.name].(eval.Map)[o.name])
		}
		formats[i] = display.FormatFor(column).In(numerals).JudgedBy(o.isMetAt)
	}
	main := e.panelOf(formats, func(option string) eval.Value { return means[option] })
	main.caption = e.meanCaption(wording)
	main.verdict = "passes"
	for k, row := range main.rows {
		for i, o := range e.objectives {
			entry := &row.entries[i]
			entry.low, entry.high = rangeOf(o, e.underReferenceModels(byCell, k, i))
			if !eval.Equal(entry.low, entry.high) {
				entry.spread = formats[i].Value(entry.low) + " to " + formats[i].Value(entry.high)
			}
		}
	}
	panels := []panel{main}
	for _, model := range e.models {
		if !model.value.IsReference {
			own := e.panelOfModel(model.name, byCell, formats)
			own.caption = wording.Say("robustness model %s", wording.Own(model.name))
			panels = append(panels, own)
		}
	}
	return panels, formats
}

func (e *evaluation) panelOfModel(model string, byCell [][]eval.Value, formats []display.ColumnFormat) panel {
	all := e.values(byCell)
	p := e.panelOf(formats, func(option string) eval.Value { return all[option].(eval.Map)[model] })
	p.verdict = "meets all"
	p.model = model
	return p
}

// panelOf makes a panel from each option's map of values by objective.
func (e *evaluation) panelOf(formats []display.ColumnFormat, of func(option string) eval.Value) (p panel) {
	for _, option := range e.options {
		byObjective := of(option.name).(eval.Map)
		r := row{option: option.name, passes: e.verdictOn(byObjective) == eval.Bool(true)}
		for i, o := range e.objectives {
			v := byObjective[o.name]
			r.entries = append(r.entries,
				entry{value: v, mark: o.markOn(v), number: formats[i].Value(v), margin: formats[i].Margin(v)})
		}
		p.rows = append(p.rows, r)
	}
	return p
}

func (o objective) markOn(v eval.Value) (mark string) {
	switch {
	case !o.hasThreshold():
		return ""
	case o.isMetBy(v):
		mark = meets
	default:
		mark = fails
	}
	if o.isCloseTo(v) {
		mark += unsure
	}
	return mark
}

// rangeOf gives the ends of several models' values. A null stands at the worse end.
func rangeOf(o objective, under []modelValue) (low, high eval.Value) {
	low = under[0].value
	high = low
	for _, m := range under {
		if o.isWorse(m.value, low) {
			low = m.value
		}
		if o.isWorse(high, m.value) {
			high = m.value
		}
	}
	if o.lowerIsBetter {
		return high, low
	}
	return low, high
}

// meanCaption names the reference models, with their shares of the weight if those differ.
func (e *evaluation) meanCaption(wording page.Wording) string {
	var names []string
	var weights []float64
	for _, model := range e.models {
		if model.value.IsReference {
			names = append(names, wording.Own(model.name))
			weights = append(weights, model.value.Plausibility)
		}
	}
	const mostNamed = 6
	isWeighted := slices.Min(weights) < slices.Max(weights)
	switch {
	case len(names) == 1:
		return wording.Say("model %s", names[0])
	case len(names) > mostNamed && isWeighted:
		return wording.Say("weighted mean and range of %d reference models", len(names))
	case len(names) > mostNamed:
		return wording.Say("mean and range of %d reference models", len(names))
	case isWeighted:
		for i, weight := range weights {
			names[i] += " (" + wording.NumberFormat().FixedPercent(weight/sortedSum(weights), 0) + ")"
		}
	}
	return wording.Say("mean and range of the models %s", wording.List(names))
}

// thresholdAs writes an objective's thresholds, or is empty.
func (o objective) thresholdAs(book phrase.Book, format func(float64) string) string {
	low := format(o.atLeast)
	high := format(o.atMost)
	switch {
	case !o.hasThreshold():
		return ""
	case math.IsInf(o.atMost, 0):
		return "≥ " + low
	case math.IsInf(o.atLeast, 0):
		return "≤ " + high
	}
	return book.Say("from %s to %s", low, high)
}

// heading gives the head of a column: a name, then any threshold and unit.
func (o objective) heading(book phrase.Book, name string, format display.ColumnFormat) string {
	if format.Unit == eval.Probability {
		format.Unit = ""
	}
	exactly := func(x float64) string { return book.Respell(eval.FormatNumber(x)) }
	return joined(name, inParentheses(joined(o.thresholdAs(book, exactly), format.Unit)))
}

func (e *evaluation) hasThresholds() bool {
	return slices.ContainsFunc(e.objectives, objective.hasThreshold)
}

// legend explains the signs that some panels use.
func (e *evaluation) legend(book phrase.Book, panels []panel) (sentences []string) {
	var hasMargin, isUnsure bool
	for _, p := range panels {
		for _, r := range p.rows {
			for _, entry := range r.entries {
				hasMargin = hasMargin || entry.margin != ""
				isUnsure = isUnsure || strings.HasSuffix(entry.mark, unsure)
			}
		}
	}
	if e.hasThresholds() {
		sentences = append(sentences, book.Say("✓ meets its threshold, and ✗ does not."))
	}
	if isUnsure {
		sentences = append(sentences,
			book.Say("? is within two errors of the threshold: another seed could change it."))
	}
	if hasMargin {
		sentences = append(sentences,
			book.Say("± is the Monte Carlo error. "+
				"It is an upper bound for a mean of models, and for arithmetic on statistics."))
	}
	return sentences
}

// joined puts spaces between the words that are not empty.
func joined(words ...string) string {
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ")
}

func inParentheses(words string) string {
	if words == "" {
		return ""
	}
	return "(" + words + ")"
}
