package figure

import (
	"image/png"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// WritePNG writes the drawing at twice its size, which is sharp on a slide or a printed page.
func (d *Drawing) WritePNG(w io.Writer) error { return d.WriteScaledPNG(w, 2) }

// WriteScaledPNG writes the drawing at a multiple of its size.
func (d *Drawing) WriteScaledPNG(w io.Writer, scale int) error {
	height := vg.Length(d.height)
	c := vgimg.NewWith(vgimg.UseWH(vg.Length(d.width), height), vgimg.UseDPI(scale*int(vg.Inch)))
	for _, s := range d.shapes {
		path := make(vg.Path, len(s.path))
		for i, step := range s.path {
			step.Pos.Y = height - step.Pos.Y // the canvas counts from the bottom
			path[i] = step
		}
		if s.filled() {
			c.SetColor(s.fill)
			c.Fill(path)
			continue
		}
		var dashes []vg.Length
		for _, length := range s.pen.dash.pattern() {
			dashes = append(dashes, vg.Length(length))
		}
		c.SetColor(s.pen.colour)
		c.SetLineWidth(vg.Length(s.pen.width))
		c.SetLineDash(dashes, 0)
		c.Stroke(path)
	}
	for _, t := range d.texts {
		c.SetColor(t.colour.paint(1))
		c.FillString(t.face(), point(t.x, d.height-t.y), t.content)
	}
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, c.Image())
}
