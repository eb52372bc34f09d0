package testkit

import (
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
)

// A witness stands in for a test, and notes how it was ended.
type witness struct {
	testing.TB
	ending string
}

func (w *witness) Skipf(string, ...any)  { w.end("skipped") }
func (w *witness) Fatalf(string, ...any) { w.end("failed") }

func (w *witness) end(how string) {
	w.ending = how
	runtime.Goexit()
}

func TestSharedSkipsOnlyWithoutTheWholeFolder(t *testing.T) {
	for beside, want := range map[string]string{
		"other/a.csv":  "skipped",
		"shared/b.csv": "failed",
		"shared/a.csv": "found",
	} {
		t.Run(beside, func(t *testing.T) {
			dir := t.TempDir()
			for _, name := range []string{"clone/go.mod", beside} {
				path := filepath.Join(dir, name)
				if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
					t.Fatal(err)
				}
				if err := os.WriteFile(path, nil, 0o644); err != nil {
					t.Fatal(err)
				}
			}
			t.Chdir(filepath.Join(dir, "clone"))
			w := &witness{TB: t, ending: "found"}
			var running sync.WaitGroup
			running.Go(func() { Shared(w, "a.csv") })
			running.Wait()
			if w.ending != want {
				t.Errorf("a.csv was %s, want %s", w.ending, want)
			}
		})
	}
}
