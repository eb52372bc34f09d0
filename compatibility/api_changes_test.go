package compatibility

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"
)

func TestWhichGoChangesAreBreaks(t *testing.T) {
	const moved = "type T struct{ A int }; func (T) M() {}; func F(T) {}"
	for _, c := range []struct {
		name, released, today, internal string
		breaks                          bool
	}{
		{"a new name", "func F() {}", "func F() {}; func G() {}", "", false},
		{"a renamed parameter", "func F(a int) {}", "func F(b int) {}", "", false},
		{"a new field", "type T struct{ A int }", "type T struct{ A, B int }", "", false},
		{"an alias and a forwarder", moved, "type T = in.T; func F(t T) { in.F(t) }", moved, false},
		{"a variable for a function", moved, "type T = in.T; var F = in.F", moved, false},
		{"a renamed type", "type T int; func F(T) {}", "type A int; type T = A; func F(A) {}", "", false},
		{"two types made one", "type A int; type B int; func F(B) {}", "type A int; type B = A; func F(B) {}", "", false},
		{"a moved generic type", "type G[X any] []X; var V G[int]", "type G[Y any] = in.H[Y]; var V G[int]",
			"type H[Z any] []Z", false},
		{"a moved hidden type", "type v [2]int; func F(v) {}", "func F(in.W) {}", "type W [2]int", false},
		{"a hidden type made public", "type v [2]int; func F(v) {}", "type V [2]int; func F(V) {}", "", false},
		{"a wider sealed interface", "type I interface{ m() }", "type I interface{ m(); N() }", "", false},
		{"a removed function", "func F() {}", "", "", true},
		{"another parameter", "func F(int) {}", "func F(int, ...int) {}", "", true},
		{"another constant", "const C = 1", "const C = 2", "", true},
		{"a retyped field", "type T struct{ A int }", "type T struct{ A uint }", "", true},
		{"a method lost in a move", moved, "type T = in.T; func F(T) {}", "type T struct{ A int }", true},
		{"a copy for an alias", "type T int; func F(T) {}", "type T in.T; func F(in.T) {}", "type T int", true},
		{"a pointer receiver", "type T int; func (T) M() {}", "type T int; func (*T) M() {}", "", true},
		{"a wider interface", "type I interface{ M() }", "type I interface{ M(); N() }", "", true},
		{"an interface made sealed", "type I interface{ M() }", "type I interface{ M(); n() }", "", true},
		{"a struct no longer comparable", "type T struct{}", "type T struct{ a []int }", "", true},
		{"a hidden type's field", "type v struct{ A int }; var V v", "type v struct{}; var V v", "", true},
	} {
		released := checkSource(t, "eval", c.released, nil)
		internal := checkSource(t, "internal/in", c.internal, nil)
		today := checkSource(t, "eval", `import in "in"; `+c.today, internal)
		recorded := newAPI([]*types.Package{released}, func(string) bool { return true }).facts
		if broken := brokenFacts(recorded, []*types.Package{today}); (len(broken) > 0) != c.breaks {
			t.Errorf("%s: got the breaks %q", c.name, broken)
		}
	}
}

type oneImport struct{ pkg *types.Package }

func (i oneImport) Import(string) (*types.Package, error) { return i.pkg, nil }

func checkSource(t *testing.T, path, source string, imported *types.Package) *types.Package {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, "package p; "+source, 0)
	must(t, err)
	// Without bodies to check, an unused import is no error.
	config := types.Config{Importer: oneImport{imported}, IgnoreFuncBodies: true}
	pkg, err := config.Check(modulePath+path, files, []*ast.File{file}, nil)
	must(t, err)
	return pkg
}
