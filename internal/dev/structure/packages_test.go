// Package structure tests the shape of the code: which package may import which, and how long packages and lines are.
package structure

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

const module = "github.com/stockplan/stockplan/"

// A goFile is one parsed source file of the repository.
type goFile struct {
	path   string // from the repository's root, with slashes
	text   string
	syntax *ast.File
}

// goFiles reads the files of every package, for all systems and processors.
func goFiles(t *testing.T) (files []goFile) {
	t.Helper()
	root := os.DirFS(testkit.Root(t, "."))
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case entry.IsDir() || path.Ext(name) != ".go":
			return nil
		}
		text, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		syntax, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments)
		files = append(files, goFile{name, string(text), syntax})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// pkg gives the file's package, as a path from the repository's root.
func (f goFile) pkg() string { return path.Dir(f.path) }

func (f goFile) isTest() bool { return strings.HasSuffix(f.path, "_test.go") }

// imports lists the packages of this module that the file imports.
func (f goFile) imports() (packages []string) {
	for _, spec := range f.syntax.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		if own, ok := strings.CutPrefix(imported, module); ok {
			packages = append(packages, own)
		}
	}
	return packages
}

// isUnder reports whether a path is a folder, or lies in it.
func isUnder(name, folder string) bool { return name == folder || strings.HasPrefix(name, folder+"/") }
