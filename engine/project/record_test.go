package project

import (
	"go/ast"
	"go/parser"
	"go/token"
	"testing"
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
		if (traits.value == nil) == (traits.fleetPart == nil) {
			t.Errorf("%s needs exactly one of value and fleetPart", names[measure])
		}
	}
}
