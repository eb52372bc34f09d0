package lsp

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// typingPause is longer than the time between two keys of a word, and too short to feel like waiting.
const typingPause = 200 * time.Millisecond

// checkAfterPause checks the changed folders, unless another edit comes first.
func (s *server) checkAfterPause(ctx context.Context) {
	ctx, s.stopCheck = context.WithCancel(ctx)
	time.AfterFunc(typingPause, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		_ = parallel.Guard(func() error { // a bug of ours must not end the server; the next save reports it
			s.checkStale(ctx)
			return nil
		})
	})
}

// checkStale publishes the diagnostics of the folders that have changed.
func (s *server) checkStale(ctx context.Context) {
	for _, folder := range slices.Sorted(maps.Keys(s.stale)) {
		found := s.check(ctx, folder)
		if ctx.Err() != nil {
			return
		}
		delete(s.stale, folder)
		s.publish(ctx, folder, found)
	}
}

// check analyses once each plan of a folder that has an open file. It gives the diagnostics by path, with an entry for
// every file of those plans.
func (s *server) check(ctx context.Context, folder string) map[string][]diagnostic {
	found := map[string][]diagnostic{}
	for _, path := range slices.Sorted(maps.Keys(s.open)) {
		if _, done := found[path]; done || filepath.Dir(path) != folder || ctx.Err() != nil {
			continue
		}
		a := s.analyse(ctx, path, s.open[path].text)
		texts := map[string]string{path: s.open[path].text}
		for _, file := range a.source.Files {
			texts[file.Name] = string(file.Text)
		}
		for name, text := range texts {
			d := s.open[name]
			found[name] = a.diagnosticsOf(name, text, d != nil)
			if d != nil && a.run != nil && ctx.Err() == nil {
				d.parsed = a
			}
		}
	}
	return found
}

// diagnosticsOf gives those of one file of the plan. An open file also gets those that have no place, and a remark if
// another file's syntax keeps it from being checked.
func (a *analysis) diagnosticsOf(path, text string, isOpen bool) []diagnostic {
	own := []diagnostic{}
	var hiding *hcl.Diagnostic
	for _, diag := range a.diags {
		found := diagnostic{Severity: errorSeverity, Source: "stockplan", Message: diag.Summary + ". " + diag.Detail}
		if diag.Severity == hcl.DiagWarning {
			found.Severity = warningSeverity
		}
		switch {
		case diag.Subject == nil && isOpen:
			own = append(own, found)
		case diag.Subject == nil:
		case diag.Subject.Filename == path:
			found.Range = spanOf(text, *diag.Subject)
			own = append(own, found)
		case a.run == nil && hiding == nil && diag.Severity == hcl.DiagError:
			hiding = diag
		}
	}
	if hiding != nil && isOpen {
		own = append(own, diagnostic{Severity: errorSeverity, Source: "stockplan", Message: fmt.Sprintf(
			"The plan cannot be checked, because %s has a syntax error at line %d: %s. Mend that first.",
			filepath.Base(hiding.Subject.Filename), hiding.Subject.Start.Line, hiding.Summary)})
	}
	return own
}

// publish sends the diagnostics of a folder's open files, and of the closed ones that have some or had some.
func (s *server) publish(ctx context.Context, folder string, found map[string][]diagnostic) {
	for path := range s.marked {
		if found[path] == nil && filepath.Dir(path) == folder {
			found[path] = []diagnostic{}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(found)) {
		uri := uriOf(path)
		if d := s.open[path]; d != nil {
			uri = d.uri
		} else if len(found[path]) == 0 && !s.marked[path] {
			continue
		}
		delete(s.marked, path)
		if s.open[path] == nil && len(found[path]) > 0 {
			s.marked[path] = true
		}
		// It fails only if the editor has gone, which ends the server.
		_ = s.conn.Notify(ctx, "textDocument/publishDiagnostics", published{uri, found[path]})
	}
}
