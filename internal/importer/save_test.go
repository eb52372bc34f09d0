package importer_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

var format = importer.Format{Name: "test"}

func result(tables ...string) *importer.Result {
	var d importer.Draft
	for _, name := range tables {
		d.Table(name, "A table", name+".csv", []byte("year,x\n2020,1\n"))
	}
	d.Add("locals {\nx = [1, 2] # a comment\nlonger = \"a b\"\n}")
	return d.FinishApart("From a test", "# "+strings.Join(tables, " "))
}

// importedFolder imports the tables a and b, and replaces some text in one file.
func importedFolder(t *testing.T, name string, changes ...string) string {
	t.Helper()
	folder := t.TempDir()
	if err := importer.Create(t.Context(), folder, format, result("a", "b")); err != nil {
		t.Fatal(err)
	}
	old := read(folder, name)
	edited := strings.NewReplacer(changes...).Replace(old)
	if err := os.WriteFile(filepath.Join(folder, name), []byte(edited), 0o666); err != nil || edited == old {
		t.Fatalf("%s was not edited: %v", name, err)
	}
	return folder
}

func read(folder, name string) string {
	content, _ := os.ReadFile(filepath.Join(folder, name))
	return string(content)
}

func TestAnUpdateReplacesOnlyWhatWasGenerated(t *testing.T) {
	folder := importedFolder(t, "plan.hcl", "a b", "mine")
	next := result("b", "c")
	next.Unit = "kg"
	update, err := importer.PrepareUpdate(folder, format, next)
	if err == nil {
		err = update.Apply(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	if read(folder, "plan.hcl") != "# mine\n" || read(folder, "imported/a.csv") != "" {
		t.Errorf("plan.hcl should stay as it was, and a.csv should go")
	}
	importtest.Holds(t, read(folder, "imported.hcl")+read(folder, "imported/c.csv"), `table "c"`, "2020,1")
	importtest.Holds(t, fmt.Sprint(update.Notes), `is now "kg"`)
	if _, err := importer.PrepareUpdate(folder, format, result("a")); err != nil {
		t.Errorf("a second update: %v", err)
	}
}

func TestWhatCountsAsAnEdit(t *testing.T) {
	for _, c := range []struct{ file, old, new, want string }{
		{"imported.hcl", "\n", "\r\n", "<nil>"},
		{"imported.hcl", " = ", "=", "<nil>"},
		{"imported/a.csv", "\n", "\r\n", "<nil>"},
		{"imported/manifest.json", "\n", "\r\n", "<nil>"},
		{"imported.hcl", "[1, 2]", "[1, 3]", "imported.hcl was edited"},
		{"imported.hcl", "a comment", "my comment", "imported.hcl was edited"},
		{"imported.hcl", `"a b"`, `"a  b"`, "imported.hcl was edited"},
		{"imported/a.csv", ",1", ",2", "a.csv was edited"}, // although the update would only remove it
		{"imported/manifest.json", `"test"`, `"other"`, `was imported from "other"`},
		{"imported/manifest.json", "imported/a.csv", "plan.hcl", "manifest.json is damaged"},
		{"imported/manifest.json", "imported/a.csv", "imported/../plan.hcl", "manifest.json is damaged"},
		{"imported/manifest.json", "imported/b.csv", "imported/z.csv", "b.csv is not from the last import"},
	} {
		_, err := importer.PrepareUpdate(importedFolder(t, c.file, c.old, c.new), format, result("b"))
		importtest.Holds(t, fmt.Sprint(err), c.want)
	}
}
