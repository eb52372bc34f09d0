package outdir

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/stockplan/stockplan/internal/interrupt"
)

// Create is Write for files that must all be new. If any name is taken, it writes none.
func Create(ctx context.Context, folder string, files ...File) (err error) {
	for _, f := range files {
		if _, err := os.Lstat(filepath.Join(folder, f.Name)); err == nil {
			return errExists(folder, f)
		}
	}
	defer interrupt.Hold()()
	root, err := open(folder)
	if err != nil {
		return err
	}
	defer root.Close()
	// Each name is first claimed with an empty file, so that only one of two writers at the same time succeeds.
	for _, f := range files {
		if err := claim(root, f.Name); errors.Is(err, fs.ErrExist) {
			return errExists(folder, f)
		} else if err != nil {
			return fmt.Errorf("cannot write %s: %w", filepath.Join(folder, f.Name), withoutPath(err))
		}
		defer func() {
			if err != nil {
				root.Remove(f.Name)
			}
		}()
	}
	return Write(ctx, folder, nil, files...)
}

func claim(root *os.Root, name string) error {
	if err := root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return errors.New(withoutPath(err).Error()) // not wrapped: fs.ErrExist here is not about the file itself
	}
	file, err := root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	return file.Close()
}

func errExists(folder string, f File) error {
	return fmt.Errorf("%s exists already, so nothing was written. Give another folder, or move that file away",
		filepath.Join(folder, f.Name))
}
