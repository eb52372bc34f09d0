package preview

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/gitfs"
	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/stdlib"
)

const projection = `
stock "s" {
  ages       = [1, 2]
  plus_group = true
  year       = 2030
  numbers    = 100
  weight     = 1
  maturity   = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 100 }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2033
}
`

// boardFor gives a board for a plan outside git, and a function that saves the plan.
func boardFor(t *testing.T) (b *board, save func(text string)) {
	path := filepath.Join(t.TempDir(), "plan.hcl")
	b = newBoard(t.Context(), Plan{
		Path: path, Disk: afero.NewOsFs(), MaxMemory: eval.DefaultMemory,
		Load: func(files afero.Fs, _ []string) (*review.Side, error) {
			source, diags := dsl.Load(files, path)
			plan, _ := eval.Compile(stdlib.Language(), source)
			return &review.Side{Source: source, Plan: plan, Diags: diags}, nil
		},
		Committed:  func(context.Context, afero.Fs) (Committed, error) { return Committed{}, gitfs.ErrNoRepository },
		Provenance: func(context.Context, *eval.Run) stdlib.Provenance { return stdlib.Provenance{} },
	})
	return b, func(text string) {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		b.sweep()
	}
}

func finished(t *testing.T, b *board) *job {
	t.Helper()
	j := b.ask(question{})
	<-j.done
	if !j.outcome.isGood() {
		t.Fatal(j.outcome.mistakes)
	}
	return j
}

func TestWorkIsKeptWhileItIsUsedAndThenForgotten(t *testing.T) {
	b, save := boardFor(t)
	simulates := func(text string) bool {
		save(text)
		return finished(t, b).progress.Load() != nil
	}
	other := strings.Replace(projection, "0.2", "0.3", 1)
	if !simulates(projection) || !simulates(other) || simulates(projection) {
		t.Fatal("each of two plans must be simulated once")
	}
	for i := range 2 * jobsBetweenPrunings {
		if simulates(fmt.Sprint("# ", i, projection)) {
			t.Fatalf("comment %d was simulated", i)
		}
	}
	if !simulates(other) {
		t.Error("work that has long been out of use is still kept")
	}
}

func TestOnlyARealChangeCancelsAJob(t *testing.T) {
	b, save := boardFor(t)
	save(projection)
	j := finished(t, b)
	save(projection)
	if j.ctx.Err() != nil {
		t.Error("saving the same text cancelled the job")
	}
	save(projection + "\n")
	if j.ctx.Err() == nil {
		t.Error("an edit did not cancel the job")
	}
}

func TestOldQuestionsAreDropped(t *testing.T) {
	b, save := boardFor(t)
	save(projection)
	for i := range 2 * mostTopics {
		<-b.ask(question{report: fmt.Sprint(i)}).done
	}
	if len(b.topics) != mostTopics {
		t.Errorf("the board has %d topics", len(b.topics))
	}
}
