package dsl

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"
)

func memoryFS(t *testing.T, files map[string]string) afero.Fs {
	t.Helper()
	fsys := afero.NewMemMapFs()
	for name, content := range files {
		if err := afero.WriteFile(fsys, name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return fsys
}

func TestAFolderIsItsOwnPlanFilesInOrderOfName(t *testing.T) {
	source, diags := Load(memoryFS(t, map[string]string{
		"cod/b.hcl": "b = 2", "cod/a.HCL": "a = 1 + 1", "cod/Data.csv": "age",
		"cod/.a.hcl": "(", "cod/low.vars.hcl": "(", "cod/old/c.hcl": "(",
	}), "cod")
	if len(diags) > 0 || len(source.ByName()) != 2 {
		t.Fatalf("%d files: %v", len(source.Files), diags)
	}
	sum := source.Files[0].Body.Attributes["a"].Expr.Range()
	if got := source.Text(sum) + source.Text(hcl.Range{Filename: "other.hcl"}); got != "1 + 1" {
		t.Errorf("the text of a is %q", got)
	}
	if data, err := source.ReadData("Data.csv"); string(data) != "age" {
		t.Errorf("read %q, %v", data, err)
	}
	for path, want := range map[string]string{
		"data.csv": "There is Data.csv", "none.csv": "relative to the plan's folder", "old": "not a regular file",
	} {
		if _, err := source.ReadData(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", path, err, want)
		}
	}
}

func TestWhatIsNoPlanGetsARemedy(t *testing.T) {
	half := strings.Repeat(" ", MaxFileBytes/2+1)
	fsys := memoryFS(t, map[string]string{
		"cod.hcl": "", "ages.csv": "", "empty/notes.md": "", "notepad/plan.hcl.txt": "",
		"huge.hcl": half + half, "halves/a.hcl": half, "halves/b.hcl": half,
	})
	for path, want := range map[string]string{
		"cod":      "Its full name is cod.hcl",
		"hake":     "hake does not exist",
		"ages.csv": "reads with a table block",
		"empty":    "has no .hcl files",
		"notepad":  "Rename plan.hcl.txt",
		"huge.hcl": "limit on the size of a plan",
		"halves":   "together pass the limit",
	} {
		if source, diags := Load(fsys, path); source == nil || !strings.Contains(diags.Error(), want) {
			t.Errorf("%s: %v, want %q", path, diags, want)
		}
	}
}

func TestConfineReadsOnlyWithinItsFolder(t *testing.T) {
	inside, outside := t.TempDir(), t.TempDir()
	for link, dir := range map[string]string{"near.csv": inside, "far.csv": outside} {
		file := filepath.Join(dir, "data.csv")
		if err := os.WriteFile(file, []byte("age"), 0o644); err != nil {
			t.Fatal(err)
		}
		if err := os.Symlink(file, filepath.Join(inside, link)); err != nil {
			t.Skip("this system makes no symbolic links:", err)
		}
	}
	fsys, err := Confine(inside)
	if err != nil {
		t.Fatal(err)
	}
	source := &Source{FS: fsys, Dir: inside}
	for _, path := range []string{"data.csv", "near.csv"} {
		if data, err := source.ReadData(path); string(data) != "age" {
			t.Errorf("%s: read %q, %v", path, data, err)
		}
	}
	for _, path := range []string{"far.csv", filepath.Join(outside, "data.csv"), filepath.Join(outside, "none.csv")} {
		if _, err := source.ReadData(path); err == nil || !strings.Contains(err.Error(), "outside the root") {
			t.Errorf("%s: %v", path, err)
		}
	}
	if _, err := fsys.OpenFile(filepath.Join(inside, "data.csv"), os.O_WRONLY, 0); err == nil {
		t.Error("a file was opened for writing")
	}
	if _, err := Confine(filepath.Join(inside, "none")); err == nil {
		t.Error("a folder that does not exist was accepted")
	}
}

func TestMergeMarkersAreNamed(t *testing.T) {
	const conflict = "<<<<<<< HEAD\na = 1\n=======\na = 2\n>>>>>>> theirs\n"
	for source, want := range map[string]string{
		conflict:                   "Error: Merge conflict",
		"a = 1\n>>>>>>> theirs\n":  "Error: Merge conflict",
		"/*\n" + conflict + "*/\n": "Warning: Merge conflict",
	} {
		if file, diags := Parse("plan.hcl", []byte(source)); len(diags) != 1 ||
			!strings.HasPrefix(printed(file, diags), want) {
			t.Errorf("%q: want %q, got\n%s", source, want, printed(file, diags))
		}
	}
}
