package report_test

import (
	"go/ast"
	"go/constant"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/tools/go/packages"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

const module = "github.com/stockplan/stockplan/"

func TestEveryCatalogueHasEveryPhraseAndNoOther(t *testing.T) {
	wanted := phrasesOfTheProgram(t)
	for _, code := range phrase.Languages()[1:] {
		catalogue := phrase.In(code).Phrases()
		for _, english := range slices.Sorted(maps.Keys(wanted)) {
			if translation, found := catalogue[english]; !found {
				t.Errorf("%s.tsv lacks a line for: %s\t(%s)", code, english, wanted[english])
			} else if err := phrase.CheckWording(english, translation); err != nil {
				t.Errorf("%s.tsv: %v", code, err)
			}
		}
		for _, english := range slices.Sorted(maps.Keys(catalogue)) {
			if wanted[english] == "" {
				t.Errorf("%s.tsv has a line that no report says: %s", code, english)
			}
		}
	}
}

// phrases holds each phrase with the place where it was found.
type phrases map[phrase.English]string

func (all phrases) add(english, place string) {
	if strings.ContainsFunc(english, unicode.IsLetter) {
		all[phrase.English(english)] = place
	}
}

func (all phrases) addName(name, place string) {
	name, _, _ = strings.Cut(name, "[")
	all.add(words.AsHeading(name), place)
}

func phrasesOfTheProgram(t *testing.T) phrases {
	all := phrases{}
	for _, kind := range stdlib.Language().Kinds {
		all.addNamesOf(kind)
	}
	config := &packages.Config{
		Mode: packages.NeedName | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo,
	}
	loaded, err := packages.Load(config, module+"stdlib/...", module+"internal/render/...", module+"eval/...",
		module+"internal/input/table", module+"engine/assess", module+"cmd/stockplan")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the source cannot be loaded: ", err)
	}
	for _, p := range loaded {
		for _, file := range p.Syntax {
			name := filepath.Base(p.Fset.Position(file.Pos()).Filename)
			ast.Inspect(file, sourceFile{t, all, p, p.Name + "/" + name}.visit)
		}
	}
	return all
}

// addNamesOf adds the names that head a report's tables of inputs.
func (all phrases) addNamesOf(kind *eval.Kind) {
	if kind.Role != eval.Step && kind.Role != eval.Goal {
		return
	}
	var addSchema func(*dsl.Schema)
	addSchema = func(schema *dsl.Schema) {
		all.addName(schema.Name, kind.Name)
		for _, attribute := range schema.Attributes {
			all.addName(attribute.Name, kind.Name)
		}
		for _, nested := range schema.Blocks {
			addSchema(nested)
		}
	}
	addSchema(&kind.Schema)
	if kind.Name == "performance" { // its findings are picked from its results
		for _, result := range kind.Results {
			all.addName(result.Name, kind.Name)
		}
	}
}

// computedFindings lists the findings of each file that gives one a name which is not a constant.
var computedFindings = map[string][]string{
	"evaluation/results.go":         nil, // a report shows the decision table in their place
	"forecast/performance.go":       nil, // see addNamesOf
	"page/tables.go":                nil, // it only translates them
	"indicator/protocol_results.go": {"false_alarm", "false_alarm_so_far", "power", "power_so_far"},
	"recruitment/recruitment.go":    {"sd_log", "autocorrelation", "aic"},
	"reference/per_recruit_results.go": {
		"f01", "fmax", "f_spr", "spr0", "at_mean.f01", "at_mean.fmax", "at_mean.f_spr", "at_mean.spr0",
	},
}

// saidLater gives, by the name of a function, its argument that is the heading of a warning or a remark on a result.
var saidLater = map[string]int{"Warn": 1, "NoResult": 0, "NumberOr": 2, "WithDoubt": 1, "point": 1}

// A sourceFile finds the phrases in one file.
type sourceFile struct {
	t     *testing.T
	found phrases
	*packages.Package
	place string
}

func (f sourceFile) visit(node ast.Node) bool {
	if e, ok := node.(ast.Expr); ok && f.constant(e) != "" {
		switch f.typeOf(e) {
		case "phrase.English":
			f.add(e)
		case "assess.Role":
			f.found.addName(f.constant(e), f.place)
		}
		return false // its parts are no phrases
	}
	switch node := node.(type) {
	case *ast.CallExpr:
		f.visitCall(node)
	case *ast.CompositeLit:
		if f.typeOf(node) == "eval.Finding" {
			f.visitFinding(node)
		}
	case *ast.KeyValueExpr:
		if key := types.ExprString(node.Key); key == "Remark" || key == "Summary" && f.Name == "table" {
			f.add(node.Value)
		}
	case *ast.AssignStmt:
		if strings.HasSuffix(types.ExprString(node.Lhs[0]), ".Remark") {
			f.add(node.Rhs[0])
		}
	case *ast.FuncDecl:
		if node.Name.Name == "Noun" && !strings.Contains(f.PkgPath, "eval/internal") {
			ast.Inspect(node.Body, f.addEveryConstant)
		}
	}
	return true
}

func (f sourceFile) visitCall(call *ast.CallExpr) {
	function := types.ExprString(call.Fun)
	if i, listed := saidLater[function[strings.LastIndex(function, ".")+1:]]; listed && i < len(call.Args) {
		f.add(call.Args[i])
	}
	// The reader of tables makes its warnings as it makes its errors, so the headings of both are taken.
	if signature, ok := f.TypesInfo.TypeOf(call.Fun).(*types.Signature); ok && f.Name == "table" {
		for i := range min(signature.Params().Len(), len(call.Args)) {
			if signature.Params().At(i).Name() == "summary" {
				f.add(call.Args[i])
			}
		}
	}
}

func (f sourceFile) visitFinding(finding *ast.CompositeLit) {
	if len(finding.Elts) == 0 {
		return
	}
	name := finding.Elts[0]
	if field, keyed := name.(*ast.KeyValueExpr); keyed {
		name = field.Value
	}
	computed, listed := computedFindings[f.place]
	if f.constant(name) == "" && !listed {
		f.t.Errorf("%s computes the name of a finding. List its names in computedFindings.", f.place)
	}
	for _, name := range append(slices.Clip(computed), f.constant(name)) {
		f.found.addName(name, f.place)
	}
}

func (f sourceFile) addEveryConstant(node ast.Node) bool {
	if literal, ok := node.(*ast.BasicLit); ok {
		f.add(literal)
	}
	return true
}

func (f sourceFile) add(e ast.Expr) { f.found.add(f.constant(e), f.place) }

// constant gives the value of a constant string, and otherwise "".
func (f sourceFile) constant(e ast.Expr) string {
	if value := f.TypesInfo.Types[e].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value)
	}
	return ""
}

func (f sourceFile) typeOf(e ast.Expr) string {
	return types.TypeString(f.TypesInfo.TypeOf(e), (*types.Package).Name)
}
