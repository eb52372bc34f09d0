package outdir

import (
	"context"
	"errors"
	"io"
	"os"
	"testing"
)

func TestACancelledWriteDoesNotWaitForContent(t *testing.T) {
	folder := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	slow := File{Name: "slow.png", Write: func(io.Writer) error {
		cancel()
		<-t.Context().Done()
		return nil
	}}
	if err := Create(ctx, folder, slow); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}
