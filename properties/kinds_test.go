package properties

import (
	"testing"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
)

func TestEveryKindOfBlockIsGenerated(t *testing.T) {
	missing := map[string]bool{}
	var declare func(prefix string, schema *dsl.Schema)
	declare = func(prefix string, schema *dsl.Schema) {
		missing[prefix+schema.Name] = true
		for _, nested := range schema.Blocks {
			declare(prefix+schema.Name+".", nested)
		}
	}
	for _, kind := range language.Kinds {
		declare("", &kind.Schema)
	}
	for seed := uint64(1); seed <= 2000 && len(missing) > 0; seed++ {
		g := generate(seed, false)
		plan := g.plan(g.outputs)
		var found []string
		for _, kind := range kindsIn("", parse(plan[planFile])) {
			if missing[kind] {
				found = append(found, kind)
			}
		}
		if found == nil || validate(t.Context(), plan) != nil {
			continue
		}
		for _, kind := range found {
			delete(missing, kind)
		}
	}
	for kind := range missing {
		t.Errorf("no valid generated plan has a %s block. Add it to a subject: see CONTRIBUTING.md", kind)
	}
}

func kindsIn(prefix string, body *hclsyntax.Body) (kinds []string) {
	for _, b := range body.Blocks {
		kinds = append(kinds, prefix+b.Type)
		kinds = append(kinds, kindsIn(prefix+b.Type+".", b.Body)...)
	}
	return kinds
}
