package document

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Prose is Markdown with values set into it: CommonMark with tables, but with HTML read as text and images as links.
type Prose []Piece

// A Piece is part of a Prose: markup, or else a value that is shown exactly as it is.
type Piece struct {
	Text  string
	Value bool
}

// Markdown makes Prose without values.
func Markdown(markup string) Prose { return Prose{{Text: markup}} }

// Verbatim makes Prose that shows lines of text as they are, in type of a fixed width.
func Verbatim(lines string) Prose {
	prose := Markdown("```\n")
	for line := range strings.SplitSeq(lines, "\n") {
		prose = append(prose, Piece{Text: line, Value: true}, Piece{Text: "\n"})
	}
	return append(prose, Piece{Text: "```"})
}

// An element is a part of parsed Prose. Its tag is HTML's, or empty for text. Only these elements reach a writer.
type element struct {
	tag      string
	text     string // of text and code; the address of a link; the alignment of a cell
	number   int    // the level of a heading; the start of a list
	children []element
}

// While the markup is parsed, each value is a number between two private-use characters, which mean nothing in
// Markdown.
const valueStart, valueEnd = "\ue000", "\ue001"

type proseReader struct {
	source []byte
	values *strings.Replacer
}

func (p Prose) parse() []element {
	var markup strings.Builder
	var values []string
	for i, piece := range p {
		if piece.Value {
			token := fmt.Sprint(valueStart, i, valueEnd)
			markup.WriteString(token)
			values = append(values, token, oneLine(piece.Text))
		} else {
			markup.WriteString(strings.ReplaceAll(piece.Text, valueStart, ""))
		}
	}
	reader := proseReader{values: strings.NewReplacer(values...)}
	return reader.parse([]byte(strings.ReplaceAll(markup.String(), "\r\n", "\n")))
}

func (r proseReader) parse(markup []byte) []element {
	r.source = markup
	return r.children(markdownParser().Parse(text.NewReader(markup)))
}

// unindent takes the first line's indentation off every line that has it.
func unindent(markup string) []byte {
	indent := markup[:len(markup)-len(strings.TrimLeft(markup, " \t"))]
	return []byte(strings.ReplaceAll("\n"+markup, "\n"+indent, "\n"))
}

// markdownParser has no parser for HTML, which is therefore read as text.
func markdownParser() parser.Parser {
	without := func(all []util.PrioritizedValue, unwanted any) []util.PrioritizedValue {
		return slices.DeleteFunc(all, func(v util.PrioritizedValue) bool { return v.Value == unwanted })
	}
	return parser.NewParser(
		parser.WithBlockParsers(without(parser.DefaultBlockParsers(), parser.NewHTMLBlockParser())...),
		parser.WithInlineParsers(without(parser.DefaultInlineParsers(), parser.NewRawHTMLParser())...),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
	)
}

func (r proseReader) children(parent ast.Node) []element {
	var all []element
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		for _, e := range r.read(n) {
			if last := len(all) - 1; e.tag == "" && last >= 0 && all[last].tag == "" {
				all[last].text += e.text
			} else {
				all = append(all, e)
			}
		}
	}
	return all
}

func (r proseReader) read(node ast.Node) []element {
	within := func(tag, text string, number int) []element { return []element{{tag, text, number, r.children(node)}} }
	switch n := node.(type) {
	case *ast.Text:
		words := element{text: r.unescape(n.Value(r.source))}
		if n.HardLineBreak() {
			return []element{words, {tag: "br"}}
		} else if n.SoftLineBreak() {
			words.text += " "
		}
		return []element{words}
	case *ast.CodeSpan:
		var code []byte
		for c := n.FirstChild(); c != nil; c = c.NextSibling() {
			code = append(code, c.(*ast.Text).Value(r.source)...)
		}
		return []element{{tag: "code", text: oneLine(r.values.Replace(string(code)))}}
	case *ast.CodeBlock: // indentation comes from the file that the markup stands in, so only a fence makes code
		return r.parse(unindent(string(n.Lines().Value(r.source))))
	case *ast.FencedCodeBlock:
		return []element{{tag: "pre", text: r.values.Replace(string(n.Lines().Value(r.source)))}}
	case *ast.Link:
		return link(r.unescape(n.Destination), r.children(n))
	case *ast.Image:
		return link(r.unescape(n.Destination), r.children(n))
	case *ast.AutoLink:
		return link(r.unescape(n.URL(r.source)), []element{{text: r.unescape(n.Label(r.source))}})
	case *ast.Emphasis:
		return within([]string{"em", "strong"}[n.Level-1], "", 0)
	case *ast.Heading:
		return within("h", "", n.Level)
	case *ast.Paragraph, *ast.TextBlock:
		if table, ok := r.table(n.Lines()); ok {
			return []element{table}
		}
		return within("p", "", 0)
	case *ast.Blockquote:
		return within("blockquote", "", 0)
	case *ast.List:
		if n.IsOrdered() {
			return within("ol", "", n.Start)
		}
		return within("ul", "", 0)
	case *ast.ListItem:
		return within("li", "", 0)
	case *ast.ThematicBreak:
		return within("hr", "", 0)
	}
	return r.children(node)
}

// unescape gives the text that a stretch of markup stands for.
func (r proseReader) unescape(markup []byte) string {
	unescaped := util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(markup)))
	return r.values.Replace(string(unescaped))
}

// link keeps a link to a web page, a mail address or a neighbouring file. Of any other it keeps the words.
func link(address string, words []element) []element {
	u, err := url.Parse(oneLine(address))
	if err != nil || !slices.Contains([]string{"", "http", "https", "mailto"}, u.Scheme) {
		return words
	}
	if len(words) == 0 {
		words = []element{{text: address}}
	}
	return []element{{tag: "a", text: u.String(), children: words}}
}
