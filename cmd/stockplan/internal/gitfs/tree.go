package gitfs

import (
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// An entry is a name in a revision. Folders are listed, and files read, when first needed.
type entry struct {
	mode, id string
	git      git    // the one that has the object: the repository's, or a submodule's
	path     string // from the root of that git's working tree, which is itself ""
	parent   *entry // nil for that root

	children map[string]*entry
	content  []byte
}

// Git's modes for what is not a plain file.
const (
	folderMode    = "040000"
	linkMode      = "120000"
	submoduleMode = "160000"
)

func (e *entry) isFolder() bool { return e.mode == folderMode || e.mode == submoduleMode }

// onDisk gives the entry's place in the working tree.
func (e *entry) onDisk() string { return filepath.Join(e.git.dir, filepath.FromSlash(e.path)) }

// list reads a folder's names. It asks for no sizes, for which a partial clone would fetch every file.
func (e *entry) list(mayFetch bool) error {
	if e.children != nil {
		return nil
	}
	if e.mode == submoduleMode {
		if err := e.findCommit(mayFetch); err != nil {
			return err
		}
	}
	listing, err := e.git.ask("ls-tree", "-z", "--full-tree", e.id)
	if err != nil {
		return fmt.Errorf("a folder's listing is missing or damaged; git fsck shows which.\n%w", err)
	}
	e.children = map[string]*entry{}
	for line := range strings.SplitSeq(listing, "\x00") {
		head, name, _ := strings.Cut(line, "\t")
		fields := strings.Fields(head)
		if len(fields) != 3 {
			continue
		}
		child := &entry{mode: fields[0], id: fields[2], git: e.git, path: path.Join(e.path, name), parent: e}
		if child.mode == submoduleMode {
			child.git.dir = child.onDisk()
			child.path, child.parent = "", nil
		}
		// macOS spells an accent as two characters where git records one.
		e.children[norm.NFC.String(name)] = child
	}
	return nil
}

// findCommit makes sure that a submodule has the commit that the revision records. Like git submodule update, it
// fetches one that is missing.
func (e *entry) findCommit(mayFetch bool) error {
	if !holdsRepository(e.git.dir) {
		return fmt.Errorf("the submodule %s is not checked out. Run: git submodule update --init --recursive\n"+
			"If it has since been moved or removed, check out the revision in another folder, "+
			"and compare two paths: stockplan diff OLD NEW", e.git.dir)
	}
	_, err := e.git.ask("cat-file", "-e", e.id+"^{commit}")
	if err != nil && mayFetch {
		_, err = e.git.ask("-c", "gc.auto=0",
			"fetch", "--quiet", "--no-tags", "--no-recurse-submodules", "origin", e.id)
	}
	if err == nil {
		return nil
	}
	remedy := "git fetch"
	if e.git.shallow() {
		remedy += " --unshallow"
	}
	return fmt.Errorf("the submodule %s lacks commit %s. Run in that folder: %s\n%w", e.git.dir, e.id, remedy, err)
}

// child finds a name in a listed folder. It ignores the case of letters if a checkout on this machine would.
func (e *entry) child(name string) *entry {
	name = norm.NFC.String(name)
	if child := e.children[name]; child != nil {
		return child
	}
	for _, other := range slices.Sorted(maps.Keys(e.children)) {
		if strings.EqualFold(name, other) && e.ignoresCase(name, other) {
			return e.children[other]
		}
	}
	return nil
}

// ignoresCase reports whether two spellings are one file on the disk, or git has found that they would be.
func (e *entry) ignoresCase(name, other string) bool {
	first, firstErr := os.Lstat(filepath.Join(e.onDisk(), name))
	second, secondErr := os.Lstat(filepath.Join(e.onDisk(), other))
	if firstErr == nil && secondErr == nil && os.SameFile(first, second) {
		return true
	}
	return e.git.answersTrue("config", "--bool", "core.ignorecase")
}

// walk goes down a path as far as the revision has it, and stops at a link. It gives the names that remain.
func (e *entry) walk(names []string, mayFetch bool) (reached *entry, rest []string, err error) {
	if len(names) == 0 || !e.isFolder() {
		return e, names, nil
	}
	if err := e.list(mayFetch); err != nil {
		return nil, nil, err
	}
	child := e.child(names[0])
	if child == nil {
		return e, names, nil
	}
	return child.walk(names[1:], mayFetch)
}
