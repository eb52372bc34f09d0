package page

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// HasTerms is implemented by a block whose findings can be compared with another's only on the same terms, such as the
// same limit, probability and years. A term with a nil value does not apply.
type HasTerms interface{ Terms() []eval.Finding }

// WithTerms starts each row of findings with the terms on which the blocks of its kind differ. Without them, a reader
// would take the numbers of a column as comparable.
func WithTerms(rows []eval.Row) []eval.Row {
	type column struct {
		kind *eval.Kind
		name string
	}
	terms := make([][]eval.Finding, len(rows))
	first := map[column]eval.Value{}
	differs := map[column]bool{}
	for i, row := range rows {
		if block, ok := eval.Native[HasTerms](row.Block); ok {
			terms[i] = slices.DeleteFunc(block.Terms(), func(f eval.Finding) bool { return f.Value == nil })
		}
		for _, term := range terms[i] {
			at := column{row.Block.Kind, term.Name}
			if first[at] == nil {
				first[at] = term.Value
			}
			differs[at] = differs[at] || !eval.Equal(first[at], term.Value)
		}
	}
	shown := make([]eval.Row, len(rows))
	for i, row := range rows {
		differing := slices.DeleteFunc(terms[i], func(f eval.Finding) bool {
			return !differs[column{row.Block.Kind, f.Name}]
		})
		shown[i] = eval.Row{Block: row.Block, Findings: append(differing, row.Findings...)}
	}
	return shown
}
