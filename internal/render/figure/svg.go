package figure

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
)

// WriteSVG writes an image that is both a file of its own and fit to stand inside an HTML page: it has no ids, styles
// or references. Its text stays text, so it can be searched and read aloud.
func (d *Drawing) WriteSVG(w io.Writer) error {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g"`,
		d.width, d.height)
	fmt.Fprintf(&b, ` role="img" aria-label="%s"`, html.EscapeString(d.title))
	b.WriteString(` font-family="Liberation Sans,Arial,Helvetica,sans-serif">`)
	b.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	// Paths are in whole tenths of a pixel, each point relative to the last: that halves the file.
	b.WriteString(`<g transform="scale(.1)" fill="none" stroke-linejoin="round">` + "\n")
	for _, s := range d.shapes {
		fmt.Fprintf(&b, "<path %s d=\"%s\"/>\n", s.svgStyle(), svgPath(s.path))
	}
	b.WriteString("</g>\n")
	for i, t := range d.texts {
		if i == 0 || t.typeface != d.texts[i-1].typeface {
			fmt.Fprintf(&b, "<g %s>", t.svgStyle())
		}
		// textLength keeps the text within its place if the reader has only a wider font.
		fmt.Fprintf(&b, `<text x="%.1f" y="%.1f" textLength="%.1f" lengthAdjust="spacingAndGlyphs">%s</text>`,
			t.x, t.y, t.width(t.content), html.EscapeString(t.content))
		if i == len(d.texts)-1 || t.typeface != d.texts[i+1].typeface {
			b.WriteString("</g>\n")
		}
	}
	b.WriteString("</svg>\n")
	_, err := b.WriteTo(w)
	return err
}

func tenths[T ~float64](pixels T) int { return int(math.Round(10 * float64(pixels))) }

func svgPaint(property string, c color.NRGBA) string {
	paint := fmt.Sprintf(`%s="#%02x%02x%02x"`, property, c.R, c.G, c.B)
	if c.A < 255 {
		paint += fmt.Sprintf(` %s-opacity="%.2f"`, property, float64(c.A)/255)
	}
	return paint
}

func (s shape) svgStyle() string {
	if s.filled() {
		return svgPaint("fill", s.fill)
	}
	style := fmt.Sprintf(`%s stroke-width="%d"`, svgPaint("stroke", s.pen.colour), tenths(s.pen.width))
	var dashes []byte
	for _, length := range s.pen.dash.pattern() {
		dashes = fmt.Appendf(dashes, " %d", tenths(length))
	}
	if dashes != nil {
		style += fmt.Sprintf(` stroke-dasharray="%s"`, dashes[1:])
	}
	return style
}

func (t typeface) svgStyle() string {
	style := fmt.Sprintf(`font-size="%g" %s`, t.size, svgPaint("fill", t.colour.paint(1)))
	if t.bold {
		style += ` font-weight="bold"`
	}
	return style
}

func svgPath(path vg.Path) []byte {
	var out []byte
	var x, y int
	for _, c := range path {
		toX := tenths(c.Pos.X)
		toY := tenths(c.Pos.Y)
		switch c.Type {
		case vg.MoveComp:
			out = fmt.Appendf(out, "M%d %d", toX, toY)
		case vg.LineComp:
			out = strconv.AppendInt(append(out, 'l'), int64(toX-x), 10)
			out = strconv.AppendInt(append(out, ' '), int64(toY-y), 10)
		case vg.ArcComp:
			r := tenths(c.Radius)
			out = fmt.Appendf(out, "a%[1]d %[1]d 0 1 0 %[2]d 0a%[1]d %[1]d 0 1 0 %[3]d 0", r, -2*r, 2*r)
		case vg.CloseComp:
			out = append(out, 'z')
		}
		x, y = toX, toY
	}
	return out
}
