// Package report declares the report block, and writes its files. It composes what each kind offers through
// package page, and reads no block's fields.
package report

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A report is a document that is composed but not yet written, with the data that go with it.
type report struct {
	document     document.Document
	formats      []string
	data         []document.Table
	trajectories []trajectoryFile
}

// Kind declares a report of the blocks of the given kinds.
func Kind(kinds []*eval.Kind) *eval.Kind {
	all := newCatalogue(kinds)
	k := eval.Declare[*report]("report", eval.Overview,
		"A document that `run` writes under `--out`. Left empty, it holds everything in the plan. "+
			"With `section`, `text`, `figure`, `table` or `include` blocks, it holds those, in order. "+
			"Failed checks, warnings and provenance are always shown.")
	title := eval.Optional(k, "title", eval.String, "Its heading. By default, the plan's title.")
	formats := eval.Defaulted(k, "formats",
		eval.OneOrMore(eval.Choice("html", "markdown", "svg", "png", "pdf", "csv", "xlsx")),
		eval.List{eval.Str("html")},
		"What to write: one web page, Markdown with its figures, each figure as a file, and the tables as CSV files "+
			"or as one workbook.")
	scenarios := eval.Optional(k, "scenarios", page.SubjectsType,
		"The projections to show wherever `of` does not say. By default, all.")
	limit := eval.Optional(k, "limit", eval.Positive,
		"The SSB that risk is measured against, for scenarios whose target or performance block gives no limit.")
	numbersUnit := eval.Optional(k, "numbers_unit", eval.String,
		"The unit of numbers of fish, such as \"thousands\", for the axes of recruits.")
	content := declareContent(&k.Shape, all)
	sectionShape := k.NestNamed("section", "A heading, which is the block's name, and what stands under it.")
	folded := eval.Defaulted(sectionShape, "folded", eval.Boolean, eval.Bool(false),
		"On the web page, it is closed until the reader opens it.")
	inSection := declareContent(sectionShape, all)
	content[sectionShape] = func(p *page.Composer, b *eval.Body) []document.Block {
		return []document.Block{document.Section{Title: b.Label, Folded: folded.Of(b), Blocks: inSection.compose(p, b)}}
	}
	trajectories := declareTrajectories(&k.Shape)

	k.Build(func(b *eval.Body) (*report, error) {
		r := &report{formats: formats.Of(b)}
		p := page.NewComposer(b.Context(), numbersUnit.Of(b), limit.Of(b))
		all.prepare(p)
		p.LimitTo("projection", p.Subjects(scenarios, b, "projection"))
		r.document.Title, r.document.Subtitle = cmp.Or(title.Of(b), simulation.SettingsOf(p.Context).Title, b.Label),
			b.Description()
		if slices.ContainsFunc(b.Nested, func(nested *eval.Body) bool { return content[nested.Shape] != nil }) {
			r.document.Blocks = content.compose(p, b)
		} else {
			r.document.Blocks = all.everything(p)
		}
		r.document.Blocks = append(all.notices(p), r.document.Blocks...)
		if r.wants("csv") || r.wants("xlsx") {
			r.data = all.data(p)
		}
		if r.wants("xlsx") {
			warnOfMisfits(b, formats, r.data)
		}
		r.trajectories = trajectories(p, b)
		return r, p.Err()
	})
	return k.Kind
}

func (r *report) wants(format string) bool { return slices.Contains(r.formats, format) }

func warnOfMisfits(b *eval.Body, formats eval.Field[[]string], tables []document.Table) {
	for _, t := range tables {
		if misfit := t.Misfit(); misfit != "" {
			b.Context().Warn(formats.Range(b), "Table too large for a sheet",
				"The table %q is left out of the workbook. %s", t.Name, misfit)
		}
	}
}
