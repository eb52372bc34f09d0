package browser

import (
	"net/url"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// A Page is one that a test's own server on 127.0.0.1 keeps up to date. Its methods end the test if they fail.
type Page struct {
	t *testing.T
	b *Browser
}

// Visit opens a page in a window of some width, in pixels. Requests to its server do not count as faults.
func (b *Browser) Visit(t *testing.T, address string, width int64) Page {
	t.Helper()
	parsed, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	b.mu.Lock()
	b.server = "http://" + parsed.Host + "/"
	b.mu.Unlock()
	p := Page{t, b}
	p.do(chromedp.EmulateViewport(width, 900), chromedp.Navigate(address))
	return p
}

func (p Page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.b.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

// Evaluate gives the value of some JavaScript, as text.
func (p Page) Evaluate(expression string) string {
	p.t.Helper()
	value, err := chromedp.Run(p.b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		p.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// Await waits until a condition in JavaScript holds.
func (p Page) Await(condition string) {
	p.t.Helper()
	const patience = time.Minute // only so that a failure ends
	for began := time.Now(); p.Evaluate(condition) != "true"; time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > patience {
			p.t.Fatalf("%s never held. The page reads:\n%s", condition, p.Evaluate("document.body.innerText"))
		}
	}
}

// Enter types over the text of the input that a CSS selector picks, and presses Enter.
func (p Page) Enter(selector, text string) {
	p.t.Helper()
	p.Evaluate("document.querySelector(`" + selector + "`).value = ''")
	p.do(chromedp.SendKeys(chromedp.CSS(selector), text+"\r"))
}

// Faults gives the requests to other servers, the console's messages and the exceptions so far.
func (p Page) Faults() []string {
	p.b.mu.Lock()
	defer p.b.mu.Unlock()
	return p.b.faults
}
