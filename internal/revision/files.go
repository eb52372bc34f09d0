package revision

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/afero"
	"github.com/spf13/afero/mem"
)

// Files is the disk as it would be with a revision checked out, read-only. Paths keep their usual meaning.
// What git does not keep, being ignored or outside the repository, is read from the disk as it is.
type Files struct {
	afero.Fs // the disk
	// Commit is empty for HEAD before the first commit.
	Commit string

	repository  *Repository
	mu          sync.Mutex
	root        *entry
	unversioned map[string]bool
}

// At gives the files of a revision. A path that the disk refuses, as it does outside a root, is refused here too.
func (r *Repository) At(name string, disk afero.Fs) (*Files, error) {
	commit, err := r.commit(name)
	if err != nil {
		return nil, err
	}
	root := &entry{mode: folderMode, id: commit, dir: r.top}
	if commit == "" {
		root.children = map[string]*entry{}
	}
	return &Files{Fs: afero.NewReadOnlyFs(disk), Commit: commit, repository: r, root: root, unversioned: map[string]bool{}}, nil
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
	if isFolder, _ := afero.IsDir(f.Fs, onDisk); !isFolder {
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
	onDisk = name
	for range maxLinks {
		if _, err := f.Fs.Stat(onDisk); IsRefusal(err) {
			return nil, "", err
		}
		path, inside := f.repository.within(onDisk)
		if !inside {
			return nil, onDisk, nil
		}
		found, linked, err := f.repository.walk(f.root, path)
		if errors.Is(err, fs.ErrNotExist) && f.isIgnoredData(onDisk, path) {
			return nil, onDisk, nil
		} else if found != nil {
			data, err = f.materialise(name, found)
		}
		if err != nil {
			return nil, "", &fs.PathError{Op: "read", Path: name, Err: err}
		} else if found != nil {
			return data, "", nil
		}
		onDisk = linked
	}
	return nil, "", &fs.PathError{Op: "read", Path: name, Err: errLoop}
}

// IsRefusal tells a guard's error from the system's, which only says what the working tree holds today.
func IsRefusal(err error) bool {
	_, fromSystem := errors.AsType[*fs.PathError](err)
	return err != nil && !fromSystem
}

// isIgnoredData leaves out plans: one that git ignores is new, not unchanged.
func (f *Files) isIgnoredData(name, path string) bool {
	info, err := f.Fs.Stat(name)
	return err == nil && !info.IsDir() && !strings.EqualFold(filepath.Ext(name), ".hcl") && f.repository.ignores(path)
}

func (f *Files) materialise(name string, e *entry) (*mem.FileData, error) {
	if !e.isFolder() {
		content, err := f.repository.read(e)
		if err != nil {
			return nil, err
		}
		file := mem.CreateFile(name)
		_, err = mem.NewFileHandle(file).Write(content)
		return file, err
	}
	folder := createFolder(name)
	err := f.repository.list(e)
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
