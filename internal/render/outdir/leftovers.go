package outdir

import (
	"encoding/json"
	"errors"
	"io/fs"
	"path"
	"slices"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/pattern"
)

// These match our temporary names. Their random part comes from rand.Text, so no user's file matches by chance.
var (
	stagePattern = pattern.Lazy(`^\.stockplan-[A-Z2-7]{26,}\.part$`)
	// The first release wrote each draft beside its file.
	oldDraftPattern = pattern.Lazy(`^\.[A-Z2-7]{26}\.part$`)
)

// clearLeftovers removes the temporary files that killed runs left in the folders of the named files. It ignores
// errors, since the next run tries again.
func (f folder) clearLeftovers(names []string) {
	places := []string{"."}
	for _, name := range names {
		places = append(places, path.Dir(name))
	}
	slices.Sort(places)
	for _, place := range slices.Compact(places) {
		entries, _ := afero.ReadDir(f, place)
		for _, entry := range entries {
			name := path.Join(place, entry.Name())
			switch {
			case entry.IsDir() && stagePattern().MatchString(name):
				f.clearStage(name)
			case entry.Mode().IsRegular() && oldDraftPattern().MatchString(entry.Name()) &&
				f.inputs.RefuseOverwrite(f.path, name) == nil:
				_ = f.Remove(name)
			}
		}
	}
}

// clearStage removes a stage if its lock shows that its run has ended.
func (f folder) clearStage(name string) {
	s := &stage{folder: f, name: name}
	s.keep = s.takeLock() != nil || s.undoIfIncomplete() != nil
	s.close()
}

// undoIfIncomplete undoes the stage's swap, if that was begun and not completed.
func (s *stage) undoIfIncomplete() error {
	saved, err := afero.ReadFile(s, s.journalName())
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var j journal
	if json.Unmarshal(saved, &j) != nil {
		return nil // no file moves until the journal is whole
	}
	_, err = s.lstat(s.draftName(len(j.Drafts) - 1))
	if errors.Is(err, fs.ErrNotExist) {
		return nil // the last step was made
	} else if err != nil {
		return err
	}
	for _, d := range j.Drafts {
		if err := s.inputs.RefuseOverwrite(s.path, d.Name); err != nil {
			return err
		}
	}
	return s.undo(j)
}
