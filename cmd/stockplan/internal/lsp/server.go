// Package lsp is a language server for plans. All that it knows comes from the language's declarations and from
// rehearsing the plan, so it never simulates.
package lsp

import (
	"context"
	"encoding/json"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/sourcegraph/jsonrpc2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A server handles one message at a time.
type server struct {
	language *eval.Language
	disk     afero.Fs
	open     map[string]*document // by path
}

// A document is a file that is open in the editor.
type document struct {
	uri, path string
	text      string    // with LF line endings, as the parser sees it
	parsed    *analysis // the last one without syntax errors, or nil
}

// Serve answers one editor until it leaves or the context ends.
func Serve(ctx context.Context, language *eval.Language, disk afero.Fs, in io.ReadCloser, out io.Writer) {
	s := &server{language, disk, map[string]*document{}}
	stream := jsonrpc2.NewBufferedStream(struct {
		io.ReadCloser
		io.Writer
	}{in, out}, jsonrpc2.VSCodeObjectCodec{})
	conn := jsonrpc2.NewConn(ctx, stream, jsonrpc2.HandlerWithError(
		func(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
			err = parallel.Guard(func() error {
				result, err = s.handle(ctx, conn, request)
				return err
			})
			return result, err
		}).SuppressErrClosed())
	select {
	case <-conn.DisconnectNotify():
	case <-ctx.Done():
	}
}

func (s *server) handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (any, error) {
	var p params
	if request.Params != nil && json.Unmarshal(*request.Params, &p) != nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: "malformed parameters"}
	}
	switch request.Method {
	case "initialize":
		return json.RawMessage(capabilities), nil
	case "shutdown":
		return nil, nil
	case "exit":
		return nil, conn.Close()
	case "textDocument/didOpen", "textDocument/didChange", "textDocument/didSave", "textDocument/didClose":
		return nil, s.synchronise(ctx, conn, request.Method, p)
	case "textDocument/completion":
		return answer(ctx, s, p, s.complete), nil
	case "textDocument/hover":
		return answer(ctx, s, p, s.hover), nil
	case "textDocument/definition":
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

// synchronise follows the editor's copy of a file, and checks again the open files beside it.
func (s *server) synchronise(ctx context.Context, conn *jsonrpc2.Conn, method string, p params) error {
	path := pathOf(p.TextDocument.URI)
	switch {
	case path == "":
		return nil
	case method == "textDocument/didOpen":
		s.open[path] = &document{uri: p.TextDocument.URI, path: path, text: cleaned(p.TextDocument.Text)}
	case method == "textDocument/didClose":
		delete(s.open, path)
		cleared := published{p.TextDocument.URI, []diagnostic{}}
		if err := conn.Notify(ctx, "textDocument/publishDiagnostics", cleared); err != nil {
			return err
		}
	case s.open[path] != nil && len(p.ContentChanges) > 0:
		s.open[path].text = cleaned(p.ContentChanges[len(p.ContentChanges)-1].Text)
	}
	for _, other := range slices.Sorted(maps.Keys(s.open)) {
		if filepath.Dir(other) == filepath.Dir(path) {
			if err := conn.Notify(ctx, "textDocument/publishDiagnostics", s.check(ctx, s.open[other])); err != nil {
				return err
			}
		}
	}
	return nil
}

func cleaned(raw string) string {
	clean, _ := text.Decode([]byte(raw))
	return string(clean)
}

func (s *server) check(ctx context.Context, d *document) published {
	a := s.analyse(ctx, d.path, d.text)
	if a.run != nil {
		d.parsed = a
	}
	result := published{d.uri, []diagnostic{}}
	for _, diag := range a.diags {
		if diag.Subject != nil && diag.Subject.Filename != d.path {
			continue
		}
		found := diagnostic{Severity: 1, Source: "stockplan", Message: diag.Summary + ". " + diag.Detail}
		if diag.Subject != nil {
			found.Range = spanOf(d.text, *diag.Subject)
		}
		if diag.Severity == hcl.DiagWarning {
			found.Severity = 2
		}
		result.Diagnostics = append(result.Diagnostics, found)
	}
	return result
}

func format(_ context.Context, d *document, _ int) []textEdit {
	formatted, _, diags := dsl.Format(d.path, []byte(d.text))
	if diags.HasErrors() || string(formatted) == d.text {
		return []textEdit{}
	}
	return []textEdit{{span{End: positionAt(d.text, len(d.text))}, string(formatted)}}
}
