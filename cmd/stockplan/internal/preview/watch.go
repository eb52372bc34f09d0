package preview

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
)

// clockStep is the coarsest step of a file system's clock. Two saves within it may leave the same time and size.
const clockStep = 2 * time.Second

// watchedFiles is a read-only file system that remembers what it found at each path, a missing file included.
// It looks again by path, so it follows an editor that saves by renaming, and works on network drives.
type watchedFiles struct {
	afero.Fs

	mu   sync.Mutex
	seen map[string]sighting
}

// A sighting is what was at a path.
type sighting struct {
	info    fs.FileInfo // nil if there was nothing
	content string      // a file's hash, the plan files in a folder, or the error
	// settled is set if the file was old enough for any later save to change its time.
	settled bool
}

func watchFiles(disk afero.Fs) *watchedFiles {
	return &watchedFiles{Fs: afero.NewReadOnlyFs(disk), seen: map[string]sighting{}}
}

func (w *watchedFiles) Stat(path string) (fs.FileInfo, error) {
	w.add(path)
	return w.Fs.Stat(path)
}

func (w *watchedFiles) Open(path string) (afero.File, error) {
	w.add(path)
	return w.Fs.Open(path)
}

// add must come before the read, so that a save between the two counts as a change.
func (w *watchedFiles) add(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, known := w.seen[path]; !known {
		w.seen[path] = w.look(path, sighting{})
	}
}

func (w *watchedFiles) paths() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Collect(maps.Keys(w.seen))
}

// changed reports whether any path now holds something else. Saving the same content again is no change.
func (w *watchedFiles) changed() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	for path, before := range w.seen {
		now := w.look(path, before)
		if now.content != before.content {
			return true
		}
		w.seen[path] = now
	}
	return false
}

// look reads a path, unless it is plainly as it was before.
func (w *watchedFiles) look(path string, before sighting) sighting {
	info, err := w.Fs.Stat(path)
	if err != nil {
		return sighting{content: err.Error()}
	}
	if before.settled && isUntouched(before.info, info) {
		return before
	}
	now := sighting{info: info, settled: time.Since(info.ModTime()).Abs() > clockStep}
	if info.IsDir() {
		now.content = w.planFilesIn(path)
	} else if data, err := (&dsl.Source{FS: w.Fs}).ReadData(path); err != nil {
		now.content = err.Error()
	} else {
		now.content = fmt.Sprintf("%x", sha256.Sum256(data))
	}
	return now
}

func isUntouched(before, now fs.FileInfo) bool {
	return os.SameFile(before, now) && before.ModTime().Equal(now.ModTime()) &&
		before.Size() == now.Size() && before.Mode() == now.Mode()
}

// planFilesIn leaves out the other names in a folder, so that an editor's spare copies are no change.
func (w *watchedFiles) planFilesIn(folder string) string {
	entries, _ := afero.ReadDir(w.Fs, folder) // loading the plan reports the error
	names := []string{"a folder"}
	for _, entry := range entries {
		if name := entry.Name(); strings.EqualFold(filepath.Ext(name), ".hcl") && !strings.HasPrefix(name, ".") {
			names = append(names, name)
		}
	}
	return strings.Join(names, "/")
}
