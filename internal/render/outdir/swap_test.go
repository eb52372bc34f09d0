package outdir

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/spf13/afero"
)

// faulty is a file system that asks before each step whether it is to fail.
type faulty struct {
	afero.Fs
	fails func(names ...string) bool
}

var errFault = errors.New("a fault")

func (f faulty) do(step func() error, names ...string) error {
	if f.fails(names...) {
		return errFault
	}
	return step()
}

func (f faulty) Mkdir(name string, mode fs.FileMode) error {
	return f.do(func() error { return f.Fs.Mkdir(name, mode) }, name)
}

func (f faulty) MkdirAll(name string, mode fs.FileMode) error {
	return f.do(func() error { return f.Fs.MkdirAll(name, mode) }, name)
}

func (f faulty) Rename(from, to string) error {
	return f.do(func() error { return f.Fs.Rename(from, to) }, from, to)
}

func (f faulty) Remove(name string) error {
	return f.do(func() error { return f.Fs.Remove(name) }, name)
}

func (f faulty) RemoveAll(name string) error {
	return f.do(func() error { return f.Fs.RemoveAll(name) }, name)
}

func (f faulty) Stat(name string) (fs.FileInfo, error) {
	if f.fails() {
		return nil, errFault
	}
	return f.Fs.Stat(name)
}

func (f faulty) OpenFile(name string, flag int, mode fs.FileMode) (afero.File, error) {
	if f.fails(name) {
		return nil, errFault
	}
	file, err := f.Fs.OpenFile(name, flag, mode)
	if err != nil || filepath.Base(name) == "lock" { // only a real file can be locked
		return file, err
	}
	return faultyFile{file, f}, nil
}

type faultyFile struct {
	afero.File
	disk faulty
}

func (f faultyFile) Write(p []byte) (int, error) {
	if f.disk.fails() {
		n, _ := f.File.Write(p[:len(p)/2])
		return n, errFault
	}
	return f.File.Write(p)
}

func (f faultyFile) Close() error {
	err := f.File.Close()
	return f.disk.do(func() error { return err })
}

var (
	earlier = map[string]string{"r.html": "old", "r/tables/a.csv": "old", "r.xlsx": "old", "notes.txt": "mine"}
	later   = map[string]string{
		"r.html": "new", "r/tables/a.csv": "new", "r/figures/b.svg": "new", "r.xlsx": "new", "notes.txt": "mine",
	}
)

func laterFiles() (files []File) {
	for _, name := range []string{"r.html", "r/figures/b.svg", "r/tables/a.csv", "r.xlsx"} {
		files = append(files, holding(name, "new"))
	}
	return files
}

// withEarlierRun gives a folder that holds the earlier files.
func withEarlierRun(t *testing.T) folder {
	t.Helper()
	path := t.TempDir()
	for name, content := range earlier {
		if err := Write(t.Context(), path, nil, holding(name, content)); err != nil {
			t.Fatal(err)
		}
	}
	root, err := open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { root.Close() })
	return folder{Fs: rootFs{root}, path: path}
}

func (f folder) failing(fails func(names ...string) bool) folder {
	return folder{Fs: faulty{f.Fs, fails}, path: f.path}
}

// A fault that lasts is also what a killed run leaves, since none of its later steps has any effect.
func TestAFaultAtEachStepLeavesOneWholeRun(t *testing.T) {
	for _, lasting := range []bool{false, true} {
		for step := int64(1); ; step++ {
			f := withEarlierRun(t)
			var steps atomic.Int64
			err := f.failing(func(...string) bool {
				n := steps.Add(1)
				return n == step || lasting && n > step
			}).write(t.Context(), laterFiles())
			if lasting {
				f.clearLeftovers(nil)
			}
			want := later
			if err != nil {
				want = earlier
				if _, err := f.Stat("r/figures"); err == nil {
					t.Error("a new folder was left")
				}
			}
			expectFiles(t, f.path, want)
			if t.Failed() {
				t.Fatalf("after a fault at step %d (lasting: %v), which gave: %v", step, lasting, err)
			}
			if steps.Load() < step {
				if err != nil || step < 20 {
					t.Fatalf("with no fault, %d steps gave: %v", step, err)
				}
				break
			}
		}
	}
}

func TestAFileHeldOpenStopsThemAll(t *testing.T) {
	for _, held := range []string{"r.html", "r/tables/a.csv", "r.xlsx"} {
		f := withEarlierRun(t)
		err := f.failing(func(names ...string) bool {
			return len(names) == 2 && (names[0] == held || names[1] == held)
		}).write(t.Context(), laterFiles())
		if !errors.Is(err, ErrInUse) || !strings.Contains(err.Error(), filepath.FromSlash(held)) {
			t.Errorf("with %s held open: %v", held, err)
		}
		expectFiles(t, f.path, earlier)
	}
}

// killedAt leaves a folder as a run does that is killed as it comes to replace a file.
func killedAt(t *testing.T, name string) folder {
	f := withEarlierRun(t)
	var killed atomic.Bool
	err := f.failing(func(names ...string) bool {
		if len(names) == 2 && names[1] == name {
			killed.Store(true)
		}
		return killed.Load()
	}).write(t.Context(), laterFiles())
	if err == nil || !strings.Contains(err.Error(), "the next run restores them") {
		t.Fatal(err)
	}
	return f
}

func TestRecoveryKeepsWhatWasWrittenSince(t *testing.T) {
	f := killedAt(t, "r.xlsx")
	if err := afero.WriteFile(f, "r.html", []byte("edited"), 0o666); err != nil {
		t.Fatal(err)
	}
	f.clearLeftovers(nil)
	want := maps.Clone(earlier)
	want["r.html"] = "edited"
	expectFiles(t, f.path, want)
}

func TestRecoveryMovesNoInput(t *testing.T) {
	f := killedAt(t, "r.xlsx")
	f.inputs = &Inputs{}
	f.inputs.Add(afero.NewOsFs(), filepath.Join(f.path, "r/tables/a.csv"))
	f.clearLeftovers(nil)
	if content, _ := afero.ReadFile(f, "r/tables/a.csv"); string(content) != "new" {
		t.Errorf("the input holds %q", content)
	}
}

func TestClearingSparesUsersFilesAndARunningWrite(t *testing.T) {
	const random = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	path := t.TempDir()
	want := map[string]string{"r/slow.csv": "slow", "r/quick.csv": "quick"}
	for name, stays := range map[string]bool{
		".notes.part": true, "download.part": true, ".stockplan-mine.part/x": true,
		".stockplan-" + random + ".part/0.part": false, "r/." + random + ".part": false,
	} {
		full := filepath.Join(path, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(full), 0o777), os.WriteFile(full, nil, 0o666)); err != nil {
			t.Fatal(err)
		}
		if stays {
			want[name] = ""
		}
	}
	err := Write(t.Context(), path, nil, File{Name: "r/slow.csv", Write: func(w io.Writer) error {
		_, err := io.WriteString(w, "slow")
		return errors.Join(err, Write(t.Context(), path, nil, holding("r/quick.csv", "quick")))
	}})
	if err != nil {
		t.Fatal(err)
	}
	expectFiles(t, path, want)
}
