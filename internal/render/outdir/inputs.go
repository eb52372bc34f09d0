package outdir

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/spf13/afero"
)

// Inputs are the files that a command reads, and so must not write over. The zero value is ready to use.
type Inputs struct {
	mutex sync.Mutex
	paths map[string]afero.Fs // each with the file system through which it was last read
}

// Add counts a file among the inputs.
func (in *Inputs) Add(fsys afero.Fs, path string) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if in.paths == nil {
		in.paths = map[string]afero.Fs{}
	}
	in.paths[path] = fsys
}

// Watch wraps a file system, so that every file opened through it is added to the inputs.
func (in *Inputs) Watch(fsys afero.Fs) afero.Fs { return watchedFs{fsys, in} }

// InputsOf gives the inputs of a file system that came from [Inputs.Watch], and empty inputs for any other.
func InputsOf(fsys afero.Fs) *Inputs {
	if w, ok := fsys.(watchedFs); ok {
		return w.inputs
	}
	return &Inputs{}
}

type watchedFs struct {
	afero.Fs
	inputs *Inputs
}

func (w watchedFs) Open(name string) (afero.File, error) {
	w.inputs.Add(w.Fs, name)
	return w.Fs.Open(name)
}

func (w watchedFs) OpenFile(name string, flag int, mode fs.FileMode) (afero.File, error) {
	w.inputs.Add(w.Fs, name)
	return w.Fs.OpenFile(name, flag, mode)
}

// RefuseOverwrite gives an error if one of the names in a folder is an input. It compares files and not paths, so it
// sees through links of both kinds, and through a difference of case where the file system ignores it.
func (in *Inputs) RefuseOverwrite(folder string, names ...string) error {
	if in == nil {
		return nil
	}
	inputs := sync.OnceValue(in.files)
	for _, name := range names {
		path := filepath.Join(followLinks(folder), name)
		info, err := os.Stat(path)
		if err != nil {
			continue
		}
		for _, input := range inputs() {
			if os.SameFile(info, input.info) {
				return input.refusal(filepath.Join(folder, name))
			}
		}
	}
	return nil
}

// followLinks follows a folder's links, since filepath.Join would take link/.. for the folder that holds the link.
func followLinks(folder string) string {
	if real, err := filepath.EvalSymlinks(folder); err == nil {
		return real
	}
	return folder
}

type input struct {
	path string
	info fs.FileInfo
}

// files finds the inputs on disk. A path that was read from a git revision stands for the working tree's file too.
func (in *Inputs) files() (files []input) {
	in.mutex.Lock()
	paths := maps.Clone(in.paths)
	in.mutex.Unlock()
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		for _, fsys := range []afero.Fs{afero.NewOsFs(), paths[path]} {
			if info, err := fsys.Stat(path); err == nil {
				files = append(files, input{path, info})
			}
		}
	}
	return files
}

func (i input) refusal(output string) error {
	if filepath.Clean(i.path) == output {
		return fmt.Errorf("%s is an input of the plan, so nothing was written", output)
	}
	return fmt.Errorf("%s is the same file as %s, an input of the plan, so nothing was written", output, i.path)
}
