package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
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
			inputs := page.AsBlocks(inputTables(composer, composer.All(kind.Name), page.OfferOf(kind).InAssumptions))
			blocks = append(blocks, page.FoldedUnder(composer.Heading(kind.Name), inputs)...)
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
// values by age or by year that are too many for words, except the plain numbers of the attributes that are listed
// already.
func inputTables(composer *page.Composer, subjects []page.Subject, listed []string) []document.Table {
	if len(subjects) == 0 || !composer.Complete() { // a rehearsal's report is thrown away
		return nil
	}
	composer.AddDataTable(inputData(subjects))
	describer := page.OncePerReport(composer, newDescriber)
	own := make([][]input, len(subjects))
	for i, s := range subjects {
		own[i] = inputsGiven(describer, s.Block.Body, "", listed)
	}
	layout := inputLayout{Wording: composer.Wording}
	layout.add(composer.Say("(all)"), takeShared(own), true)
	for from := 0; from < len(subjects); {
		to := from + 1
		for to < len(subjects) && subjects[to].Block.Node == subjects[from].Block.Node {
			to++
		}
		layout.addCases(subjects[from:to], own[from:to], len(subjects) <= mostDetailed)
		from = to
	}
	return layout.tables()
}

// An inputLayout gathers the tables of some blocks' inputs.
type inputLayout struct {
	page.Wording
	rows  [][]document.Cell // a name, an input and its value
	later []document.Table
}

// add gives each input a row, with the block's name in the first.
func (l *inputLayout) add(name string, inputs []input, detailed bool) {
	for i, in := range inputs {
		l.rows = append(l.rows, []document.Cell{
			document.Text(words.If(i == 0, name, "")), document.Text(in.name), document.Text(in.Words),
		})
	}
	if detailed {
		l.later = append(l.later, l.detailTables(name, inputs)...)
	}
}

// addCases adds the instances of one block. If they differ in only a few inputs, those get a table with a row for each
// instance.
func (l *inputLayout) addCases(cases []page.Subject, own [][]input, detailed bool) {
	const mostColumns = 4
	label := cases[0].Block.Node.Label
	l.add(l.Say("%s (all)", label), takeShared(own), true)
	var names []string
	for _, in := range slices.Concat(own...) {
		if !slices.Contains(names, in.name) {
			names = append(names, in.name)
		}
	}
	if len(cases) < 2 || len(names) == 0 || len(names) > mostColumns {
		for i, s := range cases {
			l.add(s.Name, own[i], detailed)
		}
		return
	}
	t := document.Table{
		Title: l.Say("What differs between the cases (%s)", label), Columns: append([]string{l.Say("Name")}, names...),
	}
	var details []document.Table
	for i, s := range cases {
		row := make([]document.Cell, len(t.Columns))
		row[0] = document.Text(s.Name)
		for _, in := range own[i] {
			row[1+slices.Index(names, in.name)] = document.Text(in.Words)
		}
		t.Rows = append(t.Rows, row)
		if detailed {
			details = append(details, l.detailTables(s.Name, own[i])...)
		}
	}
	l.later = append(append(l.later, t), details...)
}

func (l *inputLayout) tables() []document.Table {
	if l.rows == nil {
		return l.later
	}
	columns := []string{l.Say("Name"), l.Say("Input"), l.Say("Value")}
	return append([]document.Table{{Columns: columns, Rows: l.rows}}, l.later...)
}

func newDescriber(composer *page.Composer) *describe.Describer {
	return describe.New(composer.Wording, composer.Numerals)
}

// inputsGiven lists what a block sets.
func inputsGiven(describer *describe.Describer, b *eval.Body, within string, listed []string) (inputs []input) {
	given := b.Inputs()
	if b.Shape.Open { // its attributes have the plan's own names
		for _, name := range given.Keys() {
			v := given[name]
			inputs = append(inputs,
				input{describer.Say("%s: %s", within, name), describer.Value(v, true), eval.Fingerprint(v)})
		}
		return inputs
	}
	if about := b.Description(); about != "" && within == "" {
		inputs = append(inputs,
			input{describer.Say("Description"), describe.Description{Words: describer.Own(about)},
				eval.Fingerprint(eval.Str(about))})
	}
	for _, attribute := range b.Shape.Attributes {
		v, ok := given[attribute.Name]
		if !ok || attribute.Name == "description" || eval.Format(v) == attribute.Default {
			continue
		}
		isOfAnything := strings.HasSuffix(attribute.Type, eval.AnyNumber.Name) // such as a threshold
		mayBeYears := isOfAnything || strings.Contains(attribute.Type, "whole") ||
			strings.Contains(attribute.Name, "year")
		name := describer.Heading(attribute.Name)
		if within != "" {
			name = describer.Say("%s: %s", within, describer.Name(attribute.Name))
		}
		described := describer.Value(v, mayBeYears)
		if title, isText := v.(eval.Text); isText && attribute.Name == "title" {
			described = describer.Value(eval.Str(describer.Own(title.S)), false)
		}
		described.Detail = described.Detail.AtAges(given["ages"])
		if slices.Contains(listed, attribute.Name) && isPlain(v) {
			described.Detail = nil
		}
		inputs = append(inputs, input{name, described, eval.Fingerprint(v)})
	}
	for i, nested := range b.Nested {
		name := nestedName(describer.Wording, b, i)
		if within != "" {
			name = within + ", " + name
		}
		inner := inputsGiven(describer, nested, name, nil)
		if inner == nil {
			inner = []input{{name: name, Description: describe.Description{Words: describer.Say("yes")}}}
		}
		inputs = append(inputs, inner...)
	}
	return inputs
}

// isPlain reports whether a list or a map holds only numbers.
func isPlain(v eval.Value) bool {
	members, _ := display.Members(v)
	for _, member := range members {
		if _, isNumber := member.(eval.Number); !isNumber {
			return false
		}
	}
	return members != nil
}

// nestedName names a block within another by its label, or by its number if there are several without one.
func nestedName(wording page.Wording, b *eval.Body, i int) string {
	nested := b.Nested[i]
	name := wording.Heading(nested.Shape.Name)
	alike := nested.Shape.In(b)
	switch {
	case nested.Label != "":
		return name + " " + nested.Label
	case len(alike) > 1:
		return fmt.Sprint(name, " ", slices.Index(alike, nested)+1)
	}
	return name
}

// takeShared removes from each block's inputs those that all the blocks have, and gives them. One block shares
// nothing.
func takeShared(own [][]input) (shared []input) {
	if len(own) < 2 {
		return nil
	}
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

// detailTables sets the details of a block's inputs side by side, in one table for those that have the same rows.
func (l *inputLayout) detailTables(block string, inputs []input) (tables []document.Table) {
	var firsts []*describe.Detail // the first detail of each table
	for _, in := range inputs {
		if in.Detail == nil {
			continue
		}
		i := slices.IndexFunc(firsts, in.Detail.SameRows)
		if i < 0 {
			i = len(tables)
			firsts = append(firsts, in.Detail)
			tables = append(tables, in.Detail.EmptyTable(l.Book, block))
		}
		in.Detail.AddTo(&tables[i], in.name)
	}
	return tables
}
