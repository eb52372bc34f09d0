// Package lsp is a language server for plans. All that it knows comes from the language's declarations and from
// rehearsing the plan, so it never simulates.
package lsp

import (
	"context"
	"encoding/json"
	"io"
	"path/filepath"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A server handles one message, or one check of the plans, at a time.
type server struct {
	language *eval.Language
	disk     afero.Fs
	conn     *jsonrpc2.Conn
	// stopCheck ends the check that follows the last edit, whether it is waiting or running. Only messages touch it.
	stopCheck context.CancelFunc

	mu     sync.Mutex
	stage  stage
	open   map[string]*document // by path
	stale  map[string]bool      // the folders that have changed since they were checked
	marked map[string]bool      // the closed files that have diagnostics
}

// A stage is how far the protocol's lifecycle has come.
type stage int

const (
	starting stage = iota
	serving
	shutDown
	exitedEarly // the editor said exit without shutdown
)

// codeNotInitialized is the protocol's error for a request that comes before initialize.
const codeNotInitialized = -32002

// A document is a file that is open in the editor.
type document struct {
	uri, path string
	text      string    // with LF line endings, as the parser sees it
	parsed    *analysis // the last one without syntax errors, or nil
}

// Serve answers one editor until it leaves or the context ends. orderly is false if the editor said exit without
// shutdown, for which the protocol wants an exit code of 1.
func Serve(
	ctx context.Context, language *eval.Language, disk afero.Fs, in io.ReadCloser, out io.Writer,
) (orderly bool) {
	ctx, stop := context.WithCancel(ctx)
	s := &server{
		language: language, disk: disk, stopCheck: func() {},
		open: map[string]*document{}, stale: map[string]bool{}, marked: map[string]bool{},
	}
	stream := jsonrpc2.NewBufferedStream(struct {
		io.ReadCloser
		io.Writer
	}{in, out}, jsonrpc2.VSCodeObjectCodec{})
	conn := jsonrpc2.NewConn(ctx, stream, jsonrpc2.HandlerWithError(s.receive).SuppressErrClosed())
	select {
	case <-conn.DisconnectNotify():
	case <-ctx.Done():
	}
	stop()
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.stage != exitedEarly
}

func (s *server) receive(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	if request.Method == "textDocument/didChange" {
		s.stopCheck()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.conn = conn
	err = parallel.Guard(func() error {
		result, err = s.followLifecycle(ctx, request)
		return err
	})
	return result, err
}

// followLifecycle handles the messages that start and end the server, and lets the others through only in between.
func (s *server) followLifecycle(ctx context.Context, request *jsonrpc2.Request) (any, error) {
	switch method := request.Method; {
	case method == "exit":
		if s.stage != shutDown {
			s.stage = exitedEarly
		}
		return nil, s.conn.Close()
	case method == "initialize" && s.stage == starting:
		s.stage = serving
		return json.RawMessage(capabilities), nil
	case request.Notif && s.stage != serving:
		return nil, nil
	case s.stage == starting:
		return nil, &jsonrpc2.Error{Code: codeNotInitialized, Message: "initialize must come first"}
	case s.stage != serving:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "only exit may follow shutdown"}
	case method == "initialize":
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "initialize may come only once"}
	case method == "shutdown":
		s.checkStale(ctx)
		s.stage = shutDown
		return nil, nil
	}
	return s.handle(ctx, request)
}

func (s *server) handle(ctx context.Context, request *jsonrpc2.Request) (any, error) {
	var p params
	if request.Params != nil && json.Unmarshal(*request.Params, &p) != nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: "malformed parameters"}
	}
	switch request.Method {
	case "textDocument/didOpen", "textDocument/didChange", "textDocument/didSave", "textDocument/didClose":
		s.synchronise(ctx, request.Method, p)
		return nil, nil
	case "textDocument/completion":
		return answer(ctx, s, p, s.complete), nil
	case "textDocument/hover":
		s.checkStale(ctx)
		return answer(ctx, s, p, s.hover), nil
	case "textDocument/definition":
		s.checkStale(ctx)
		return answer(ctx, s, p, s.definition), nil
	case "textDocument/formatting":
		return answer(ctx, s, p, format), nil
	}
	if request.Notif {
		return nil, nil
	}
	return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: request.Method + " is not supported"}
}

// answer handles a request about a position in a document. It gives the zero value if the document is not open.
func answer[T any](
	ctx context.Context, s *server, p params, ask func(ctx context.Context, d *document, offset int) T,
) (result T) {
	if d := s.open[pathOf(p.TextDocument.URI)]; d != nil {
		return ask(ctx, d, offsetOf(d.text, p.Position))
	}
	return result
}

// synchronise follows the editor's copy of a file, and has its folder checked again: after a pause if it is being typed
// in, and otherwise at once.
func (s *server) synchronise(ctx context.Context, method string, p params) {
	path := pathOf(p.TextDocument.URI)
	switch {
	case path == "":
	case method == "textDocument/didOpen":
		s.open[path] = &document{uri: p.TextDocument.URI, path: path, text: cleaned(p.TextDocument.Text)}
	case method == "textDocument/didClose":
		delete(s.open, path)
		s.marked[path] = true
	case s.open[path] != nil && len(p.ContentChanges) > 0:
		s.open[path].text = cleaned(p.ContentChanges[len(p.ContentChanges)-1].Text)
	}
	if path != "" {
		s.stale[filepath.Dir(path)] = true
	}
	if method == "textDocument/didChange" {
		s.checkAfterPause(ctx)
	} else {
		s.checkStale(ctx)
	}
}

func cleaned(raw string) string {
	clean, _ := text.Decode([]byte(raw))
	return string(clean)
}

func format(_ context.Context, d *document, _ int) []textEdit {
	formatted, _, diags := dsl.Format(d.path, []byte(d.text))
	if diags.HasErrors() || string(formatted) == d.text {
		return []textEdit{}
	}
	return []textEdit{{span{End: positionAt(d.text, len(d.text))}, string(formatted)}}
}
