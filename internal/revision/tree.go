package revision

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// An entry is a name in a revision. Folders are listed, and files read, when first needed.
type entry struct {
	mode, id string
	size     int64
	dir      string // the working tree whose git has the object: the repository's, or a submodule's
	path     string // from dir

	children map[string]*entry
	content  []byte
}

// Git's modes for what is not a plain file.
const (
	folderMode    = "040000"
	linkMode      = "120000"
	submoduleMode = "160000"
)

const (
	maxLinks = 40
	// maxBytes is above every limit on the size of a file, which can be checked only once it has been read.
	maxBytes = 128 << 20
)

func (e *entry) isFolder() bool { return e.mode == folderMode || e.mode == submoduleMode }

func (r *Repository) list(e *entry) error {
	if e.children != nil {
		return nil
	}
	dir, prefix := e.dir, strings.TrimPrefix(e.path+"/", "/")
	if e.mode == submoduleMode {
		dir, prefix = filepath.Join(e.dir, e.path), ""
	}
	out, err := git(r.ctx, dir, "ls-tree", "-z", "--long", "--full-tree", e.id)
	if err != nil && e.mode == submoduleMode {
		return fmt.Errorf("the submodule %s lacks the commit that this revision wants. Check it out and fetch it", e.path)
	} else if err != nil {
		return err
	}
	e.children = map[string]*entry{}
	for line := range strings.SplitSeq(string(out), "\x00") {
		head, name, _ := strings.Cut(line, "\t")
		if fields := strings.Fields(head); len(fields) == 4 {
			size, _ := strconv.ParseInt(fields[3], 10, 64)
			// macOS spells an accent as two characters where git records one.
			e.children[norm.NFC.String(name)] = &entry{mode: fields[0], id: fields[2], size: size, dir: dir, path: prefix + name}
		}
	}
	return nil
}

// read gives a file as a checkout would write it, with its line endings, encoding and filters.
func (r *Repository) read(e *entry) (_ []byte, err error) {
	switch {
	case e.content != nil:
	case e.size > maxBytes:
		err = fmt.Errorf("%s passes the limit on the size of a file", e.path)
	case e.mode == linkMode:
		e.content, err = git(r.ctx, e.dir, "cat-file", "blob", e.id)
	default:
		e.content, err = git(r.ctx, e.dir, "cat-file", "--filters", "--path="+e.path, e.id)
	}
	return e.content, err
}

// walk goes down a path from the root. At a link it stops, and gives the path that the link makes of it.
func (r *Repository) walk(root *entry, path string) (found *entry, linked string, err error) {
	if path == "." {
		return root, "", nil
	}
	found, names := root, strings.Split(path, "/")
	for i, name := range names {
		if !found.isFolder() {
			return nil, "", fs.ErrNotExist
		} else if err := r.list(found); err != nil {
			return nil, "", err
		}
		if found = found.children[norm.NFC.String(name)]; found == nil {
			return nil, "", fs.ErrNotExist
		}
		if found.mode == linkMode {
			target, err := r.read(found)
			if linked = filepath.FromSlash(string(target)); !filepath.IsAbs(linked) {
				linked = filepath.Join(r.top, filepath.Join(names[:i]...), linked)
			}
			return nil, filepath.Join(linked, filepath.Join(names[i+1:]...)), err
		}
	}
	return found, "", nil
}

var errLoop = errors.New("its links go round in a loop")
