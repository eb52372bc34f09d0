package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"path"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib"
)

// An editor is the other end of a server.
type editor struct {
	*jsonrpc2.Conn
	published chan published
	orderly   chan bool
}

func connect(t *testing.T, disk afero.Fs) editor {
	ours, theirs := net.Pipe()
	e := editor{published: make(chan published, 1000), orderly: make(chan bool, 1)}
	go func() { e.orderly <- Serve(t.Context(), stdlib.Language(), disk, theirs, theirs) }()
	e.Conn = jsonrpc2.NewConn(t.Context(), jsonrpc2.NewBufferedStream(ours, jsonrpc2.VSCodeObjectCodec{}),
		jsonrpc2.HandlerWithError(func(_ context.Context, _ *jsonrpc2.Conn, r *jsonrpc2.Request) (any, error) {
			var p published
			err := json.Unmarshal(*r.Params, &p)
			e.published <- p
			return nil, err
		}))
	t.Cleanup(func() { e.Close() })
	return e
}

func (e editor) initialised(t *testing.T) editor {
	if err := e.Call(t.Context(), "initialize", params{}, nil); err != nil {
		t.Fatal(err)
	}
	return e
}

// tell sends a notification about a file of the folder /p.
func (e editor) tell(t *testing.T, method, name, text string) {
	message := fmt.Sprintf(`{"textDocument": {"uri": "file:///p/%s", "text": %q}, "contentChanges": [{"text": %[2]q}]}`,
		name, text)
	if err := e.Notify(t.Context(), "textDocument/"+method, json.RawMessage(message)); err != nil {
		t.Fatal(err)
	}
}

// next gives the messages of the next diagnostics that are published, which must be those of this file.
func (e editor) next(t *testing.T, name string) (messages string) {
	t.Helper()
	p := <-e.published
	if path.Base(p.URI) != name {
		t.Fatalf("got the diagnostics of %s, and not of %s", p.URI, name)
	}
	for _, d := range p.Diagnostics {
		messages += d.Message
	}
	return messages
}

func TestASyntaxErrorInAClosedFileIsShown(t *testing.T) {
	disk := plantest.Files(t, "/p/closed.hcl", "\nlocals {\n a = = 1\n}\n")
	e := connect(t, disk).initialised(t)
	const mistaken = "locals { b = local.nothing }"
	e.tell(t, "didOpen", "open.hcl", mistaken)
	if got := e.next(t, "closed.hcl"); got == "" {
		t.Error("the closed file has no diagnostics")
	}
	if got := e.next(t, "open.hcl"); !strings.Contains(got, "closed.hcl has a syntax error at line 3") {
		t.Errorf("the open file has %q", got)
	}

	if err := afero.WriteFile(disk, "/p/closed.hcl", nil, 0o644); err != nil {
		t.Fatal(err)
	}
	e.tell(t, "didSave", "open.hcl", mistaken)
	if got := e.next(t, "closed.hcl"); got != "" {
		t.Errorf("the mended file still has %q", got)
	}
	if got := e.next(t, "open.hcl"); !strings.Contains(got, "local.nothing") {
		t.Errorf("the open file has %q", got)
	}
}

// A countingDisk counts how often a table is read, which is once in each check.
type countingDisk struct {
	afero.Fs
	reads *atomic.Int64
}

func (d countingDisk) Open(name string) (afero.File, error) {
	if strings.HasSuffix(name, ".csv") {
		d.reads.Add(1)
	}
	return d.Fs.Open(name)
}

func TestABurstOfKeysIsCheckedOnce(t *testing.T) {
	disk := countingDisk{plantest.Files(t, "/p/t.csv", "a\n1\n"), new(atomic.Int64)}
	e := connect(t, disk).initialised(t)
	e.tell(t, "didOpen", "a.hcl", `table "t" { file = "t.csv" }`)
	e.next(t, "a.hcl")
	perCheck := disk.reads.Load()
	e.tell(t, "didOpen", "b.hcl", "")
	e.next(t, "a.hcl")
	e.next(t, "b.hcl")
	if got := disk.reads.Load(); got != 2*perCheck {
		t.Errorf("a plan with two open files was checked %d times", got/perCheck-1)
	}

	const keys = 200
	for i := range keys {
		e.tell(t, "didChange", "b.hcl", fmt.Sprintf("locals { a = local.x%d }", i+1))
	}
	for last := ""; !strings.Contains(last, fmt.Sprint("x", keys)); last = e.next(t, "b.hcl") {
		e.next(t, "a.hcl")
	}
	// A busy machine may pause between two keys, so a few more checks than one are no fault.
	if checks := disk.reads.Load()/perCheck - 2; checks > keys/10 {
		t.Errorf("%d keys gave %d checks", keys, checks)
	}
}

func TestLifecycle(t *testing.T) {
	e := connect(t, afero.NewMemMapFs())
	for _, step := range []struct {
		method string
		code   int64
	}{
		{"textDocument/hover", codeNotInitialized},
		{"initialize", 0},
		{"initialize", jsonrpc2.CodeInvalidRequest},
		{"textDocument/hover", 0},
		{"shutdown", 0},
		{"textDocument/hover", jsonrpc2.CodeInvalidRequest},
	} {
		refusal := new(jsonrpc2.Error)
		errors.As(e.Call(t.Context(), step.method, params{}, nil), &refusal)
		if refusal.Code != step.code {
			t.Errorf("%s gave the code %d, and not %d", step.method, refusal.Code, step.code)
		}
	}
	early := connect(t, afero.NewMemMapFs()).initialised(t)
	for editor, want := range map[*editor]bool{&e: true, &early: false} {
		_ = editor.Notify(t.Context(), "exit", nil) // the server may close before this returns
		if got := <-editor.orderly; got != want {
			t.Errorf("orderly is %v, and should be %v", got, want)
		}
	}
}
