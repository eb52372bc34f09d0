package store

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/spf13/afero"
)

const (
	draftSuffix = ".draft"
	claimSuffix = ".claim"
	// leftoverAge is long enough that a draft or a claim belongs to no live process, even if clocks disagree.
	leftoverAge = 24 * time.Hour
)

// Prune removes the entries that were used longest ago, of any build, until the store is within its limit. It also
// removes what killed processes have left. It does nothing unless this process has written since it was last called.
// Other processes may be removing the same files, so no failure counts.
func (s *Store) Prune() {
	if s.unpruned.Swap(0) == 0 {
		return
	}
	type entry struct {
		path string
		fs.FileInfo
	}
	var entries []entry
	var total int64
	isOurs := regexp.MustCompile(`^[0-9a-f]{62}(\.|$)`).MatchString
	_ = afero.Walk(s.disk, s.root, func(path string, info fs.FileInfo, err error) error {
		switch {
		case err != nil || !info.Mode().IsRegular() || !isOurs(info.Name()):
		case filepath.Ext(path) == "":
			entries = append(entries, entry{path, info})
			total += info.Size()
		case time.Since(info.ModTime()) > leftoverAge:
			_ = s.disk.Remove(path)
		}
		return nil
	})
	slices.SortFunc(entries, func(a, b entry) int { return a.ModTime().Compare(b.ModTime()) })
	for i := 0; total > s.limit; i++ {
		_ = s.disk.Remove(entries[i].path)
		total -= entries[i].Size()
	}
}
