// Package gitfs reads a git revision as a file system, without touching the working tree.
//
// It asks the user's own git, which knows worktrees, shallow clones and the filters of a checkout. It uses nothing
// newer than git 2.20. A revision's name is passed to only one git command, and is refused if it looks like an option.
package gitfs

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// The errors of [Find] that carry no message from git.
var (
	ErrNoRepository = errors.New("it is not in a git repository")
	ErrNoGit        = errors.New("git is not on the PATH")
)

// A Repository is the git working tree that a path lies in.
type Repository struct {
	git    git    // in the working tree's root
	anchor string // an absolute path of a folder in it, through any links that the user's path took
	prefix string // the same folder, from the root
}

// Find gives the repository around a path, which need not exist.
func Find(ctx context.Context, path string) (*Repository, error) {
	anchor, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	for !isFolder(anchor) && anchor != filepath.Dir(anchor) {
		anchor = filepath.Dir(anchor)
	}
	answer, err := git{ctx: ctx, dir: anchor}.ask("rev-parse", "--show-toplevel", "--show-prefix")
	top, prefix, _ := strings.Cut(answer, "\n")
	switch {
	case err != nil && !belowRepository(anchor), err == nil && top == "":
		return nil, ErrNoRepository
	case errors.Is(err, exec.ErrNotFound):
		return nil, ErrNoGit
	case err != nil:
		return nil, err
	}
	return &Repository{git{ctx: ctx, dir: filepath.FromSlash(top)}, anchor, prefix}, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func holdsRepository(folder string) bool {
	_, err := os.Lstat(filepath.Join(folder, ".git"))
	return err == nil
}

// belowRepository looks for .git in a folder and those above it. Git is not asked, since it says "not a git repository"
// of a damaged one too.
func belowRepository(folder string) bool {
	if real, err := filepath.EvalSymlinks(folder); err == nil {
		folder = real
	}
	for !holdsRepository(folder) {
		if folder == filepath.Dir(folder) {
			return false
		}
		folder = filepath.Dir(folder)
	}
	return true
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
	out, said, err := r.git.run("rev-parse", "--verify", "--quiet", name)
	id := strings.TrimSpace(string(out))
	if saidNo(err) && said == "" || err == nil && strings.Trim(id, "0123456789abcdef") != "" {
		return "", r.explainUnknown(name)
	}
	if err == nil {
		// A tag is resolved to its commit in a second step, since ^{commit} would become part of a name like :/words.
		id, err = r.git.ask("rev-parse", "--verify", id+"^{commit}")
	}
	if err != nil {
		return "", fmt.Errorf("git cannot read a commit at %s. %s%w", text.Quote(name), r.adviceOnMissingCommit(), err)
	}
	return id, nil
}

// explainUnknown gives the error for a revision that git does not know, or nil for HEAD on a branch with no commit yet.
func (r *Repository) explainUnknown(name string) error {
	if name == "HEAD" {
		if _, err := r.git.ask("symbolic-ref", "HEAD"); err != nil {
			return fmt.Errorf("git cannot read HEAD. %w", err)
		}
		return nil
	}
	if r.git.shallow() {
		return fmt.Errorf("git knows no revision %s in this shallow clone. "+
			"Fetch it first, as with: git fetch --unshallow", text.Quote(name))
	}
	return fmt.Errorf("git knows no revision %s. "+
		"Give a branch, a tag or a commit, and fetch it first if it is a remote's", text.Quote(name))
}

func (r *Repository) adviceOnMissingCommit() string {
	if r.git.shallow() {
		return "This is a shallow clone, so try: git fetch --unshallow\n"
	}
	return "If the repository is damaged, git fsck shows where.\n"
}

// within gives a path from the root of the working tree, with slashes, unless it lies outside.
func (r *Repository) within(name string) (string, bool) {
	name, err := filepath.Abs(name)
	if err != nil {
		return "", false
	}
	for _, base := range [][2]string{{r.anchor, r.prefix}, {r.git.dir, ""}} {
		if rest, err := filepath.Rel(base[0], name); err == nil && filepath.IsLocal(filepath.Join(base[1], rest)) {
			return filepath.ToSlash(filepath.Join(base[1], rest)), true
		}
	}
	return "", false
}
