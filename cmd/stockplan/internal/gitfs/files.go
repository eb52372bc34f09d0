package gitfs

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/afero"
	"github.com/spf13/afero/mem"
)

const maxLinks = 40

var errLoop = errors.New("its links go round in a loop")

// Files is the disk as it would be with a revision checked out, read-only. Paths keep their usual meaning.
// What git does not keep, being ignored or outside the repository, is read from the disk as it is.
type Files struct {
	afero.Fs // the disk
	// Commit is empty for HEAD before the first commit.
	Commit string

	name       string // of the revision
	repository *Repository
	mayFetch   bool // whether a submodule's missing commit may be fetched
	// skipsCheckout takes a file from the working tree if git stores those very bytes. That saves running git.
	skipsCheckout bool

	mu          sync.Mutex
	root        *entry
	unversioned map[string]bool
	failure     error
}

// At gives the files of a revision. A path that the disk refuses, as it does outside a root, is refused here too.
func (r *Repository) At(name string, disk afero.Fs) (*Files, error) {
	commit, err := r.commit(name)
	if err != nil {
		return nil, err
	}
	root := &entry{mode: folderMode, id: commit, git: r.git}
	if commit == "" {
		root.children = map[string]*entry{}
	}
	return &Files{
		Fs: afero.NewReadOnlyFs(disk), Commit: commit, name: name, repository: r, mayFetch: true,
		root: root, unversioned: map[string]bool{},
	}, nil
}

// Err gives the first failure of git to read the revision. After a failure, draw no conclusion from these files: a plan
// that seems broken or absent may be correct.
func (f *Files) Err() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.failure
}

// Unversioned lists the files that have been read from the disk.
func (f *Files) Unversioned() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Sorted(maps.Keys(f.unversioned))
}

// Stat implements [afero.Fs].
func (f *Files) Stat(name string) (fs.FileInfo, error) {
	data, onDisk, err := f.find(name)
	if err != nil {
		return nil, err
	} else if data == nil {
		return f.Fs.Stat(onDisk)
	}
	return mem.GetFileInfo(data), nil
}

// Open implements [afero.Fs].
func (f *Files) Open(name string) (afero.File, error) {
	data, onDisk, err := f.find(name)
	if err != nil {
		return nil, err
	} else if data != nil {
		return mem.NewReadOnlyFileHandle(data), nil
	}
	if !isFolder(onDisk) {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.unversioned[name] = true
	}
	return f.Fs.Open(onDisk)
}

// OpenFile implements [afero.Fs].
func (f *Files) OpenFile(name string, flag int, _ fs.FileMode) (afero.File, error) {
	if flag != os.O_RDONLY {
		return nil, errors.ErrUnsupported
	}
	return f.Open(name)
}

// find gives a file or a folder of the revision, or else the path on the disk that stands for it.
func (f *Files) find(name string) (data *mem.FileData, onDisk string, err error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.failure != nil {
		return nil, "", f.failure
	}
	onDisk = name
	for range maxLinks {
		if _, err := f.Fs.Stat(onDisk); IsRefusal(err) {
			return nil, "", err
		}
		data, linked, err := f.lookUp(name, onDisk)
		switch {
		case err == fs.ErrNotExist, err == errTooLarge: // facts about the revision, and not failures of git
			return nil, "", &fs.PathError{Op: "read", Path: name, Err: err}
		case err != nil:
			f.failure = fmt.Errorf("git cannot read %s in %s: %w", name, f.name, err)
			return nil, "", f.failure
		case linked == "":
			return data, onDisk, nil
		}
		onDisk = linked
	}
	return nil, "", &fs.PathError{Op: "read", Path: name, Err: errLoop}
}

// lookUp gives the file or folder that the revision has at a path. If the path passes through a link, it gives the path
// with that link resolved instead. It gives neither if git does not keep the path.
func (f *Files) lookUp(name, onDisk string) (data *mem.FileData, linked string, err error) {
	inTree, inside := f.repository.within(onDisk)
	if !inside {
		return nil, "", nil
	}
	var names []string
	if inTree != "." {
		names = strings.Split(inTree, "/")
	}
	reached, rest, err := f.root.walk(names, f.mayFetch)
	switch {
	case err != nil:
		return nil, "", err
	case reached.mode == linkMode:
		target, err := reached.read()
		return nil, follow(reached.onDisk(), string(target), rest), err
	case len(rest) == 0:
		data, err = f.copyToMemory(name, reached)
		return data, "", err
	case !reached.isFolder() || !f.isData(onDisk):
		return nil, "", fs.ErrNotExist
	}
	linked, err = f.lookUpOnDisk(reached, rest)
	return nil, linked, err
}

// lookUpOnDisk follows the rest of a path on the disk, from the last folder that the revision has. The path exists if
// git ignores it, since a checkout would leave it in place. Git cannot be asked about a path beyond a link, so it is
// asked about the link.
func (f *Files) lookUpOnDisk(folder *entry, names []string) (linked string, err error) {
	inTree := folder.path
	for i, name := range names {
		inTree = path.Join(inTree, name)
		onDisk := filepath.Join(folder.git.dir, filepath.FromSlash(inTree))
		if target, err := os.Readlink(onDisk); err == nil {
			linked = follow(onDisk, target, names[i+1:])
			break
		} else if holdsRepository(onDisk) {
			break // git cannot be asked about a path inside another repository either
		}
	}
	if linked != "" {
		if _, inside := f.repository.within(linked); !inside {
			return linked, nil
		}
	}
	_, err = folder.git.ask("check-ignore", "--quiet", "--", "./"+inTree)
	if saidNo(err) {
		return "", fs.ErrNotExist
	}
	return linked, err
}

// follow gives the path of a link's target, with the remaining names added.
func follow(link, target string, rest []string) string {
	target = filepath.FromSlash(target)
	if !filepath.IsAbs(target) {
		target = filepath.Join(filepath.Dir(link), target)
	}
	return filepath.Join(target, filepath.Join(rest...))
}

// IsRefusal reports whether an error comes from a guard such as --root. An error from the operating system only
// describes today's working tree, and says nothing about a revision.
func IsRefusal(err error) bool {
	_, fromSystem := errors.AsType[*fs.PathError](err)
	return err != nil && !fromSystem
}

// isData reports whether a path on the disk is a file other than a plan. A plan that git ignores counts as new, and not
// as unchanged.
func (f *Files) isData(name string) bool {
	info, err := f.Fs.Stat(name)
	return err == nil && !info.IsDir() && !strings.EqualFold(filepath.Ext(name), ".hcl")
}

// copyToMemory copies a file, or the names in a folder, into memory.
func (f *Files) copyToMemory(name string, e *entry) (*mem.FileData, error) {
	if !e.isFolder() {
		if f.skipsCheckout && e.content == nil {
			e.content = e.twinOnDisk()
		}
		content, err := e.read()
		if err != nil {
			return nil, err
		}
		file := mem.CreateFile(name)
		_, err = mem.NewFileHandle(file).Write(content)
		return file, err
	}
	folder := createFolder(name)
	err := e.list(f.mayFetch)
	for childName, child := range e.children {
		create := mem.CreateFile
		if child.isFolder() {
			create = createFolder
		}
		mem.AddToMemDir(folder, create(filepath.Join(name, childName)))
	}
	return folder, err
}

func createFolder(name string) *mem.FileData {
	folder := mem.CreateDir(name)
	mem.SetMode(folder, fs.ModeDir)
	return folder
}
