package dsl

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/afero"
)

// Confine gives a read-only file system that refuses every path outside one folder. Paths keep their
// usual meaning, and symbolic links are followed as long as they end inside the folder.
func Confine(dir string) (afero.Fs, error) {
	named, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	real, err := filepath.EvalSymlinks(named)
	if err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(real)
	if err != nil {
		return nil, err
	}
	return confined{afero.NewReadOnlyFs(afero.NewOsFs()), root, dir}, nil
}

// confined resolves symbolic links itself, because os.Root refuses every absolute link. It still opens files through
// the Root, so that a link that is changed after it was resolved cannot lead outside.
type confined struct {
	afero.Fs
	root *os.Root
	dir  string // as the user gave it
}

// resolve gives a path relative to the root, with its links followed.
func (c confined) resolve(name string) (string, error) {
	path, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	// The part of the path that exists is resolved, so that the answer for a path outside is the
	// same whether or not there is a file.
	missing := ""
	for {
		real, err := filepath.EvalSymlinks(path)
		if err == nil || path == filepath.Dir(path) {
			path = filepath.Join(real, missing)
			break
		}
		missing = filepath.Join(filepath.Base(path), missing)
		path = filepath.Dir(path)
	}
	inside, err := filepath.Rel(c.root.Name(), path)
	if err != nil || !filepath.IsLocal(inside) {
		return "", fmt.Errorf("%s is outside the root, %s, or is a link that leads out of it. "+
			"Move the file in, or widen --root", name, c.dir)
	}
	return inside, nil
}

func (c confined) Stat(name string) (fs.FileInfo, error) {
	inside, err := c.resolve(name)
	if err != nil {
		return nil, err
	}
	return c.root.Stat(inside)
}

func (c confined) Open(name string) (afero.File, error) {
	inside, err := c.resolve(name)
	if err != nil {
		return nil, err
	}
	file, err := c.root.Open(inside)
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (c confined) OpenFile(name string, flag int, _ fs.FileMode) (afero.File, error) {
	if flag != os.O_RDONLY {
		return nil, errors.ErrUnsupported
	}
	return c.Open(name)
}
