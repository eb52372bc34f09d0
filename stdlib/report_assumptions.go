package stdlib

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/display"
	"github.com/stockplan/stockplan/internal/document"
)

// assumptions gives the stock at age, and then what every block was given.
func (p *composer) assumptions() (blocks []document.Block) {
	stocks := built[*stock](p.all("stock"))
	for i, s := range stocks[:min(len(stocks), mostDrawn)] {
		if table := asBlocks(p.stockTable(s)); i == 0 {
			blocks = table
		} else {
			blocks = append(blocks, foldedUnder("The stock at age ("+s.name+")", table)...)
		}
	}
	for _, kind := range p.kinds {
		if p.blocks[kind][0].Kind.Role == eval.Step {
			blocks = append(blocks, foldedUnder(asHeading(kind), asBlocks(p.inputTables(p.all(kind))))...)
		}
	}
	return blocks
}

func (p *composer) stockTable(s named[*stock]) []document.Table {
	fish := s.value
	t := document.Table{Name: "stock " + s.name, Title: p.titled(fmt.Sprint("The stock at the start of ", fish.Year), s.subject),
		Columns: []string{"Age"}, Note: "Where a quantity is uncertain, this is its mean."}
	for _, age := range fish.ages() {
		t.Rows = append(t.Rows, []document.Cell{document.Whole(age)})
	}
	if fish.PlusGroup {
		t.Rows[fish.Ages-1][0].Text += "+"
	}
	column := func(heading string, q dist.Quantity) {
		if q != nil {
			t.Columns = append(t.Columns, heading)
			for i, cell := range document.Column(fish.Means(q, fish.Year)) {
				t.Rows[i] = append(t.Rows[i], cell)
			}
		}
	}
	column("Numbers", fish.Numbers)
	column("Weight", fish.Weight)
	column("Catch weight", fish.CatchWeight)
	column("Maturity", fish.Maturity)
	column("Selectivity", fish.Selectivity)
	if mortalities := built[*mortality](p.all("mortality")); len(mortalities) <= mostHeadlines {
		for _, m := range mortalities {
			if rate, err := m.value.on(fish); err == nil { // one that does not suit this stock is another's
				column(p.titled("M", m.subject), rate)
			}
		}
	}
	return p.show(t)
}

// inputTables lists what blocks were given, in brief. What all of them share is said once.
func (p *composer) inputTables(subjects []subject) []document.Table {
	t := document.Table{Name: "inputs", Columns: []string{"Name", "Description", "Given"}}
	given, uses := make([][]string, len(subjects)), map[string]int{}
	for i, s := range subjects {
		t.Name, given[i] = s.block.Kind.Name+" inputs", givenIn(s.block.Body)
		for _, input := range slices.Compact(slices.Sorted(slices.Values(given[i]))) {
			uses[input]++
		}
	}
	var shared []string
	for i, s := range subjects {
		own := slices.DeleteFunc(given[i], func(input string) bool {
			common := len(subjects) > 1 && uses[input] == len(subjects)
			if common && i == 0 {
				shared = append(shared, input)
			}
			return common
		})
		t.Rows = append(t.Rows, []document.Cell{document.Text(s.name), document.Text(s.block.Body.Description()), document.Text(strings.Join(own, "; "))})
	}
	if shared != nil {
		t.Rows = append(t.Rows, []document.Cell{document.Text("(all)"), {}, document.Text(strings.Join(shared, "; "))})
	}
	return p.show(t)
}

// givenIn gives a phrase for each attribute that a block sets, and for each block within it.
func givenIn(b *eval.Body) (phrases []string) {
	inputs := b.Inputs()
	for _, attribute := range b.Shape.Attributes {
		v, ok := inputs[attribute.Name]
		if ok && attribute.Name != "description" && eval.Format(v) != attribute.Default {
			phrases = append(phrases, attribute.Name+" = "+inBrief(v))
		}
	}
	for _, nested := range b.Nested {
		phrases = append(phrases, strings.TrimSpace(nested.Shape.Name+" "+nested.Label)+" ("+strings.Join(givenIn(nested), ", ")+")")
	}
	return phrases
}

// inBrief writes a value in a few words: a long list by its length and range.
func inBrief(v eval.Value) string {
	const few = 6
	var parts []string
	switch v := v.(type) {
	case *eval.Instance:
		return fullName(v)
	case eval.Opaque:
		if v.Args == nil {
			return v.Source
		}
		for _, argument := range v.Args {
			parts = append(parts, inBrief(argument))
		}
		return v.Source + "(" + strings.TrimSuffix(strings.TrimPrefix(strings.Join(parts, ", "), "{"), "}") + ")"
	case eval.List:
		if numbers, ok := numbersIn(v); ok && len(v) > 2 && consecutive(numbers) {
			return inBrief(v[0]) + " to " + inBrief(v[len(v)-1])
		} else if ok && len(v) > few {
			return fmt.Sprintf("%d values between %s and %s", len(v), inBrief(eval.Num(slices.Min(numbers))), inBrief(eval.Num(slices.Max(numbers))))
		} else if len(v) > few {
			return fmt.Sprintf("a list of %d", len(v))
		}
		return display.List(v, inBrief)
	case eval.Map:
		keys := naturalKeys(v)
		if len(keys) > few {
			return fmt.Sprintf("%d entries, %s to %s", len(keys), keys[0], keys[len(keys)-1])
		}
		for _, key := range keys {
			parts = append(parts, key+": "+inBrief(v[key]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case eval.Number:
		if exactly := eval.FormatNumber(v.X); len(exactly) <= few && v.X < 10_000 {
			return exactly
		}
		return display.Scalar(eval.Num(v.X))
	}
	return display.Scalar(v)
}

func consecutive(numbers []float64) bool {
	for i, x := range numbers {
		if x != numbers[0]+float64(i) {
			return false
		}
	}
	return true
}

// numbersIn gives a list's numbers, and whether it holds nothing else.
func numbersIn(v eval.Value) (numbers []float64, ok bool) {
	list, _ := v.(eval.List)
	for _, item := range list {
		if number, ok := item.(eval.Number); ok {
			numbers = append(numbers, number.X)
		}
	}
	return numbers, len(numbers) == len(list)
}
