// Package outdir writes files into one folder: all of them or none, none outside it, and none over a plan's input.
package outdir

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/interrupt"
)

// A File is a name inside the folder, with slashes, and a function that writes its content.
type File struct {
	Name  string
	Write func(io.Writer) error

	mode fs.FileMode // of the user's own file that it rewrites, or 0
}

// Bytes makes a File with the given content.
func Bytes(name string, content []byte) File {
	return File{Name: name, Write: func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}}
}

// ErrInUse is the advice that comes with a file that could not be replaced. Windows refuses to replace an open file,
// and its error does not always say that this is the cause.
var ErrInUse = errors.New("if it is open in another program, such as Excel, close it and run again")

// Write makes the folder if need be and writes the files into it, unless one of them is among the inputs, which may
// be nil. An error or a cancelled context leaves the folder's files as they were. No name or symbolic link can lead a
// file out of the folder.
func Write(ctx context.Context, path string, inputs *Inputs, files ...File) error {
	if len(files) == 0 {
		return nil
	}
	defer interrupt.Hold()()
	root, err := open(path)
	if err != nil {
		return err
	}
	defer root.Close()
	return folder{rootFs{root}, path, inputs}.write(ctx, files)
}

// Rewrite swaps the content of a user's own file in one step, keeping its permissions and any symbolic link to it.
func Rewrite(ctx context.Context, path string, content []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.Mode().Perm()&0o200 == 0 {
		return errors.New("it is read-only")
	}
	file := Bytes(filepath.Base(path), content)
	file.mode = info.Mode().Perm()
	return Write(ctx, filepath.Dir(path), nil, file)
}

// A folder is where files are written.
type folder struct {
	afero.Fs        // takes names within the folder
	path     string // as the user gave it
	inputs   *Inputs
}

func (f folder) write(ctx context.Context, files []File) error {
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name
	}
	if err := f.inputs.RefuseOverwrite(f.path, names...); err != nil {
		return err
	}
	f.clearLeftovers(names)
	s, err := f.newStage()
	if err != nil {
		return f.writeError(names[0], err)
	}
	defer s.close()
	if err := s.draft(ctx, files); err != nil {
		return err
	}
	return s.swap(names)
}

// writeError names the file in an error. It returns nil for nil.
func (f folder) writeError(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", filepath.Join(f.path, name), withoutPath(err))
}

// lstat describes a name itself, and not what it may link to.
func (f folder) lstat(name string) (fs.FileInfo, error) {
	if links, ok := f.Fs.(afero.Lstater); ok {
		info, _, err := links.LstatIfPossible(name)
		return info, err
	}
	return f.Stat(name)
}

// withoutPath drops the temporary name from a file system's error.
func withoutPath(err error) error {
	switch e := err.(type) {
	case *os.PathError:
		return e.Err
	case *os.LinkError:
		return e.Err
	}
	return err
}
