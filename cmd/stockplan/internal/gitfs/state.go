package gitfs

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/input/text"
)

// An Input is a file as a run read it.
type Input struct {
	Name   string // as messages show it
	Path   string
	SHA256 string // of its bytes, or of its decoded text
}

// A State says how a run's inputs compare with the commit that is checked out.
type State struct {
	Commit      string   // empty before the first one
	Changed     []string // the inputs that the commit lacks, or holds in another version
	Unversioned []string // the inputs that git ignores, or that lie outside the repository
	Dirty       bool     // some tracked file differs from the commit
}

// State compares the inputs themselves with the commit, since git status overlooks files behind links and those that
// it was told to assume unchanged. Files in the folder of outputs do not count, or else writing a report would change
// what the next one says. After an error, only the commit may be known.
func (r *Repository) State(inputs []Input, outputs string) (State, error) {
	files, err := r.At("HEAD", afero.NewOsFs())
	if err != nil || files.Commit == "" {
		return State{}, err
	}
	files.mayFetch = false
	files.skipsCheckout = true
	state := State{Commit: files.Commit}
	for _, input := range inputs {
		committed, err := afero.ReadFile(files, input.Path)
		switch {
		case files.Err() != nil:
			return state, files.Err()
		case slices.Contains(files.Unversioned(), input.Path):
			state.Unversioned = append(state.Unversioned, input.Name)
		case err != nil || !input.matches(committed):
			state.Changed = append(state.Changed, input.Name)
		}
	}
	state.Dirty, err = r.dirty(inputs, outputs)
	return state, err
}

// matches reports whether the run read what a commit holds, whatever its line endings.
func (input Input) matches(committed []byte) bool {
	wasRead := func(content []byte) bool { return fmt.Sprintf("%x", sha256.Sum256(content)) == input.SHA256 }
	if wasRead(committed) {
		return true
	}
	committedText, binaryAt := text.Decode(committed)
	if binaryAt >= 0 {
		return false
	} else if wasRead(committedText) {
		return true
	}
	today, err := os.ReadFile(input.Path)
	todayText, _ := text.Decode(today)
	return err == nil && wasRead(today) && bytes.Equal(todayText, committedText)
}

func (r *Repository) dirty(inputs []Input, outputs string) (bool, error) {
	status := []string{"-c", "core.fsmonitor=", "status", "--porcelain", "--untracked-files=no", "--", "."}
	folder, inside := r.within(outputs)
	holdsInput := slices.ContainsFunc(inputs, func(input Input) bool {
		path, _ := r.within(input.Path)
		return strings.HasPrefix(path, folder+"/")
	})
	if inside && folder != "." && !holdsInput {
		status = append(status, ":(exclude,literal)"+folder)
	}
	changes, err := r.git.ask(status...)
	return changes != "", err
}
