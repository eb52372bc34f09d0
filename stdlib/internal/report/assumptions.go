package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/report/describe"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// assumptions gives what kinds offer, such as the stock at age, and then what every block was given.
func (offers *catalogue) assumptions(composer *page.Composer) []document.Block {
	blocks := gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Block {
		return o.Assumptions
	})
	for _, kind := range offers.kinds {
		if kind.Role == eval.Step {
			inputs := page.AsBlocks(inputTables(composer, composer.All(kind.Name)))
			blocks = append(blocks, page.FoldedUnder(words.AsHeading(kind.Name), inputs)...)
		}
	}
	return blocks
}

// An input is one attribute that a block sets, itself or in a block within it.
type input struct {
	name string
	describe.Description
	identity eval.Identity
}

func (in input) sameAs(other input) bool {
	return in.name == other.name && in.identity == other.identity
}

// mostDetailed is how many blocks of a kind can each have tables of their values by age and by year.
const mostDetailed = 6

// inputTables says in words what blocks were given. What all of them share is said once. Small tables follow, of the
// values by age or by year that are too many for words.
func inputTables(composer *page.Composer, subjects []page.Subject) []document.Table {
	if len(subjects) == 0 {
		return nil
	}
	composer.AddDataTable(inputData(subjects))
	describer := page.OncePerReport(composer, newDescriber)
	own := make([][]input, len(subjects))
	for i, s := range subjects {
		own[i] = inputsGiven(describer, s.Block.Body, "", !composer.Complete())
	}
	var shared []input
	if len(subjects) > 1 {
		shared = takeShared(own)
	}

	t := document.Table{Columns: []string{"Name", "Input", "Value"}}
	t.Rows = inputRows("(all)", shared)
	details := detailTables("", shared)
	for i, s := range subjects {
		t.Rows = append(t.Rows, inputRows(s.Name, own[i])...)
		if len(subjects) <= mostDetailed {
			details = append(details, detailTables(s.Name, own[i])...)
		}
	}
	if t.Rows == nil {
		return nil
	}
	return append([]document.Table{t}, details...)
}

func newDescriber(composer *page.Composer) *describe.Describer {
	return describe.New(composer.Numerals)
}

// inputsGiven lists what a block sets. In a rehearsal, whose report is thrown away, it spares itself the work.
func inputsGiven(describer *describe.Describer, b *eval.Body, within string, rehearsing bool) (inputs []input) {
	if rehearsing {
		return nil
	}
	given := b.Inputs()
	if about := b.Description(); about != "" && within == "" {
		inputs = append(inputs, input{"Description", describe.Description{Words: about}, eval.Fingerprint(eval.Str(about))})
	}
	for _, attribute := range b.Shape.Attributes {
		v, ok := given[attribute.Name]
		if !ok || attribute.Name == "description" || eval.Format(v) == attribute.Default {
			continue
		}
		mayBeYears := strings.Contains(attribute.Type, "whole") || strings.Contains(attribute.Type, "year") &&
			!strings.Contains(attribute.Type, "by year")
		name := words.AsHeading(attribute.Name)
		if within != "" {
			name = within + ": " + words.FromName(attribute.Name)
		}
		inputs = append(inputs, input{name, describer.Value(v, mayBeYears), eval.Fingerprint(v)})
	}
	for i, nested := range b.Nested {
		name := nestedName(b, i)
		if within != "" {
			name = within + ", " + name
		}
		inner := inputsGiven(describer, nested, name, false)
		if inner == nil {
			inner = []input{{name: name, Description: describe.Description{Words: "yes"}}}
		}
		inputs = append(inputs, inner...)
	}
	return inputs
}

// nestedName names a block within another by its label, or by its number if there are several without one.
func nestedName(b *eval.Body, i int) string {
	nested := b.Nested[i]
	name := words.AsHeading(nested.Shape.Name)
	alike := nested.Shape.In(b)
	switch {
	case nested.Label != "":
		return name + " " + nested.Label
	case len(alike) > 1:
		return fmt.Sprint(name, " ", slices.Index(alike, nested)+1)
	}
	return name
}

// takeShared removes from each block's inputs those that all the blocks have, and gives them.
func takeShared(own [][]input) (shared []input) {
	for _, in := range own[0] {
		lacksIt := func(other []input) bool { return !slices.ContainsFunc(other, in.sameAs) }
		if !slices.ContainsFunc(own, lacksIt) {
			shared = append(shared, in)
		}
	}
	for i := range own {
		own[i] = slices.DeleteFunc(own[i], func(in input) bool { return slices.ContainsFunc(shared, in.sameAs) })
	}
	return shared
}

// inputRows gives a row for each input, with the block's name in the first.
func inputRows(name string, inputs []input) (rows [][]document.Cell) {
	for _, in := range inputs {
		rows = append(rows, []document.Cell{document.Text(name), document.Text(in.name), document.Text(in.Words)})
		name = ""
	}
	return rows
}

// detailTables sets the details of a block's inputs side by side, in one table for those that have the same rows.
func detailTables(block string, inputs []input) (tables []document.Table) {
	var firsts []*describe.Detail // the first detail of each table
	for _, in := range inputs {
		if in.Detail == nil {
			continue
		}
		i := slices.IndexFunc(firsts, in.Detail.SameRows)
		if i < 0 {
			i = len(tables)
			firsts = append(firsts, in.Detail)
			tables = append(tables, in.Detail.EmptyTable(block))
		}
		in.Detail.AddTo(&tables[i], in.name)
	}
	return tables
}
