package preview

import (
	_ "embed"
	"encoding/json"
	"io"
	"net/http"
	"time"
)

var (
	//go:embed page.css
	pageStyles string
	//go:embed page.js
	pageScript string
)

const (
	// longestWait is how long a request waits for news. It is short because a browser opens only six connections to a
	// server, which all its tabs share.
	longestWait      = 1500 * time.Millisecond
	progressInterval = 200 * time.Millisecond
)

// routes are all that the server answers. None of them takes the name of a file.
func routes(b *board) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", b.servePage)
	mux.HandleFunc("GET /news", b.serveNews)
	mux.Handle("GET /page.css", constant("text/css", documentStyles()+pageStyles))
	mux.Handle("GET /page.js", constant("text/javascript", pageScript))
	return mux
}

func constant(mediaType, content string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
		_, _ = io.WriteString(w, content)
	}
}

// servePage gives a whole page, with its results if they come soon.
func (b *board) servePage(w http.ResponseWriter, r *http.Request) {
	b.followHead(0)
	v := b.await(r, func(v view) bool { return !v.Working })
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_ = templates.ExecuteTemplate(w, "page", struct { // it fails only if the browser has left
		view
		Parts map[string]fragment
	}{v, v.parts()})
}

// serveNews gives the parts that differ from those that a page has, as soon as there are any.
func (b *board) serveNews(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	tagOf := func(part string) string { return query.Get("has." + part) }
	v := b.await(r, func(v view) bool { return len(v.changesSince(tagOf)) > 0 })
	w.Header().Set("Content-Type", "application/json")
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(struct { // it fails only if the browser has left
		Title string              `json:"title"`
		Parts map[string]fragment `json:"parts"`
	}{v.Title(), v.changesSince(tagOf)})
}

// await follows a request's question until its view is worth sending, or the longest wait is over.
func (b *board) await(r *http.Request, worthSending func(view) bool) view {
	q := questionIn(r.URL.Query())
	deadline := time.Now().Add(longestWait)
	b.ask(q).cancelIfStale()
	for waited := false; ; waited = true {
		j := b.ask(q)
		v := b.viewOf(q, j)
		// Progress is held back for one interval, or a page would ask for it without a pause.
		if worthSending(v) && (waited || !v.Working) || time.Now().After(deadline) {
			return v
		}
		var finished <-chan struct{}
		if v.Working {
			finished = j.done
		}
		select {
		case <-finished:
		case <-j.ctx.Done():
		case <-time.After(progressInterval):
		case <-r.Context().Done():
			b.leave(q)
			return v
		}
		if b.ctx.Err() != nil {
			return v
		}
	}
}
