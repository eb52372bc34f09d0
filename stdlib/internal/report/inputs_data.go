package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// inputData lists for data files what blocks were given, as a plan would write it but in brief.
// What all of them share is said once.
func inputData(subjects []page.Subject) document.Table {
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
	return page.WithPlainColumns(t)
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

// mostListed is how many elements of a list or a map are written out.
const mostListed = 6

// inBrief writes a value in a few words: a long list by its length and range.
func inBrief(v eval.Value) string {
	var parts []string
	switch v := v.(type) {
	case *eval.Instance:
		return page.FullName(v)
	case eval.Opaque:
		if v.Args == nil {
			return v.Source
		}
		for _, argument := range v.Args {
			parts = append(parts, inBrief(argument))
		}
		return v.Source + "(" + strings.TrimSuffix(strings.TrimPrefix(strings.Join(parts, ", "), "{"), "}") + ")"
	case eval.List:
		return listInBrief(v)
	case eval.Map:
		keys := values.NaturalKeys(v)
		if len(keys) > mostListed {
			return fmt.Sprintf("%d entries, %s to %s", len(keys), keys[0], keys[len(keys)-1])
		}
		for _, key := range keys {
			parts = append(parts, key+": "+inBrief(v[key]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case eval.Number:
		exactly := eval.FormatNumber(v.X)
		if len(exactly) <= 6 && v.X < 10_000 {
			return exactly
		}
		return display.Scalar(eval.Num(v.X))
	}
	return display.Scalar(v)
}

func listInBrief(list eval.List) string {
	numbers, allNumbers := numbersIn(list)
	switch {
	case allNumbers && len(list) > 2 && consecutive(numbers):
		return inBrief(list[0]) + " to " + inBrief(list[len(list)-1])
	case len(list) <= mostListed:
		return display.List(list, inBrief)
	case allNumbers:
		least := inBrief(eval.Num(slices.Min(numbers)))
		greatest := inBrief(eval.Num(slices.Max(numbers)))
		return fmt.Sprintf("%d values between %s and %s", len(list), least, greatest)
	}
	return fmt.Sprintf("a list of %d", len(list))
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
func numbersIn(list eval.List) (numbers []float64, ok bool) {
	for _, item := range list {
		if number, ok := item.(eval.Number); ok {
			numbers = append(numbers, number.X)
		}
	}
	return numbers, len(numbers) == len(list)
}
