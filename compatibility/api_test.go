package compatibility

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

const modulePath = "github.com/stockplan/stockplan/"

var promisedPackages = []string{"./dsl/...", "./eval/...", "./engine/...", "./stdlib/...", "./examples/..."}

func TestGoNamesAreKept(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		for _, fact := range brokenFacts(readLines(t, r.path("api.txt")), loadPackages(t, moduleRoot)) {
			t.Errorf("no longer true: %s", fact)
		}
	})
}

// loadPackages reads the compiler's export data for the promised packages of the source in dir.
func loadPackages(t *testing.T, dir string) []*types.Package {
	const format = "{{.ImportPath}}\t{{.Export}}\t{{.DepOnly}}"
	listing, err := goTool(dir, append([]string{"list", "-deps", "-export", "-f", format}, promisedPackages...)...)
	must(t, err)
	exportFiles := map[string]string{}
	var public []string
	for line := range strings.Lines(listing) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		path, file, dependency := fields[0], fields[1], fields[2] == "true"
		exportFiles[path] = file
		if !dependency && file != "" && !slices.Contains(strings.Split(path, "/"), "internal") {
			public = append(public, path)
		}
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(exportFiles[path]) }
	reader := importer.ForCompiler(token.NewFileSet(), "gc", open)
	var packages []*types.Package
	for _, path := range sortedSet(public) {
		pkg, err := reader.Import(path)
		must(t, err)
		packages = append(packages, pkg)
	}
	return packages
}
