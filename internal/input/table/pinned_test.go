package table_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/watch"
)

func TestPinnedOptionsReadTheSameUnderStrict(t *testing.T) {
	for _, raw := range table.SampleFiles() {
		use := watch.Use{File: table.NewFile([]byte(raw))}
		guessed, p := use.File.Read(use.Options)
		if p != nil {
			continue
		}
		pinned := use.Pinned()
		again, p := use.File.Read(pinned)
		if p != nil || table.Show(again) != table.Show(guessed) {
			t.Errorf("%q with %+v: %v", raw, pinned, p)
		}
	}
}
