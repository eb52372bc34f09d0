package procedure

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/answer"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func offer() page.Offer {
	return page.Offer{
		Tally: adviceFacts,
		MainTables: func(report *page.Composer) []document.Table {
			if outputs := report.All("output"); len(sheetsIn(outputs)) <= page.MostHeadlines {
				return sheetTables(report, outputs)
			}
			return nil // they are in the results in full
		},
		Tables: []page.TableKind{
			{Name: "advice", Of: []string{"output"}, Needs: "an output of advice(procedure, …)", Make: sheetTables},
			{Name: "procedure", Of: []string{"procedure"}, Needs: "a procedure block", Make: textTables},
		},
		Assumptions: func(report *page.Composer) []document.Block {
			return page.FoldedUnder(report.Say("Procedures, step by step"),
				page.AsBlocks(textTables(report, report.All("procedure"))))
		},
	}
}

// A namedSheet is a sheet under the name of its output, and of its keys there.
type namedSheet struct {
	name string
	*sheet
}

func sheetsIn(outputs []page.Subject) (found []namedSheet) {
	var search func(name string, v eval.Value)
	search = func(name string, v eval.Value) {
		if s := sheetOf(v); s != nil {
			found = append(found, namedSheet{name, s})
			return
		}
		switch v := v.(type) {
		case eval.Map:
			for _, key := range values.NaturalKeys(v) {
				search(name+" / "+key, v[key])
			}
		case eval.List:
			for i, item := range v {
				if _, isNumber := item.(eval.Number); !isNumber { // there can be a million
					search(name+" / "+strconv.Itoa(i), item)
				}
			}
		}
	}
	for _, output := range page.WithValues[answer.Output](outputs) {
		search(output.Name, output.Value.Value)
	}
	return found
}

func adviceFacts(report *page.Composer) (facts document.Facts) {
	if len(report.All("procedure")) == 0 {
		return nil
	}
	sheets := sheetsIn(report.All("output"))
	if len(sheets) > page.MostHeadlines {
		return nil
	}
	for _, s := range sheets {
		fact := document.Fact{
			Label: words.If(s.gives == "f",
				report.Say("Advised F for %s", s.year), report.Say("Advised catch for %s", s.year)),
			Value: report.Scalar(s.advice),
			Note:  report.Say("By %s", s.source(report.Book, report.Numerals)),
		}
		if len(sheets) > 1 {
			fact.Label += " (" + s.name + ")"
		}
		facts = append(facts, fact)
	}
	return facts
}

// sheetTables gives the data and the steps of each piece of advice in some outputs.
func sheetTables(report *page.Composer, outputs []page.Subject) (tables []document.Table) {
	if len(report.All("procedure")) == 0 {
		return nil
	}
	for _, s := range sheetsIn(outputs) {
		data := document.Table{
			Name: s.name + " data", Title: report.Say("Data read for the advice for %s (%s)", s.year, s.name),
			Columns: []string{report.Say("Year")},
		}
		names := slices.SortedFunc(maps.Keys(s.data), text.CompareNatural)
		for _, name := range names {
			data.Columns = append(data.Columns, dataHeading(report, name))
		}
		for _, year := range s.data.years() {
			row := []document.Cell{document.Whole(year)}
			for _, name := range names {
				row = append(row, document.Cell{})
				if x, read := s.data[name][year]; read {
					row[len(row)-1] = document.Shown(x, report.Numerals.Short(x, sheetDigits))
				}
			}
			data.Rows = append(data.Rows, row)
		}
		steps := document.Table{
			Name: s.name + " steps", Title: report.Say("Steps of the advice for %s (%s)", s.year, s.name),
			Note: report.Say("This gives %s.", s.summary(report.Book, report.Numerals)),
			Columns: []string{
				report.Say("Step"), report.Say("Formula"), report.Say("With its numbers"), report.Say("Value"),
			},
		}
		for _, l := range s.steps(report.Book) {
			value := document.Text(l.shownValue(report.Book))
			if number, ok := l.value.(eval.Number); ok {
				value = document.Shown(number.X, report.Numerals.For(number.X).Short(number.X, sheetDigits))
			}
			value.Aside = report.Rephrase(l.remark)
			steps.Rows = append(steps.Rows,
				[]document.Cell{document.Text(l.name), document.Text(l.formula), document.Text(l.numbers), value})
		}
		tables = slices.Concat(tables, report.ShowTable(data), report.ShowTable(steps))
	}
	return tables
}

// textTables gives each procedure as it is written, with the constants that it reads.
func textTables(report *page.Composer, of []page.Subject) (tables []document.Table) {
	for _, each := range page.WithValues[*Procedure](of) {
		p := each.Value
		t := document.Table{
			Name: "procedure " + each.Name, Title: report.Say("Procedure %s", each.Name),
			Columns: []string{report.Say("Step"), report.Say("Formula")},
		}
		add := func(name string, formula *eval.Expression) {
			t.Rows = append(t.Rows, []document.Cell{document.Text(name), document.Text(asWritten(formula))})
		}
		for _, name := range p.stepsInOrder() {
			add(name, p.steps[name])
		}
		add(decisionLabel(report.Book, p.setsF), p.decision)
		notes := []string{}
		if about := each.Block.Body.Description(); about != "" {
			notes = append(notes, strings.TrimSuffix(report.Own(about), ".")+".")
		}
		own := p.constants(report.Context)
		if own != nil {
			notes = append(notes, report.Say("The plan has %s.", strings.Join(own, "; ")))
		}
		for _, tuned := range tunedCopies(report, each.Block) {
			changed := slices.DeleteFunc(tuned.constants(report.Context), func(constant string) bool {
				return slices.Contains(own, constant)
			})
			if len(changed) > 0 {
				notes = append(notes, report.Say("As tuned by a search, it has %s.", strings.Join(changed, "; ")))
			}
		}
		t.Note = strings.Join(slices.Compact(notes), " ")
		tables = append(tables, report.ShowTable(t)...)
	}
	return tables
}

// tunedCopies gives the forms of a procedure block that searches have kept, and that projections use.
func tunedCopies(report *page.Composer, block *eval.Instance) (copies []*Procedure) {
	for _, projection := range report.Every("projection") {
		used := page.ReferredTo(projection, "procedure")
		p, built := eval.Native[*Procedure](used)
		if built && used != block && used.Address == block.Address && !slices.Contains(copies, p) {
			copies = append(copies, p)
		}
	}
	return copies
}

// constants gives "reference = value" for each number or short list of the plan that the procedure reads.
func (p *Procedure) constants(c *eval.Context) (found []string) {
	for _, formula := range append(slices.Collect(maps.Values(p.steps)), p.decision) {
		_ = hclsyntax.VisitAll(formula.Syntax(), func(node hclsyntax.Node) hcl.Diagnostics {
			if reference, ok := node.(*hclsyntax.ScopeTraversalExpr); ok {
				if spelled, short := spell(formula.Part(reference).Outline(c)); short {
					found = append(found, formula.Part(reference).Text()+" = "+spelled)
				}
			}
			return nil
		})
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// dataHeading heads a list that a procedure has read. A survey's list is under the survey's own name.
func dataHeading(report *page.Composer, name string) string {
	if name == "catch" || name == "ssb" {
		return report.Heading(name)
	}
	return report.Own(words.AsHeading(name))
}
