package outdir

import (
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/afero"
)

// open makes the folder if need be.
func open(folder string) (*os.Root, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder %s: %w", folder, withoutPath(err))
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot open the folder %s: %w", folder, withoutPath(err))
	}
	return root, nil
}

// rootFs is a folder on disk as an [afero.Fs]. Unlike [afero.BasePathFs], it follows no link out of the folder.
type rootFs struct{ *os.Root }

func (r rootFs) Create(name string) (afero.File, error) { return r.Root.Create(name) }

func (r rootFs) Open(name string) (afero.File, error) { return r.Root.Open(name) }

func (r rootFs) OpenFile(name string, flag int, mode fs.FileMode) (afero.File, error) {
	return r.Root.OpenFile(name, flag, mode)
}

func (r rootFs) LstatIfPossible(name string) (fs.FileInfo, bool, error) {
	info, err := r.Lstat(name)
	return info, true, err
}
