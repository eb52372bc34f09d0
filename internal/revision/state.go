package revision

import (
	"slices"
	"strings"
)

// State gives the commit that is checked out, and whether the working tree is clean: no tracked file differs from the
// commit, and the commit holds all of the inputs that lie in the tree. Files in the folder of outputs do not count,
// or else writing a report would change what the next one says.
func (r *Repository) State(inputs []string, outputs string) (commit string, clean bool, err error) {
	if commit, err = r.commit("HEAD"); err != nil {
		return "", false, err
	}
	status := []string{"--no-optional-locks", "-c", "core.fsmonitor=false", "status", "--porcelain", "-z"}
	ownFiles := append(slices.Clone(status), "--untracked-files=all", "--ignored", "--")
	allFiles := append(slices.Clone(status), "--untracked-files=no", "--", ".")
	folder, excluded := r.within(outputs)
	for _, input := range inputs {
		if path, ok := r.within(input); ok {
			ownFiles = append(ownFiles, ":(literal)"+path)
			excluded = excluded && folder != "." && !strings.HasPrefix(path, folder+"/")
		}
	}
	if excluded {
		allFiles = append(allFiles, ":(exclude,literal)"+folder)
	}
	for _, args := range [][]string{allFiles, ownFiles} {
		if changes, err := git(r.ctx, r.top, args...); err != nil || len(changes) > 0 {
			return commit, false, err
		}
	}
	return commit, true, nil
}
