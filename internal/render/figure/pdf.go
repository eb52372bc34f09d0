package figure

import (
	"bytes"
	"io"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
)

// WritePDF writes the drawing as one page with its fonts embedded. It drives fpdf directly, because gonum/plot's own
// PDF canvas garbles accented letters and stamps the time.
func (d *Drawing) WritePDF(w io.Writer) error {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: d.width, Ht: d.height}})
	pdf.SetCatalogSort(true)
	pdf.SetCreationDate(time.Unix(0, 0).UTC())
	pdf.SetModificationDate(time.Unix(0, 0).UTC())
	pdf.SetTitle(basicPlane(d.title), true)
	// fpdf writes into the font that it is given.
	pdf.AddUTF8FontFromBytes("sans", "", bytes.Clone(liberationsansregular.TTF))
	pdf.AddUTF8FontFromBytes("sans", "B", bytes.Clone(liberationsansbold.TTF))
	pdf.AddPage()
	pdf.SetLineJoinStyle("round")
	for _, s := range d.shapes {
		s.drawPDF(pdf)
	}
	pdf.SetAlpha(1, "Normal")
	for _, t := range d.texts {
		c := t.colour.paint(1)
		style := ""
		if t.bold {
			style = "B"
		}
		pdf.SetFont("sans", style, t.size)
		pdf.SetTextColor(int(c.R), int(c.G), int(c.B))
		pdf.Text(t.x, t.y, basicPlane(t.content))
	}
	return pdf.Output(w)
}

// basicPlane replaces the characters, such as emoji, that fpdf cannot encode.
func basicPlane(s string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xffff {
			return '?'
		}
		return r
	}, s)
}

func (s shape) drawPDF(pdf *fpdf.Fpdf) {
	c := s.fill
	operation := "F" // fill
	if s.filled() {
		pdf.SetFillColor(int(c.R), int(c.G), int(c.B))
	} else {
		c = s.pen.colour
		operation = "D" // draw the outline
		pdf.SetDrawColor(int(c.R), int(c.G), int(c.B))
		pdf.SetLineWidth(s.pen.width)
		pdf.SetDashPattern(s.pen.dash.pattern(), 0)
	}
	pdf.SetAlpha(float64(c.A)/255, "Normal")
	for _, step := range s.path {
		x := float64(step.Pos.X)
		y := float64(step.Pos.Y)
		r := float64(step.Radius)
		switch step.Type {
		case vg.MoveComp:
			pdf.MoveTo(x, y)
		case vg.LineComp:
			pdf.LineTo(x, y)
		case vg.ArcComp:
			pdf.ArcTo(x, y, r, r, 0, 0, 360)
		case vg.CloseComp:
			pdf.ClosePath()
		}
	}
	pdf.DrawPath(operation)
}
