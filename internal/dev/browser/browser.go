// Package browser lets tests open the pages that the program writes in a headless Chromium.
package browser

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A Browser is one tab.
type Browser struct {
	ctx context.Context

	mu     sync.Mutex
	server string   // the address of the test's own server, if it has visited one
	faults []string // since the last page was opened
}

// Start runs Chromium until the test ends, or skips the test if there is none. $CHROMIUM can name the program.
func Start(t *testing.T) *Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(find(t)), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-sync", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // Chromium will not start as root with its sandbox
	ctx, expire := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(expire)
	ctx, quit := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(quit)
	b := &Browser{}
	ctx, closeTab := chromedp.NewContext(ctx, chromedp.WithListener(b.listen))
	t.Cleanup(closeTab)
	b.ctx = ctx
	return b
}

func find(t *testing.T) string {
	t.Helper()
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("no Chromium on the PATH: install it, or set CHROMIUM, to test pages in a browser")
	return ""
}

func (b *Browser) listen(event any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		page := e.Type == network.ResourceTypeDocument && strings.HasPrefix(e.Request.URL, "file:")
		own := b.server != "" && strings.HasPrefix(e.Request.URL, b.server)
		if !page && !own && !strings.HasPrefix(e.Request.URL, "data:") {
			b.faults = append(b.faults, "a request for "+e.Request.URL)
		}
	case *log.EventEntryAdded:
		b.faults = append(b.faults, "in the console: "+e.Entry.Text)
	case *runtime.EventExceptionThrown:
		b.faults = append(b.faults, "an exception: "+e.ExceptionDetails.Text)
	}
}

// A View is what a page shows at one width.
type View struct {
	Figures []string `json:"figures"` // the titles of those that are drawn
	Faults  []string `json:"faults"`  // network requests, console messages, and text that is cut off or overlaps
}

// inspection measures the page as it is really drawn.
const inspection = `(() => {
	const figures = [], faults = [], root = document.documentElement;
	document.querySelectorAll('details').forEach(d => d.open = true);
	if (root.scrollWidth > root.clientWidth) faults.push('the page scrolls sideways');
	for (const svg of document.querySelectorAll('figure svg')) {
		const frame = svg.getBoundingClientRect(), title = svg.getAttribute('aria-label');
		if (frame.width == 0) continue;
		figures.push(title);
		if (frame.width < 0.9 * svg.viewBox.baseVal.width) faults.push(title + ': shrunk too far to read');
		const boxes = [...svg.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
		boxes.forEach(([text, a], i) => {
			if (a.left < frame.left - 1 || a.right > frame.right + 1) faults.push(title + ': ' + text + ' is cut off');
			for (const [other, b] of boxes.slice(0, i))
				if (a.left + 1 < b.right && b.left + 1 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom)
					faults.push(title + ': ' + text + ' overlaps ' + other);
		});
	}
	return {figures, faults};
})()`

// Open loads a file and looks at it in a window of each width, in pixels.
func (b *Browser) Open(file string, widths ...int64) ([]View, error) {
	file, err := filepath.Abs(file)
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/")}
	if err := chromedp.Do(b.ctx, chromedp.Navigate(address.String())); err != nil {
		return nil, fmt.Errorf("opening %s: %w", file, err)
	}
	views := make([]View, len(widths))
	for i, width := range widths {
		if err := chromedp.Do(b.ctx, chromedp.EmulateViewport(width, 900)); err != nil {
			return nil, err
		}
		if views[i], err = chromedp.Run(b.ctx, chromedp.Evaluate[View](inspection)); err != nil {
			return nil, err
		}
		b.mu.Lock()
		views[i].Faults = append(views[i].Faults, b.faults...)
		b.faults = nil
		b.mu.Unlock()
	}
	return views, nil
}
