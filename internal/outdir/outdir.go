// Package outdir writes files into one folder: each whole or not at all, and none outside it.
package outdir

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"

	"golang.org/x/sync/errgroup"
)

// A File is a name inside the folder, with slashes, and the means to write its content.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Write makes the folder if need be and writes the files into it, several at a time. They are written under temporary
// names and renamed only when all are complete, so an error or a cancelled context leaves the files of an earlier run
// as they were. No name or symbolic link can lead a file out of the folder.
func Write(ctx context.Context, folder string, workers int, files ...File) error {
	if len(files) == 0 {
		return nil
	}
	root, err := open(folder)
	if err != nil {
		return err
	}
	defer root.Close()

	drafts := make([]string, len(files))
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, workers))
	for i, f := range files {
		drafts[i] = path.Join(path.Dir(f.Name), "."+rand.Text()+".part")
		defer root.Remove(drafts[i])
		group.Go(func() error { return failure(folder, f, writeDraft(groupCtx, root, drafts[i], f)) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for i, f := range files {
		if err := root.Rename(drafts[i], f.Name); err != nil {
			return failure(folder, f, err)
		}
	}
	return nil
}

// open makes the folder if need be.
func open(folder string) (*os.Root, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder %s: %w", folder, cause(err))
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot open the folder %s: %w", folder, cause(err))
	}
	return root, nil
}

// failure names the file in an error. It returns nil for nil.
func failure(folder string, f File, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", filepath.Join(folder, f.Name), cause(err))
}

func writeDraft(ctx context.Context, root *os.Root, draft string, f File) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if info, err := root.Lstat(f.Name); err == nil && info.IsDir() {
		return errors.New("a folder has that name")
	}
	if err := root.MkdirAll(path.Dir(draft), 0o777); err != nil {
		return err
	}
	file, err := root.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(interruptible{ctx, file}, 64<<10)
	if err = f.Write(buffer); err == nil {
		err = buffer.Flush()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	return err
}

// interruptible stops a long stream once its context is cancelled.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}

// cause drops the temporary name from a file system's error.
func cause(err error) error {
	switch e := err.(type) {
	case *os.PathError:
		return e.Err
	case *os.LinkError:
		return e.Err
	}
	return err
}

// Bytes is a file whose content is at hand.
func Bytes(name string, content []byte) File {
	return File{name, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}}
}
