// Package preview shows a plan's report in a browser, and renews it when a file is saved.
//
// A page asks a question: a view, a report and values for some variables. A job answers it, and notes each file that
// it reads. When one of those changes the job is cancelled, and the page's next request starts another. All jobs share
// their slow work. The server makes all the HTML, and the page's script only puts the parts that changed in place.
package preview

import (
	"context"
	"net"
	"net/http"
	"time"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/stdlib"
)

// A Plan says how to read a plan under the command's flags. Several goroutines may call its functions at once.
type Plan struct {
	Path          string
	Disk          afero.Fs
	VariableFiles []string
	MaxMemory     int64    // bytes
	Command       []string // runs the plan under the same flags

	// Load reads the plan from some files, with more variables set, each as NAME=VALUE.
	Load func(files afero.Fs, variables []string) (*review.Side, error)
	// Committed reads the plan as it is in HEAD. What git does not keep comes from the files.
	Committed func(ctx context.Context, files afero.Fs) (Committed, error)
	// Provenance says which commit holds what a run has read.
	Provenance func(ctx context.Context, run *eval.Run) stdlib.Provenance
}

// Committed is the plan as it is in HEAD.
type Committed struct {
	*review.Side
	// AfterRun gives the notes on how the plan's data were read, or git's failure to read them.
	AfterRun func() (notes []string, err error)
}

// Serve answers browsers until the context ends. The listener must be on 127.0.0.1.
func Serve(ctx context.Context, listener net.Listener, plan Plan) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	b := newBoard(ctx, plan)
	server := &http.Server{
		Handler:           ownPagesOnly(listener.Addr().(*net.TCPAddr).Port, routes(b)),
		ReadHeaderTimeout: 10 * time.Second,
		MaxHeaderBytes:    64 << 10,
	}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	go b.watch()
	b.ask(question{}) // so that the work starts before the browser does
	err := server.Serve(listener)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}
