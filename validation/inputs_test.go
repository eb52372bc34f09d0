package validation

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer"
)

// printed reads one of the papers' tables.
func printed(t *testing.T, name string) []testkit.Row {
	t.Helper()
	return testkit.Rows(t, filepath.Join("testdata", "papers", name+".csv"))
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// overDisk gives the disk with one file added or replaced.
func overDisk(t *testing.T, path, text string) afero.Fs {
	return afero.NewCopyOnWriteFs(afero.NewOsFs(), plantest.Files(t, path, text))
}

// runAt runs a plan as if it stood at path, so that it finds the data beside it.
func runAt(t *testing.T, path, plan string) *plantest.Outcome {
	t.Helper()
	return plantest.Try(t, overDisk(t, path, plan), path, eval.Options{}).Must()
}

// withOutputs runs an example with one more file in its folder.
func withOutputs(t *testing.T, example, outputs string) *plantest.Outcome {
	t.Helper()
	dir := testkit.Root(t, "examples/"+example)
	return plantest.Try(t, overDisk(t, dir+"/test.hcl", outputs), dir, eval.Options{}).Must()
}

// imported gives the files of an import, with any more blocks.
func imported(t testing.TB, format importer.Format, path, more string) afero.Fs {
	t.Helper()
	result, err := format.Import(importer.Source{FS: afero.NewOsFs(), Path: path})
	if err != nil {
		t.Fatal(err)
	}
	files := []string{"more.hcl", more}
	for _, f := range result.Files {
		files = append(files, f.Name, string(f.Content))
	}
	return plantest.Files(t, files...)
}

// runImported imports a path under ../shared/formats, and runs the plan unedited.
func runImported(t *testing.T, format importer.Format, path string, variables eval.Map, more string) *plantest.Outcome {
	t.Helper()
	files := imported(t, format, testkit.Shared(t, "formats/"+path), more)
	return plantest.Try(t, files, ".", eval.Options{Variables: variables}).Must()
}
