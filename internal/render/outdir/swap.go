package outdir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"

	"github.com/spf13/afero"
)

// A journal lists what a swap will change. It is saved in the stage before any file moves, so that the next run can
// undo the swap if this one is killed.
type journal struct {
	Drafts  []draft
	Folders []string // those that the swap makes, outermost first
}

// A draft describes a new file. Its size and time tell it from a file that somebody put under that name later.
type draft struct {
	Name     string
	Size     int64
	Modified int64 // in nanoseconds since 1970
}

func (d draft) matches(info fs.FileInfo) bool {
	return info.Size() == d.Size && info.ModTime().UnixNano() == d.Modified
}

// swap puts the drafts in place of the named files, or else undoes what it has done.
func (s *stage) swap(names []string) error {
	j, err := s.prepare(names)
	if err != nil {
		return err
	}
	err = s.apply(j)
	if err == nil {
		return nil
	}
	if s.undo(j) != nil {
		s.keep = true
		return fmt.Errorf("%w. Some earlier files could not be put back. "+
			"They are kept in %s, and the next run restores them", err, filepath.Join(s.path, s.name))
	}
	return err
}

// prepare saves the journal.
func (s *stage) prepare(names []string) (j journal, err error) {
	for i, name := range names {
		if !filepath.IsLocal(name) {
			return j, s.writeError(name, errors.New("it is outside the folder"))
		}
		old, err := s.lstat(name)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			j.Folders = append(j.Folders, s.missingFolders(name)...)
		case err != nil:
			return j, s.writeError(name, err)
		case old.IsDir():
			return j, s.writeError(name, errors.New("a folder has that name"))
		}
		info, err := s.Stat(s.draftName(i))
		if err != nil {
			return j, s.writeError(name, err)
		}
		j.Drafts = append(j.Drafts, draft{name, info.Size(), info.ModTime().UnixNano()})
	}
	slices.Sort(j.Folders)
	j.Folders = slices.Compact(j.Folders)
	saved, err := json.Marshal(j)
	if err == nil {
		err = afero.WriteFile(s, s.journalName(), saved, 0o666)
	}
	return j, s.writeError(names[0], err)
}

func (f folder) missingFolders(name string) (missing []string) {
	for above := path.Dir(name); above != "."; above = path.Dir(above) {
		if _, err := f.lstat(above); errors.Is(err, fs.ErrNotExist) {
			missing = append(missing, above)
		}
	}
	return missing
}

// apply sets each old file aside and moves the new one in. The last is renamed straight over the old one: that single
// step completes the swap, and a lone file is never missing.
func (s *stage) apply(j journal) error {
	for i, d := range j.Drafts {
		if err := s.MkdirAll(path.Dir(d.Name), 0o777); err != nil {
			return s.writeError(d.Name, err)
		}
		var err error
		if i < len(j.Drafts)-1 {
			err = s.Rename(d.Name, s.oldName(i))
		}
		if err == nil || errors.Is(err, fs.ErrNotExist) {
			err = s.Rename(s.draftName(i), d.Name)
		}
		if err != nil {
			return fmt.Errorf("%w; %w", s.writeError(d.Name, err), ErrInUse)
		}
	}
	return nil
}

// undo takes back a swap that stopped at any step. It goes by what is on disk, so it can itself be stopped and
// repeated.
func (s *stage) undo(j journal) error {
	var errs []error
	for i, d := range j.Drafts {
		errs = append(errs, s.putBack(i, d))
	}
	for _, made := range slices.Backward(j.Folders) {
		if info, err := s.lstat(made); err == nil && info.IsDir() {
			_ = s.Remove(made) // fails, as it should, if somebody has put a file there
		}
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	_ = s.Remove(s.journalName()) // before the drafts go, which would make the swap look half done
	return nil
}

func (s *stage) putBack(i int, d draft) error {
	_, err := s.lstat(s.draftName(i))
	placed := errors.Is(err, fs.ErrNotExist)
	if err != nil && !placed {
		return err
	}
	current, err := s.lstat(d.Name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !placed || !d.matches(current):
		return nil // the old file never moved, or a later one has taken its place
	default:
		if err := s.Rename(d.Name, s.draftName(i)); err != nil {
			return err
		}
	}
	if err := s.Rename(s.oldName(i), d.Name); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
