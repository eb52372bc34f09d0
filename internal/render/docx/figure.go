package docx

import (
	"fmt"
	"io"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

const (
	printScale    = 3   // gives 360 dots to the inch
	twipsPerPixel = 12  // makes a figure 16 cm wide, at which two of the usual height share an A4 page
	emusPerTwip   = 635 // drawings are measured in English Metric Units
	// captionRoom is left on a page for what stands with a tall figure: a heading, its caption and its note. In twips.
	captionRoom = 2600
	// firstDrawingID keeps clear of the small numbers that the pictures in a template's header tend to have.
	firstDrawingID = 10000
)

// pictureMarkup takes the width, the height, an id, a name, the alternative text, and the relationships of the PNG and
// the SVG. The uri of the extension is the one by which Word knows an SVG. Older readers show the PNG.
const pictureMarkup = `<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">` +
	`<wp:extent cx="%[1]d" cy="%[2]d"/><wp:docPr id="%[3]d" name="%[4]s" descr="%[5]s"/>` +
	`<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>` +
	`<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>` +
	`<pic:nvPicPr><pic:cNvPr id="%[3]d" name="%[4]s"/><pic:cNvPicPr/></pic:nvPicPr>` +
	`<pic:blipFill><a:blip r:embed="%[6]s"><a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}">` +
	`<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="%[7]s"/>` +
	`</a:ext></a:extLst></a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
	`<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="%[1]d" cy="%[2]d"/></a:xfrm>` +
	`<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>` +
	`</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`

func (w *writer) figure(f document.Figure) {
	w.figures++
	drawing := f.Draw(figure.Wide)
	file := fmt.Sprint("media/figure", w.figures)
	png := w.archive.add("image", part{file + ".png", "image/png", func(out io.Writer) error {
		return drawing.WriteScaledPNG(out, printScale)
	}})
	svg := w.archive.add("image", part{file + ".svg", "image/svg+xml", drawing.WriteSVG})

	page := w.template.page
	width, height := drawing.Size()
	headroom := max(page.textHeight()-captionRoom, page.textHeight()/2)
	scale := emusPerTwip * min(twipsPerPixel, float64(page.textWidth())/width, float64(headroom)/height)
	name := fmt.Sprint(w.words.Figure, " ", w.figures)
	alternative := strings.TrimSpace(strings.TrimSuffix(f.Title, ".") + ". " + f.Caption)
	image := fmt.Sprintf(pictureMarkup, int(width*scale), int(height*scale), firstDrawingID+w.figures,
		escape(name), escape(alternative), png, svg)

	w.place(upright, w.paragraph(picture, "", image)+
		w.caption(w.words.Figure, w.figures, f.Title, keepIf(f.Caption != ""))+w.plain(note, f.Caption))
}

func keepIf(together bool) string {
	if together {
		return keepWithNext
	}
	return ""
}
