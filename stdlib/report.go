package stdlib

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/document"
)

// A report is a document that is composed but not yet written, with the data that go with it.
type report struct {
	document     document.Document
	formats      []string
	data         []document.Table
	trajectories []trajectoryFile
}

func reportKind() *eval.Kind {
	k := eval.Declare[*report]("report", eval.Overview, "A document that `run` writes under `--out`. Left empty, it holds everything in the plan. "+
		"With `section`, `text`, `figure`, `table` or `include` blocks, it holds those, in order. Failed checks, warnings and provenance are always shown.")
	title := eval.Optional(k, "title", eval.String, "Its heading. By default, the plan's title.")
	formats := eval.Defaulted(k, "formats", eval.OneOrMore(eval.Choice("html", "markdown", "svg", "png", "pdf", "csv", "xlsx")), eval.List{eval.Str("html")},
		"What to write: one web page, Markdown with its figures, each figure as a file, and the tables as CSV files or as one workbook.")
	scenarios := eval.Optional(k, "scenarios", subjectsType, "The projections to show wherever `of` does not say. By default, all.")
	limit := eval.Optional(k, "limit", eval.Positive, "The SSB that risk is measured against, for scenarios whose target or performance block gives no limit.")
	numbersUnit := eval.Optional(k, "numbers_unit", eval.String, "The unit of numbers of fish, such as \"thousands\", for the axes of recruits.")
	content := declareContent(&k.Shape)
	section := k.NestNamed("section", "A heading, which is the block's name, and what stands under it.")
	folded := eval.Defaulted(section, "folded", eval.Boolean, eval.Bool(false), "On the web page, it is closed until the reader opens it.")
	inSection := declareContent(section)
	content[section] = func(p *composer, b *eval.Body) []document.Block {
		return []document.Block{document.Section{Title: b.Label, Folded: folded.Of(b), Blocks: inSection.compose(p, b)}}
	}
	trajectories := declareTrajectories(&k.Shape)

	k.Build(func(b *eval.Body) (*report, error) {
		r := &report{formats: formats.Of(b)}
		p := newComposer(b.Context(), numbersUnit.Of(b), limit.Of(b))
		p.chosen = p.subjects(scenarios, b, "projection")
		r.document.Title, r.document.Subtitle = cmp.Or(title.Of(b), settingsOf(p.c).title, b.Label), b.Description()
		if slices.ContainsFunc(b.Nested, func(nested *eval.Body) bool { return content[nested.Shape] != nil }) {
			r.document.Blocks = content.compose(p, b)
		} else {
			r.document.Blocks = p.everything()
		}
		r.document.Blocks = append(p.failedChecks(), r.document.Blocks...)
		if r.wants("csv") || r.wants("xlsx") {
			r.data = p.tidyTables()
		}
		r.trajectories = trajectories(p, b)
		return r, errors.Join(p.errs...)
	})
	return k.Kind
}

func (r *report) wants(format string) bool { return slices.Contains(r.formats, format) }

// A composer makes the parts of one report.
//
// In a rehearsal it goes through the same motions as in earnest, with empty results. That is how every statistic that
// the report needs is asked for before any projection is simulated. So its methods carry on past an error, which they
// note, and what they make is thrown away if there was one.
type composer struct {
	c                        *eval.Context
	biomassUnit, numbersUnit string
	limit                    float64                     // for whatever has none of its own, or 0
	blocks                   map[string][]*eval.Instance // by kind
	kinds                    []string                    // of those blocks, in the language's order
	chosen                   []subject                   // the report's own scenarios, or nil for all
	scenarioOf               map[string]*scenario        // by the address of a projection, a tmin or a recovery
	shown                    []document.Table            // the tidy form of each table so far
	errs                     []error
}

func newComposer(c *eval.Context, numbersUnit string, limit float64) *composer {
	p := &composer{
		c: c, biomassUnit: settingsOf(c).biomassUnit, numbersUnit: cmp.Or(numbersUnit, "numbers, in the plan's unit"),
		limit: limit, blocks: map[string][]*eval.Instance{},
	}
	for _, block := range c.Instances("") {
		if p.blocks[block.Kind.Name] == nil {
			p.kinds = append(p.kinds, block.Kind.Name)
		}
		p.blocks[block.Kind.Name] = append(p.blocks[block.Kind.Name], block)
	}
	if !c.Complete() {
		p.ok(eval.ErrDeferred)
	}
	p.findScenarios()
	p.putAdviceFirst()
	return p
}

// ok notes an error, and reports whether there was none.
func (p *composer) ok(err error) bool {
	if err != nil && !slices.Contains(p.errs, err) {
		p.errs = append(p.errs, err)
	}
	return err == nil
}

// get gives a block's result or attribute.
func (p *composer) get(block *eval.Instance, name string) eval.Value {
	v, err := block.Get(p.c, name)
	p.ok(err)
	return v
}

// inBiomass labels an axis or a column with the plan's unit.
func (p *composer) inBiomass(label string) string {
	if p.biomassUnit == "" {
		return label
	}
	return label + " (" + p.biomassUnit + ")"
}

// amount writes a biomass with its unit.
func (p *composer) amount(x float64) string { return document.Rounded(x) + "\u00a0" + p.biomassUnit }
