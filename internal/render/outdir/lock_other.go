//go:build aix || !(unix || windows)

package outdir

import (
	"errors"
	"os"
)

func tryLock(*os.File) error { return errors.ErrUnsupported }
