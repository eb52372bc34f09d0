package page

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// A measured block has findings that can be compared with another's only on the same terms: the same level,
// probability and years. A nil value is a term that does not apply.
type measured interface{ Terms() []eval.Finding }

// WithTerms starts each row of findings with the terms on which the blocks of its kind differ, so that no column
// passes for one measure when it holds several.
func WithTerms(rows []eval.Row) []eval.Row {
	type column struct {
		kind *eval.Kind
		name string
	}
	terms := make([][]eval.Finding, len(rows))
	first := map[column]eval.Value{}
	mixed := map[column]bool{}
	for i, row := range rows {
		if block, ok := eval.Native[measured](row.Block); ok {
			terms[i] = slices.DeleteFunc(block.Terms(), func(f eval.Finding) bool { return f.Value == nil })
		}
		for _, term := range terms[i] {
			at := column{row.Block.Kind, term.Name}
			if first[at] == nil {
				first[at] = term.Value
			}
			mixed[at] = mixed[at] || !eval.Equal(first[at], term.Value)
		}
	}
	shown := make([]eval.Row, len(rows))
	for i, row := range rows {
		differing := slices.DeleteFunc(terms[i], func(f eval.Finding) bool {
			return !mixed[column{row.Block.Kind, f.Name}]
		})
		shown[i] = eval.Row{Block: row.Block, Findings: append(differing, row.Findings...)}
	}
	return shown
}
