package outdir

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func holding(name, content string) File {
	return Bytes(name, []byte(content))
}

func expectFiles(t *testing.T, folder string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	fs.WalkDir(os.DirFS(folder), ".", func(name string, d fs.DirEntry, _ error) error {
		if d.Type().IsRegular() {
			content, _ := os.ReadFile(filepath.Join(folder, name))
			got[name] = string(content)
		}
		return nil
	})
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestFailureOrInterruptionLeavesTheEarlierRun(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "out")
	if err := Write(t.Context(), folder, nil, holding("a.txt", "old"), holding("sub/b.txt", "old")); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	failing := func(w io.Writer) error { io.WriteString(w, "half"); return errors.New("disk full") }
	endless := func(w io.Writer) (err error) {
		for err == nil {
			_, err = w.Write(make([]byte, 1<<17))
			interrupt()
		}
		return err
	}
	for _, write := range []func(io.Writer) error{failing, endless} {
		if err := Write(ctx, folder, nil, holding("a.txt", "new"), File{Name: "sub/b.txt", Write: write}); err == nil {
			t.Error("no error")
		}
		expectFiles(t, folder, map[string]string{"a.txt": "old", "sub/b.txt": "old"})
	}
}

func TestNothingIsWrittenOutside(t *testing.T) {
	above := t.TempDir()
	folder := filepath.Join(above, "out")
	os.Mkdir(folder, 0o777)
	os.WriteFile(filepath.Join(above, "kept"), []byte("mine"), 0o666)
	if err := errors.Join(os.Symlink(above, filepath.Join(folder, "link")),
		os.Symlink("../kept", filepath.Join(folder, "file"))); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	for _, name := range []string{"../x", "link/x", filepath.Join(above, "x")} {
		if Write(t.Context(), folder, nil, holding(name, "x")) == nil {
			t.Errorf("%s was written", name)
		}
	}
	if err := Write(t.Context(), folder, nil, holding("file", "new")); err != nil {
		t.Fatal(err)
	}
	expectFiles(t, above, map[string]string{"kept": "mine", "out/file": "new"})
}

func TestNames(t *testing.T) {
	var names Names
	for _, c := range [][2]string{
		{"Morue: été 2023", "morue-ete-2023"}, {"../../etc/x", "etc-x"}, {`C:\Temp`, "c-temp"}, {"..", "untitled"},
		{"", "untitled-2"},
		{"a/b", "a-b"}, {"a-b-2", "a-b-2"}, {"A b", "a-b-3"}, {"NUL", "nul-2"}, {"com1", "com1-2"},
		{"треска", "треска"},
		{strings.Repeat("x", 300), strings.Repeat("x", 48)},
	} {
		if got := names.For(c[0]); got != c[1] {
			t.Errorf("%q gives %q, want %q", c[0], got, c[1])
		}
	}
}
