// Package document writes text, tables and figures as a web page, as Markdown, and as data files. It knows nothing of
// fisheries.
//
// Every string in a document is plain text and is escaped for each format. The one exception is the markup of Prose,
// which is parsed and written afresh, so that it too can bring in no script, image or raw HTML.
package document

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/phrase"
)

// A Document is a title and the blocks under it.
type Document struct {
	Title    string
	Subtitle string
	Language phrase.Book // for the words that a format adds, such as "Figure"
	Blocks   []Block
}

// A Block is a Section, Paragraph, Notice, Prose, Facts, Table or Figure.
type Block interface {
	html(*htmlPage)
	markdown(*markdownPage)
}

// A Section is a heading and the blocks under it. The outermost sections make the page's table of contents.
type Section struct {
	Title  string
	Folded bool // on a page, closed until the reader opens it
	Blocks []Block
}

// A Paragraph is plain text.
type Paragraph string

// A Notice is a paragraph that must not be missed.
type Notice struct {
	Text string
	Tone Tone
}

// A Tone colours a result as good or bad. The words must say so too, since not every reader or format has colour.
type Tone int

// The tones.
const (
	Neutral Tone = iota
	Good
	Caution
	Bad
)

// Facts are a few headline numbers.
type Facts []Fact

// A Fact is one headline number.
type Fact struct {
	Label, Value, Note string
	Tone               Tone
}

// A Figure is a numbered figure with the sentences that say how to read it.
type Figure struct {
	figure.Figure
	Name    string // of its files; its title if empty
	Caption string
}

// walk visits every block in reading order.
func walk(blocks []Block, visit func(Block)) {
	for _, b := range blocks {
		visit(b)
		if s, ok := b.(Section); ok {
			walk(s.Blocks, visit)
		}
	}
}

// Tables gives the document's tables in reading order.
func (d Document) Tables() []Table { return collect[Table](d) }

func collect[T Block](d Document) []T {
	var found []T
	walk(d.Blocks, func(b Block) {
		if t, ok := b.(T); ok {
			found = append(found, t)
		}
	})
	return found
}

// oneLine puts text on one line and drops control characters, including those that change the direction of writing.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == 0xfffe || r == 0xffff:
			return -1
		}
		return r
	}, norm.NFC.String(s))
}
