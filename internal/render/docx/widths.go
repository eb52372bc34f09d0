package docx

import (
	"strings"

	"github.com/stockplan/stockplan/internal/render/figure"
)

// Lengths are in twips, which are twentieths of a point. Text is measured in Arial, at the sizes that the styles
// have. Word widens a column if a template's font needs more room.
const (
	cellMargin = 80 // on either side
	slack      = 30 // for rounding, and for marks such as ✓ that come from another font
	// longestWord is the room that a column claims for one word. A longer one, such as a hash, is broken.
	longestWord = 2400
	// shortText is the most letters in a cell that is never wrapped.
	shortText = 14
	// mostLines is how many lines a cell or a heading should take, if that needs no more room than longestWord.
	mostLines = 4
	// mostColumns is Word's limit.
	mostColumns = 63
	// fewRows is the length up to which a table is split rather than given a page of its own, turned sideways.
	fewRows = 10
)

// A layout is how a table fits the page.
type layout struct {
	landscape, small bool
	parts            [][]sizedColumn // each starts with the table's first column
}

type sizedColumn struct {
	column
	least, most int // the widths with its text wrapped, and with none wrapped
	width       int
}

// layOut takes the first way that fits: as it is, in smaller type, sideways, or split by columns. A table that fills
// the page's width is one to be read whole, so it is turned however short it is.
func (w *writer) layOut(columns []column, fill bool) layout {
	p := w.template.page
	mayTurn := p.Size.Width < p.Size.Height && (fill || len(columns[0].cells) > fewRows)
	ways := []layout{{}, {small: true}}
	if mayTurn {
		ways = append(ways, layout{landscape: sideways}, layout{landscape: sideways, small: true})
	}
	var l layout
	var room int
	for _, l = range ways {
		room = p.turned(l.landscape).textWidth()
		l.parts = split(w.measure(columns, l.small), room)
		if len(l.parts) == 1 {
			break
		}
	}
	for _, part := range l.parts {
		shareOut(part, room, fill)
	}
	return l
}

func (w *writer) measure(columns []column, small bool) []sizedColumn {
	points := w.points(cellStyle(false, small))
	asidePoints := w.points(aside)
	sized := make([]sizedColumn, len(columns))
	for i, c := range columns {
		var least, most int
		for row, cell := range c.cells {
			isHeading := row == 0
			textLeast, textMost := widthsOf(cell.Text, points, isHeading || toneStyle(cell.Tone) != "", isHeading)
			asideLeast, asideMost := widthsOf(cell.Aside, asidePoints, false, false)
			belowLeast, belowMost := widthsOf(cell.Below, asidePoints, false, false)
			if asideMost > 0 {
				textMost += asideMost + twips(" ", asidePoints, false)
			}
			least = max(least, textLeast, asideLeast, belowLeast)
			most = max(most, textMost, belowMost)
		}
		const around = 2*cellMargin + slack
		sized[i] = sizedColumn{column: c, least: least + around, most: most + around}
	}
	return sized
}

func widthsOf(text string, points float64, bold, wrapIfShort bool) (least, most int) {
	most = twips(text, points, bold)
	if len([]rune(text)) <= shortText && !wrapIfShort {
		return most, most
	}
	least = most / mostLines
	for word := range strings.SplitSeq(text, " ") {
		least = max(least, twips(word, points, bold))
	}
	return min(least, longestWord), most
}

func twips(text string, points float64, bold bool) int {
	return int(20 * figure.TextWidth(text, points, bold))
}

// split cuts a table into as few parts as fit, with about as many columns in each.
func split(columns []sizedColumn, room int) [][]sizedColumn {
	parts := splitAt(columns, room, mostColumns)
	even := splitAt(columns, room, 1+(len(columns)-1+len(parts)-1)/len(parts))
	if len(even) == len(parts) {
		return even
	}
	return parts
}

func splitAt(columns []sizedColumn, room, limit int) (parts [][]sizedColumn) {
	first := columns[0]
	part := []sizedColumn{first}
	used := first.least
	for _, c := range columns[1:] {
		if len(part) > 1 && (used+c.least > room || len(part) == limit) {
			parts = append(parts, part)
			part = []sizedColumn{first}
			used = first.least
		}
		part = append(part, c)
		used += c.least
	}
	return append(parts, part)
}

// shareOut sets the widths. Each column gets the least that it needs, and the spare room goes in equal steps to those
// that still wrap. The table is then widened to all of the room, or to half if that is enough and fill is false.
func shareOut(columns []sizedColumn, room int, fill bool) {
	used := 0
	for i, c := range columns {
		columns[i].width = c.least
		used += c.least
	}
	if used > room {
		for i := range columns {
			columns[i].width = columns[i].width * room / used
		}
		return
	}
	const step = 10
	for before := 0; before != used; {
		before = used
		for i := range columns {
			if columns[i].width < columns[i].most && used+step <= room {
				columns[i].width += step
				used += step
			}
		}
	}
	wanted := room / 2
	if fill || used > wanted {
		wanted = room
	}
	for i := range columns {
		columns[i].width += (wanted - used) / len(columns)
	}
}
