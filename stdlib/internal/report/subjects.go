package report

import (
	"slices"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// subjectsType is the type of an attribute that selects blocks. It is left unevaluated, so that a report can be
// rehearsed while some of those blocks are not built yet.
var subjectsType = eval.Unevaluated("a block, or a list or map of blocks")

// selectedBy gives the blocks that an attribute selects, or nil if it is not given. They must be of one of the kinds. A
// map's keys name them.
func selectedBy(
	composer *page.Composer, field eval.Field[*eval.Expression], b *eval.Body, kinds ...string,
) []page.Subject {
	return composer.WithReportNames(blocksIn(composer, field, b, kinds...))
}

// blocksIn is [selectedBy] with no names but a map's keys.
func blocksIn(
	composer *page.Composer, field eval.Field[*eval.Expression], b *eval.Body, kinds ...string,
) []page.Subject {
	if !field.Given(b) {
		return nil
	}
	v, err := field.Of(b).Evaluate(composer.Context)
	composer.AddError(err)
	subjects := []page.Subject{}
	var gather func(v eval.Value, name string)
	gather = func(v eval.Value, name string) {
		switch v := v.(type) {
		case eval.Unknown:
		case eval.List:
			for _, item := range v {
				gather(item, "")
			}
		case eval.Map:
			for _, key := range values.NaturalKeys(v) {
				gather(v[key], key)
			}
		default:
			if block, ok := v.(*eval.Instance); ok && slices.Contains(kinds, block.Kind.Name) {
				subjects = append(subjects, page.Subject{Name: name, Block: block})
			} else if ok && len(block.Parts()) > 0 {
				gather(eval.ListFrom(block.Parts(), func(part *eval.Instance) eval.Value { return part }), "")
			} else if err == nil {
				err = eval.Mismatch("blocks of the kind "+dsl.Enumerate(kinds, "or"), v)
				composer.AddError(field.Blame(b, err))
			}
		}
	}
	gather(v, "")
	if len(subjects) == 0 && err == nil {
		composer.AddError(field.Errorf(b, "This picks no block. Give at least one %s.", kinds[0]))
	}
	return subjects
}
