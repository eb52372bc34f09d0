package report

import (
	"errors"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// tableFields are the attributes of a table block.
type tableFields struct {
	kinds                map[string]page.TableKind // by the value of show
	show, title, caption eval.Field[string]
	rowTitle             eval.Field[string]
	column               columnFields
	of, value            eval.Field[*eval.Expression]
}

func declareTable(shape *eval.Shape, offers *catalogue) tableFields {
	kinds := map[string]page.TableKind{}
	var names []string
	for _, kind := range offers.tables {
		kinds[kind.Name] = kind
		names = append(names, kind.Name)
	}
	return tableFields{
		kinds: kinds,
		show: eval.Optional(shape, "show", eval.Choice(names...),
			"The ready-made table. \"scenarios\" has each projection's recovery year, risk, catch and checks. "+
				"\"recovery\" has the recovery year for each target. \"checks\" has the result of each check. "+
				"\"decision\" is the decision table of an evaluation. "+
				"\"ranking\" says whether another seed would leave its options in the same order. "+
				"\"findings\" has what `run` prints of each block, and \"inputs\" what each block was given."),
		of: eval.Optional(shape, "of", subjectsType,
			"The blocks to list. If you give a map, its keys are their names in the table. "+
				"By default, all the blocks that the table can list."),
		value: eval.Optional(shape, "value", eval.Unevaluated("a map or a list"),
			"Values of your own: a list or a map of rows, each a map, or a map of single values. "+
				"Columns and rows stand in the order in which their keys are written. Give a `title` too."),
		title:   eval.Optional(shape, "title", eval.String, "Replaces the title."),
		caption: eval.Optional(shape, "caption", eval.String, "Replaces the note under the table."),
		rowTitle: eval.Optional(shape, "row_title", eval.String,
			"The heading over the names of the rows, where `value` is a map."),
		column: declareColumn(shape),
	}
}

func (f tableFields) compose(composer *page.Composer, b *eval.Body) (blocks []document.Block) {
	conflicts := errors.Join(eval.ExactlyOne(b, f.show, f.value), eval.AtMostOne(b, f.value, f.of),
		eval.AtMostOne(b, f.show, f.rowTitle))
	for _, c := range f.column.shape.In(b) {
		conflicts = errors.Join(conflicts, eval.AtMostOne(c, f.column.decimals, f.column.digits))
		if f.show.Given(b) {
			conflicts = errors.Join(conflicts, c.Errorf("A ready-made table has its own columns. "+
				"Remove this block, or give the table a value in place of show."))
		}
	}
	if !composer.Succeeded(conflicts) {
		return nil
	}
	var tables []document.Table
	if f.show.Given(b) {
		blocks, tables = f.offeredTables(composer, b)
	} else {
		tables = f.valueTables(composer, b)
	}
	for _, t := range tables {
		t.Note = ownOr(composer, f.caption, b, t.Note)
		blocks = append(blocks, t)
	}
	return blocks
}

// offeredTables makes the tables that show names, and what stands above them.
func (f tableFields) offeredTables(composer *page.Composer, b *eval.Body) (lead []document.Block, _ []document.Table) {
	kind := f.kinds[f.show.Of(b)]
	if kind.Of == nil {
		kind.Of = composer.Kinds
	}
	subjects := selectedBy(composer, f.of, b, kind.Of...)
	if subjects == nil {
		subjects = composer.All(kind.Of...)
	}
	tables := kind.Make(composer, subjects)
	if len(tables) == 0 && composer.Complete() {
		composer.AddError(f.show.Errorf(b, "There is nothing to list: this table needs %s.", kind.Needs))
	}
	if len(tables) > 0 { // any others, such as those of robustness models, need their own titles
		tables[0].Title = ownOr(composer, f.title, b, tables[0].Title)
	}
	if kind.Lead != nil {
		lead = kind.Lead(composer, subjects)
	}
	return lead, tables
}
