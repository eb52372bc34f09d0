package project

import (
	"go/ast"
	"go/parser"
	"go/token"
	"testing"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

func TestEveryMeasureHasTraits(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "series.go", nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	var names []string // the constants of series.go, which are the measures in order
	for _, declaration := range file.Decls {
		if group, ok := declaration.(*ast.GenDecl); ok && group.Tok == token.CONST {
			for _, spec := range group.Specs {
				names = append(names, spec.(*ast.ValueSpec).Names[0].Name)
			}
		}
	}
	if len(names) != len(measures) {
		t.Fatalf("there are %d measures, but the table of traits has %d", len(names), len(measures))
	}
	for measure, traits := range measures {
		if vec.OneIf(traits.ofStock != nil)+vec.OneIf(traits.ofFleet != nil)+vec.OneIf(traits.value != nil) != 1 {
			t.Errorf("%s needs exactly one of ofStock, ofFleet and value", names[measure])
		}
	}
}
