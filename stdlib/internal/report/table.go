package report

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/answer"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func (content reportContent) declareTable(shape *eval.Shape, all *catalogue) {
	var names []string
	for _, kind := range all.tables {
		names = append(names, kind.Name)
	}
	show := eval.Optional(shape, "show", eval.Choice(names...),
		"The kind of table: scenarios against recovery year, risk, catch and checks; recovery against each target; "+
			"the checks; or, for the blocks in `of`, the findings that `run` prints or the inputs that they "+
			"were given.")
	of := eval.Optional(shape, "of", page.SubjectsType,
		"The blocks to list. A map's keys name them. By default, all that suit.")
	value := eval.Optional(shape, "value", eval.Unevaluated("a map or a list"),
		"Values of your own, laid out as `run` prints an output.")
	title := eval.Optional(shape, "title", eval.String, "Replaces the title.")
	caption := eval.Optional(shape, "caption", eval.String, "Replaces the note under the table.")

	chosen := func(p *page.Composer, b *eval.Body) []document.Table {
		kind := all.tables[slices.Index(names, show.Of(b))]
		if kind.Of == nil {
			kind.Of = p.Kinds
		}
		subjects := p.Subjects(of, b, kind.Of...)
		if subjects == nil {
			subjects = p.All(kind.Of...)
		}
		tables := kind.Make(p, subjects)
		if len(tables) == 0 && p.Complete() {
			p.AddError(show.Errorf(b, "There is nothing to list: this table needs %s.", kind.Needs))
		}
		return tables
	}
	content[shape] = func(p *page.Composer, b *eval.Body) (blocks []document.Block) {
		if !p.Succeeded(errors.Join(eval.ExactlyOne(b, show, value), eval.AtMostOne(b, value, of))) {
			return nil
		}
		var tables []document.Table
		if show.Given(b) {
			tables = chosen(p, b)
		} else if v, err := value.Of(b).Evaluate(p.Context); p.Succeeded(
			errors.Join(err, eval.AllOrNone(b, value, title), value.Blame(b, answer.RefuseSeries(v)))) {
			v, err = eval.Expand(p.Context, v)
			p.AddError(err)
			tables = p.ValueTables(title.Of(b), v)
		}
		for _, t := range tables {
			if show.Given(b) {
				t.Title = title.Or(b, t.Title)
			}
			t.Note = caption.Or(b, t.Note)
			blocks = append(blocks, t)
		}
		return blocks
	}
}
