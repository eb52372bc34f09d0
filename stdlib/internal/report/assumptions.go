package report

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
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

// inputTables lists what blocks were given, in brief. What all of them share is said once.
func inputTables(composer *page.Composer, subjects []page.Subject) []document.Table {
	t := document.Table{Name: "inputs", Columns: []string{"Name", "Description", "Given"}}
	given := make([][]string, len(subjects))
	uses := map[string]int{}
	for i, s := range subjects {
		t.Name = s.Block.Kind.Name + " inputs"
		given[i] = inputPhrases(s.Block.Body)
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
		t.Rows = append(t.Rows, []document.Cell{
			document.Text(s.Name), document.Text(s.Block.Body.Description()),
			document.Text(strings.Join(own, "; ")),
		})
	}
	if shared != nil {
		t.Rows = append(t.Rows, []document.Cell{document.Text("(all)"), {}, document.Text(strings.Join(shared, "; "))})
	}
	return composer.ShowTable(t)
}

// inputPhrases gives a phrase for each attribute that a block sets, and for each block within it.
func inputPhrases(b *eval.Body) (phrases []string) {
	inputs := b.Inputs()
	if b.Shape.Open {
		for _, name := range inputs.Keys() {
			phrases = append(phrases, name+" = "+inBrief(inputs[name]))
		}
		return phrases
	}
	for _, attribute := range b.Shape.Attributes {
		v, ok := inputs[attribute.Name]
		if ok && attribute.Name != "description" && eval.Format(v) != attribute.Default {
			phrases = append(phrases, attribute.Name+" = "+inBrief(v))
		}
	}
	for _, nested := range b.Nested {
		phrases = append(phrases,
			strings.TrimSpace(nested.Shape.Name+" "+nested.Label)+" ("+strings.Join(inputPhrases(nested), ", ")+")")
	}
	return phrases
}
