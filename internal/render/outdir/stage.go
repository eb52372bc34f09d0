package outdir

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"runtime"

	"github.com/spf13/afero"
	"golang.org/x/sync/errgroup"

	"github.com/stockplan/stockplan/internal/interrupt"
)

// A stage is a hidden folder that holds one run's new files until all are complete, and then the old ones until all
// are replaced. The run holds a lock on it, which the system drops however the run ends.
type stage struct {
	folder
	name string
	lock afero.File
	keep bool // it must not be removed, as it holds old files that could not be put back
}

func (s *stage) lockName() string       { return path.Join(s.name, "lock") }
func (s *stage) journalName() string    { return path.Join(s.name, "journal") }
func (s *stage) draftName(i int) string { return path.Join(s.name, fmt.Sprint(i, ".part")) }
func (s *stage) oldName(i int) string   { return path.Join(s.name, fmt.Sprint(i, ".old")) }

var errLocked = errors.New("another run is writing into its folder")

// newStage tries more than once, because another run may clear a stage in the moment before it is locked.
func (f folder) newStage() (s *stage, err error) {
	for range 5 {
		s = &stage{folder: f, name: ".stockplan-" + rand.Text() + ".part"}
		if err = f.Mkdir(s.name, 0o777); err != nil {
			return nil, err
		}
		err = s.takeLock()
		if err == nil || errors.Is(err, errors.ErrUnsupported) {
			return s, nil
		}
		s.close()
	}
	return nil, err
}

// takeLock gives [errors.ErrUnsupported] on a file system that has no locks.
func (s *stage) takeLock() error {
	file, err := s.OpenFile(s.lockName(), os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	s.lock = file
	onDisk, ok := file.(*os.File)
	if !ok {
		return errors.ErrUnsupported
	}
	if err := tryLock(onDisk); err != nil {
		return err
	}
	_, err = s.Stat(s.lockName()) // whoever held the lock before may have removed the stage
	return err
}

// close removes the stage, unless it must be kept. What cannot be removed is left to the next run.
func (s *stage) close() {
	if !s.keep {
		_ = s.RemoveAll(s.name)
	}
	if s.lock != nil {
		_ = s.lock.Close()
	}
	if !s.keep {
		_ = s.RemoveAll(s.name) // on Windows and NFS, an open file keeps its folder
	}
}

// draft writes the files into the stage, several at a time. Once cancelled, it does not wait for a file whose content
// is still being computed.
func (s *stage) draft(ctx context.Context, files []File) error {
	err := interrupt.Await(ctx, func() error {
		group, groupCtx := errgroup.WithContext(ctx)
		group.SetLimit(runtime.GOMAXPROCS(0))
		for i, f := range files {
			group.Go(func() error { return s.writeError(f.Name, s.writeDraft(groupCtx, s.draftName(i), f)) })
		}
		return group.Wait()
	})
	return cmp.Or(err, ctx.Err())
}

func (s *stage) writeDraft(ctx context.Context, draft string, f File) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	file, err := s.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if f.mode != 0 {
		err = s.Chmod(draft, f.mode)
	}
	buffer := bufio.NewWriterSize(interruptible{ctx, file}, 64<<10)
	if err == nil {
		err = f.Write(buffer)
	}
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil && f.mode != 0 {
		err = file.Sync() // a report can be made again after a power cut, but a user's own file cannot
	}
	return cmp.Or(err, file.Close())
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
