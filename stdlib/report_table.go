package stdlib

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

func (content reportContent) declareTable(shape *eval.Shape, all *catalogue) {
	var names []string
	for _, kind := range all.tables {
		names = append(names, kind.name)
	}
	show := eval.Optional(shape, "show", eval.Choice(names...),
		"The kind of table: scenarios against recovery year, risk, catch and checks; recovery against each target; the checks; "+
			"or, for the blocks in `of`, the findings that `run` prints or the inputs that they were given.")
	of := eval.Optional(shape, "of", subjectsType, "The blocks to list. A map's keys name them. By default, all that suit.")
	value := eval.Optional(shape, "value", eval.Unevaluated("a map or a list"), "Values of your own, laid out as `run` prints an output.")
	title := eval.Optional(shape, "title", eval.String, "Replaces the title.")
	caption := eval.Optional(shape, "caption", eval.String, "Replaces the note under the table.")

	chosen := func(p *composer, b *eval.Body) []document.Table {
		kind := all.tables[slices.Index(names, show.Of(b))]
		if kind.of == nil {
			kind.of = p.kinds
		}
		subjects := p.subjects(of, b, kind.of...)
		if subjects == nil {
			subjects = p.all(kind.of...)
		}
		tables := kind.lay(p, subjects)
		if len(tables) == 0 && p.settled() {
			p.ok(show.Errorf(b, "There is nothing to list: this table needs %s.", kind.needs))
		}
		return tables
	}
	content[shape] = func(p *composer, b *eval.Body) (blocks []document.Block) {
		if !p.ok(errors.Join(eval.ExactlyOne(b, show, value), eval.AtMostOne(b, value, of))) {
			return nil
		}
		var tables []document.Table
		if show.Given(b) {
			tables = chosen(p, b)
		} else if v, err := value.Of(b).Evaluate(p.c); p.ok(errors.Join(err, eval.AllOrNone(b, value, title), value.Blame(b, refuseSeries(v)))) {
			v, err = eval.Expand(p.c, v)
			p.ok(err)
			tables = p.valueTables(title.Of(b), v)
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
