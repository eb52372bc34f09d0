// Package revision reads a git revision as a file system, without touching the working tree.
//
// It asks the user's own git, which knows worktrees, shallow clones and the filters of a checkout. Only
// plumbing commands are run, and a revision's name reaches just one of them, after the end of its options.
package revision

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/text"
)

// A Repository is the git working tree that a path lies in.
type Repository struct {
	ctx    context.Context
	top    string // the working tree's root
	anchor string // an absolute path of a folder in it, through any links that the user's path took
	prefix string // the same folder, from the root
}

// Find gives the repository around a path, which need not exist.
func Find(ctx context.Context, path string) (*Repository, error) {
	anchor, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	for info, err := os.Stat(anchor); (err != nil || !info.IsDir()) && anchor != filepath.Dir(anchor); info, err = os.Stat(anchor) {
		anchor = filepath.Dir(anchor)
	}
	out, err := git(ctx, anchor, "rev-parse", "--show-toplevel", "--show-prefix")
	if errors.Is(err, exec.ErrNotFound) {
		return nil, errors.New("revisions are read with git, which is not on the PATH. Install it, or compare two paths: stockplan diff OLD NEW")
	} else if err != nil {
		return nil, fmt.Errorf("%s has no revisions to compare (%w). Put it in a git repository, or compare two paths: stockplan diff OLD NEW", path, err)
	}
	top, prefix, _ := strings.Cut(strings.TrimSuffix(string(out), "\n"), "\n")
	return &Repository{ctx, filepath.FromSlash(top), anchor, prefix}, nil
}

// CheckName refuses what cannot name a revision, and above all what git could take for an option.
func CheckName(name string) error {
	if name == "" || name[0] == '-' || name != text.Printable(name) {
		return fmt.Errorf("%s is not the name of a revision. Give a branch, a tag or a commit", text.Quote(name))
	}
	return nil
}

// commit resolves a revision's name. It is empty for HEAD before the first commit.
func (r *Repository) commit(name string) (string, error) {
	if err := CheckName(name); err != nil {
		return "", err
	}
	// A tag is peeled in a second step, since a suffix would become part of a name such as :/words.
	id, err := r.objectID(name)
	if err == nil {
		id, err = r.objectID(id + "^{commit}")
	}
	switch {
	case err == nil || name == "HEAD" && r.unborn():
		return id, nil
	case r.shallow():
		return "", fmt.Errorf("git knows no revision %s in this shallow clone. Fetch it first, as with: git fetch --unshallow", text.Quote(name))
	}
	return "", fmt.Errorf("git knows no revision %s. Give a branch, a tag or a commit, and fetch it first if it is a remote's", text.Quote(name))
}

func (r *Repository) objectID(name string) (string, error) {
	out, err := git(r.ctx, r.top, "rev-parse", "--verify", "--quiet", "--end-of-options", name)
	id := strings.TrimSpace(string(out))
	if err != nil || id == "" || strings.Trim(id, "0123456789abcdef") != "" {
		return "", errors.New("no such object")
	}
	return id, nil
}

func (r *Repository) unborn() bool {
	_, err := git(r.ctx, r.top, "symbolic-ref", "--quiet", "HEAD")
	_, missing := r.objectID("HEAD")
	return err == nil && missing != nil
}

func (r *Repository) shallow() bool {
	out, _ := git(r.ctx, r.top, "rev-parse", "--is-shallow-repository")
	return bytes.HasPrefix(out, []byte("true"))
}

func (r *Repository) ignores(path string) bool {
	_, err := git(r.ctx, r.top, "check-ignore", "--quiet", "--", "./"+path)
	return err == nil
}

// within gives a path from the root of the working tree, with slashes, unless it lies outside.
func (r *Repository) within(name string) (string, bool) {
	name, err := filepath.Abs(name)
	if err != nil {
		return "", false
	}
	for _, base := range [][2]string{{r.anchor, r.prefix}, {r.top, ""}} {
		if rest, err := filepath.Rel(base[0], name); err == nil && filepath.IsLocal(filepath.Join(base[1], rest)) {
			return filepath.ToSlash(filepath.Join(base[1], rest)), true
		}
	}
	return "", false
}

func git(ctx context.Context, dir string, args ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, "git", args...)
	command.Dir = dir
	// A hook sets these for its own folder. The plan's place decides here.
	command.Env = slices.DeleteFunc(command.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return name == "GIT_DIR" || name == "GIT_WORK_TREE" || name == "GIT_INDEX_FILE"
	})
	out, err := command.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok && len(failure.Stderr) > 0 {
		line, _, _ := strings.Cut(string(failure.Stderr), "\n")
		return nil, errors.New("git: " + strings.TrimPrefix(line, "fatal: "))
	}
	return out, err
}
