package review

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/document"
)

// A changeRow is a change as every format shows it. All its text is printable.
type changeRow struct {
	address, cell string
	action        plandiff.Action // empty in the row that counts the changes left out
	old, new      string
	place         string
	margin        string // in text, what stands before it
}

// changesPerEdit is how many cells of one table, or elements of one list, are listed.
const changesPerEdit = 10

// changesOf gives an edit's changes as they are counted, and as many of them as can be listed.
func (r *Review) changesOf(edit *plandiff.Edit) (first []plandiff.Change, total int) {
	if r.All {
		first = edit.Changes()
		return first, len(first)
	}
	return edit.Brief()
}

func (r *Review) changeRows(edits []*plandiff.Edit) (rows []changeRow) {
	for _, edit := range edits {
		shown, total := r.changesOf(edit)
		if total > changesPerEdit+1 && !r.All {
			shown = shown[:changesPerEdit]
		}
		for _, change := range shown {
			rows = append(rows, r.changeRow(change))
		}
		if rest := total - len(shown); rest > 0 {
			rows = append(rows,
				changeRow{new: "and " + count(rest, "more change") + " in the same block, which --all lists"})
		}
	}
	return rows
}

func (r *Review) changeRow(c plandiff.Change) changeRow {
	row := changeRow{address: text.Printable(c.Address), action: c.Action, old: c.Old, new: c.New, cell: c.Row}
	if c.Column != "" {
		row.cell = strings.TrimPrefix(c.Row+", column "+c.Column, ", ")
	}
	if c.File != "" {
		row.place = strings.TrimSuffix(fmt.Sprintf("%s:%d", filepath.Base(c.File), c.Line), ":0")
	}
	if !r.All {
		const longest = 90
		row.old, row.new = elide(c.Old, c.New)
		if c.Action == plandiff.Changed {
			row.old = text.Clip(row.old, 4*longest)
			row.new = text.Clip(row.new, 4*longest)
		} else {
			row.old = text.Clip(c.Old, longest)
			row.new = text.Clip(c.New, longest)
		}
	}
	row.cell = text.Printable(row.cell)
	row.place = text.Printable(row.place)
	row.old = text.Printable(row.old)
	row.new = text.Printable(row.new)
	return row
}

// elide shortens two long expressions to the words that differ, and a few on each side.
func elide(old, new string) (string, string) {
	const long, context = 60, 3
	if max(len(old), len(new)) <= long {
		return old, new
	}
	a := strings.Split(old, " ")
	b := strings.Split(new, " ")
	head := 0
	tail := 0
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	cut := func(words []string) string {
		if tail > context+1 {
			words = append(slices.Clip(words[:len(words)-tail+context]), "…")
		}
		if head > context+1 {
			words = append([]string{"…"}, words[head-context:]...)
		}
		return strings.Join(words, " ")
	}
	return cut(a), cut(b)
}

// An effectRow is an effect, or a series of them, as every format shows it. All its text is printable.
type effectRow struct {
	effect                                   effect
	address, old, new, change, percent, note string
	tone                                     document.Tone
	withinError                              bool // the change is within its Monte Carlo error
}

func (r *Review) effectRows(effects []effect) (rows []effectRow) {
	if !r.All {
		if telling := withoutRedundantFindings(effects); len(telling) > 0 {
			effects = telling
		}
		return summarised(effects)
	}
	for _, e := range effects {
		rows = append(rows, e.row(e.within(chanceErrors)))
	}
	return rows
}

// withoutRedundantFindings leaves out the findings that tell a reviewer nothing new. One sort follows from a year that
// moved: the count of years repeats the change, and a probability read in that year cannot be compared. The other sort
// is those that a kind declares minor, such as a sampler's diagnostics, which move with any change and have their own
// warnings.
func withoutRedundantFindings(effects []effect) []effect {
	years := map[string]float64{}
	for _, e := range effects {
		if len(e.path) == 2 && e.path[1] == "year" {
			years[e.path[0]], _ = e.difference()
		}
	}
	return slices.DeleteFunc(slices.Clone(effects), func(e effect) bool {
		if len(e.path) != 2 {
			return len(e.path) > 2 && slices.Contains(e.traits.MinorFindings, e.path[1])
		}
		finding := e.path[1]
		shift, yearMoved := years[e.path[0]]
		own, numeric := e.difference()
		followsYear := finding == "probability" || finding == "years" && (own == shift || !numeric)
		return slices.Contains(e.traits.MinorFindings, finding) || e.traits.ReadInYear && yearMoved && followsYear
	})
}

func (e effect) row(byChance bool) effectRow {
	row := effectRow{effect: e, address: text.Printable(e.address), withinError: byChance}
	row.old, row.new, row.change, row.percent = e.show()
	switch {
	case byChance:
		row.note = "within error"
		row.percent = ""
	case e.lacksError():
		row.note = "error not estimated"
	case e.isCheck() && e.new == eval.Bool(false), e.isNewFailure():
		row.tone = document.Bad
	case (e.isCheck() || e.isVerdict()) && e.old == eval.Bool(false) && e.new != nil:
		row.tone = document.Good
	case row.change == "":
		row.note = text.Printable(eval.MeasureOf(e.new).Remark)
	}
	return row
}
