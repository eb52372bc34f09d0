package figure

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A typeface is Liberation Sans at a size. It has the widths of Arial and Helvetica, so text that is measured here
// also fits where a browser draws it with one of those.
type typeface struct {
	size   float64
	bold   bool
	colour Colour
}

func titleFace() typeface { return typeface{16, true, Ink} }
func panelFace() typeface { return typeface{13, true, Ink} }
func labelFace() typeface { return typeface{13, false, Ink} }
func smallFace() typeface { return typeface{12, false, Grey} }

// The fonts are parsed on first use, so a run that draws nothing pays nothing.
var (
	regularFont = lazyFont(liberationsansregular.TTF)
	boldFont    = lazyFont(liberationsansbold.TTF)
)

func lazyFont(ttf []byte) func() *opentype.Font {
	return sync.OnceValue(func() *opentype.Font {
		parsed, err := opentype.Parse(ttf)
		if err != nil {
			panic(err) // the font is compiled in
		}
		return parsed
	})
}

func (t typeface) face() font.Face {
	parsed := regularFont
	if t.bold {
		parsed = boldFont
	}
	return font.Face{Font: font.Font{Size: vg.Length(t.size)}, Face: parsed()}
}

// leading is the distance from one line of text to the next.
func (t typeface) leading() float64 { return t.size + 4 }

// TextWidth measures a line of Arial, in the unit of its size.
func TextWidth(s string, size float64, bold bool) float64 {
	return typeface{size: size, bold: bold}.width(s)
}

// width adds up the widths of the letters. It ignores kerning, which only makes a line shorter, and which the PDF
// output does not have.
func (t typeface) width(s string) float64 {
	total := 0.0
	for _, r := range s {
		total += t.advance(r)
	}
	return total
}

// advances holds the width of each letter measured so far, since measuring one allocates several kilobytes.
var advances sync.Map

type letter struct {
	typeface
	r rune
}

func (t typeface) advance(r rune) float64 {
	const firstIdeograph = 0x2e80 // from here on a browser falls back on fonts of square letters
	if r >= firstIdeograph {
		return t.size
	}
	if width, ok := advances.Load(letter{t, r}); ok {
		return width.(float64)
	}
	face := t.face()
	width := float64(face.Width(string(r)))
	advances.Store(letter{t, r}, width)
	return width
}

// fittingLength gives the length in bytes of the longest start of s that is no wider than width.
func (t typeface) fittingLength(s string, width float64) int {
	for i, r := range s {
		width -= t.advance(r)
		if width < 0 {
			return i
		}
	}
	return len(s)
}

// wrap breaks users' text into lines no wider than width. What does not fit in the most lines allowed is cut from the
// middle, because the names of scenarios tend to differ at their ends.
func (t typeface) wrap(s string, width float64, most int) []string {
	var lines []string
	for s = printableLine(s); s != ""; {
		end := t.fittingLength(s, width)
		if end < len(s) && (len(lines) == most-1 || end == 0) {
			return append(lines, t.elideMiddle(s, width))
		}
		if end < len(s) {
			if gap := strings.LastIndexAny(s[:end], " /_"); gap > 0 {
				end = gap + 1
			}
		}
		lines = append(lines, strings.TrimSpace(s[:end]))
		s = strings.TrimSpace(s[end:])
	}
	return lines
}

// elideMiddle gives the start and end of s, around an ellipsis.
func (t typeface) elideMiddle(s string, width float64) string {
	head := s[:t.fittingLength(s, width/3)] + "…"
	room := width - t.width(head)
	runes := []rune(s)
	i := len(runes)
	for ; i > 0 && room >= t.advance(runes[i-1]); i-- {
		room -= t.advance(runes[i-1])
	}
	return head + string(runes[i:])
}

// printableLine makes text fit for one line of any format: accents are composed, and what does not print becomes a
// space.
func printableLine(s string) string {
	printable := strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, norm.NFC.String(s))
	// A narrow no-break space is kept, so that no line breaks within a number.
	isGap := func(r rune) bool { return unicode.IsSpace(r) && r != '\u202f' }
	return strings.Join(strings.FieldsFunc(printable, isGap), " ")
}
