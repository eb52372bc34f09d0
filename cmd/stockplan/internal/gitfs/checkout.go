package gitfs

import (
	"crypto/sha1"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/interrupt"
	"github.com/stockplan/stockplan/internal/pattern"
)

const attributesFile = ".gitattributes"

// conversionFailed matches what git says when it gives a file unconverted, and still exits with 0.
var conversionFailed = pattern.Lazy(`(?m)^error: .*(external filter|subprocess|failed to encode).*`)

// read gives a link's target, or a file as a checkout would write it, with its line endings, encoding and filters.
func (e *entry) read() (_ []byte, err error) {
	switch {
	case e.content != nil:
	case e.mode == linkMode:
		e.content, err = e.blob()
	default:
		e.content, err = e.checkOut()
	}
	return e.content, err
}

func (e *entry) blob() ([]byte, error) {
	content, _, err := e.git.run("cat-file", "blob", e.id)
	return content, err
}

// twinOnDisk gives the working tree's file if it has the blob's SHA-1, and otherwise nil.
func (e *entry) twinOnDisk() []byte {
	if info, err := os.Lstat(e.onDisk()); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	content, err := os.ReadFile(e.onDisk())
	object := append(fmt.Appendf(nil, "blob %d\x00", len(content)), content...)
	if err != nil || fmt.Sprintf("%x", sha1.Sum(object)) != e.id {
		return nil
	}
	return content
}

func (e *entry) checkOut() ([]byte, error) {
	defer interrupt.Hold()()
	scratch, err := os.MkdirTemp("", "stockplan-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	g, err := e.underOwnAttributes(scratch)
	if err != nil {
		return nil, err
	}
	content, err := e.convert(g)
	if err != nil || !text.IsLFSPointer(content) {
		return content, err
	}
	// Git LFS is not set up, or is set to skip downloads. Try again with its filter switched on.
	content, err = e.convert(g.with("GIT_LFS_SKIP_SMUDGE=0"), "-c", "filter.lfs.process=git-lfs filter-process")
	const pointer = "it is a Git LFS pointer, whose content cannot be had. " +
		"Install Git LFS, and fetch the revision's files with git lfs fetch"
	if err != nil {
		return nil, fmt.Errorf("%s.\n%w", pointer, err)
	} else if text.IsLFSPointer(content) {
		return nil, errors.New(pointer)
	}
	return content, nil
}

func (e *entry) convert(g git, settings ...string) ([]byte, error) {
	content, said, err := g.run(append(settings, "cat-file", "--filters", "--path="+e.path, e.id)...)
	if err == nil && conversionFailed().MatchString(said) {
		return nil, &gitError{stderr: said}
	}
	return content, err
}

// underOwnAttributes gives a git that converts a file by the attributes of its own revision. Git reads attributes from
// the working tree, so if today's differ, it is given a scratch tree that holds the revision's. Otherwise it keeps the
// real tree, which may hold a script that a filter needs.
func (e *entry) underOwnAttributes(scratch string) (git, error) {
	gitDir, err := e.git.ask("rev-parse", "--absolute-git-dir")
	if err != nil {
		return git{}, err
	}
	if err := e.copyAttributes(scratch); err != nil {
		return git{}, err
	}
	noIndex := "GIT_INDEX_FILE=" + filepath.Join(scratch, ".git-index")
	own := e.git.with("GIT_DIR="+gitDir, "GIT_WORK_TREE="+scratch, noIndex)
	own.dir = scratch
	then, err := own.ask("check-attr", "--all", "--", e.path)
	if err != nil {
		return git{}, err
	}
	if now, err := e.git.with(noIndex).ask("check-attr", "--all", "--", e.path); err == nil && now == then {
		return e.git, nil
	}
	return own, nil
}

// copyAttributes writes the files of attributes from each folder above an entry.
func (e *entry) copyAttributes(scratch string) error {
	for folder := e.parent; folder != nil; folder = folder.parent {
		file := folder.children[attributesFile]
		if file == nil || file.isFolder() || file.mode == linkMode || !filepath.IsLocal(file.path) {
			continue
		}
		content, err := file.blob()
		if err != nil {
			return err
		}
		name := filepath.Join(scratch, filepath.FromSlash(file.path))
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(name, content, 0o600); err != nil {
			return err
		}
	}
	return nil
}
