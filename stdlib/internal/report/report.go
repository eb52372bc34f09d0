// Package report declares the report block, and writes its files. It composes what each kind offers through
// package page, and reads no block's fields.
package report

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/docx"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A report is a document that is composed but not yet written, with the data that go with it.
type report struct {
	document      document.Document
	caveats       []document.Block // they stand with the warnings
	numerals      numeral.Format
	template      *docx.Template
	formats       []string
	data          []document.Table
	trajectories  []export
	afterFindings int // how many of the document's blocks follow the warnings
}

// kindName is the type of the block in a plan.
const kindName = "report"

// reportFields are the attributes and nested blocks of a report.
type reportFields struct {
	offers             *catalogue
	title, numbersUnit eval.Field[string]
	formats            eval.Field[[]string]
	template           eval.Field[string]
	scenarios          eval.Field[*eval.Expression]
	limit              eval.Field[simulation.Level]
	limitTitle         eval.Field[string]
	language           languageFields
	content            contents
	trajectories       trajectoryFields
}

// Kind declares the report block, which can show blocks of the given kinds.
func Kind(kinds []*eval.Kind) *eval.Kind {
	k := eval.Declare[*report](kindName, eval.Overview,
		"A document that `run` writes into the folder given by `--out`. "+
			"If it has `section`, `text`, `figure`, `table` or `include` blocks, it shows those, in their order. "+
			"Otherwise it shows everything in the plan. "+
			"It always shows failed checks, warnings, and the version, seed and files that it was made from.")
	formats := eval.OneOrMore(eval.Choice("html", "markdown", "svg", "png", "pdf", "csv", "xlsx", "docx"))
	fields := reportFields{
		offers: newCatalogue(kinds),
		title:  eval.Optional(k, "title", eval.String, "The report's heading. By default, the plan's title."),
		formats: eval.Defaulted(k, "formats", formats, eval.List{eval.Str("html")},
			"What to write. \"html\" is one web page, and \"markdown\" is a text with its figures as files. "+
				"\"docx\" is a Word document. "+
				"\"svg\", \"png\" and \"pdf\" give a file for each figure. "+
				"\"csv\" gives a file for each table, and \"xlsx\" one workbook with all the tables."),
		template: declareTemplate(&k.Shape),
		language: declareLanguage(&k.Shape),
		scenarios: eval.Optional(k, "scenarios", subjectsType,
			"The projections to show in every figure and table that has no `of`. By default, all."),
		limit: eval.Optional(k, "limit", simulation.LevelType(quantity.AboveZero),
			"A scenario's risk is the chance that its last year's SSB is below this. "+
				"It is for scenarios with no limit from a target, a performance block or an operating model."),
		limitTitle: eval.Optional(k, "limit_title", eval.String,
			"What figures call a limit of SSB, such as \"Blim\" or \"LRP\". By default, \"Limit\"."),
		numbersUnit: eval.Optional(k, "numbers_unit", eval.String,
			"The unit of numbers of fish, such as \"thousands\". It labels the axes of recruits."),
	}
	fields.content = declareContent(&k.Shape, fields.offers)
	fields.content.declareSection(&k.Shape, fields.offers)
	fields.trajectories = declareTrajectories(&k.Shape)
	k.Build(fields.build)
	return k.Kind
}

func (f reportFields) build(b *eval.Body) (*report, error) {
	wording := f.language.wording(b)
	composer := f.newComposer(b, wording)
	r := &report{numerals: composer.Numerals, formats: f.formats.Of(b)}
	r.document, r.afterFindings = f.compose(composer, b)
	r.caveats = f.offers.caveats(composer)
	if composer.Complete() {
		f.language.warnOfMisspeltTitles(b, wording)
	}

	// Data files are alike in every language, so they come from the report as it would be in plain English.
	plain := composer
	wantsTables := r.wants("csv") || r.wants("xlsx")
	if wording.Rewords() || f.language.rename.Given(b) {
		plain = f.newComposer(b, page.Wording{})
		if wantsTables {
			f.compose(plain, b)
		}
	}
	if wantsTables {
		r.data = f.offers.data(plain)
	}
	if r.wants("xlsx") {
		warnOfOversizedTables(b, f.formats, r.data)
	}
	r.trajectories = f.trajectories.files(plain, b)
	template, err := r.readTemplate(b, f.template)
	r.template = template
	return r, cmp.Or(err, composer.Err(), plain.Err())
}

func (f reportFields) newComposer(b *eval.Body, wording page.Wording) *page.Composer {
	composer := page.NewComposer(b.Context(), wording, wording.Own(f.numbersUnit.Of(b)), f.limit.Of(b))
	composer.LimitTitle = wording.Own(f.limitTitle.Of(b))
	f.offers.prepare(composer)
	composer.LimitTo("projection", blocksIn(composer, f.scenarios, b, "projection"))
	return composer
}

// compose gives the document, and how many of its blocks follow the warnings.
func (f reportFields) compose(composer *page.Composer, b *eval.Body) (d document.Document, afterFindings int) {
	d.Title = composer.Own(cmp.Or(f.title.Of(b), simulation.SettingsOf(composer.Context).Title, b.Label))
	d.Subtitle = composer.Own(b.Description())
	d.Language = composer.Book
	isContent := func(nested *eval.Body) bool { return f.content[nested.Shape] != nil }
	if slices.ContainsFunc(b.Nested, isContent) {
		d.Blocks = f.content.compose(composer, b)
	} else {
		d.Blocks = f.offers.everything(composer)
		afterFindings = max(len(d.Blocks)-1, 0)
	}
	d.Blocks = append(f.offers.notices(composer), d.Blocks...)
	return d, afterFindings
}

func (r *report) wants(format string) bool { return slices.Contains(r.formats, format) }

func warnOfOversizedTables(b *eval.Body, formats eval.Field[[]string], tables []document.Table) {
	for _, t := range tables {
		if reason := t.WhyTooLarge(); reason != "" {
			b.Context().Warn(formats.Range(b), "Table too large for a sheet",
				"The table %q is left out of the workbook. %s", t.Name, reason)
		}
	}
}
