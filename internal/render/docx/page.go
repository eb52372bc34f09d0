package docx

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A page is a section's set-up, as a template states it.
type page struct {
	Size struct {
		Width  length `xml:"w,attr"`
		Height length `xml:"h,attr"`
	} `xml:"pgSz"`
	Margins   margins `xml:"pgMar"`
	Numbering struct {
		Format string `xml:"fmt,attr"`
		Start  *int   `xml:"start,attr"`
	} `xml:"pgNumType"`
	OwnFirstPage *toggle `xml:"titlePg"`
}

type margins struct {
	Top    length `xml:"top,attr"`
	Right  length `xml:"right,attr"`
	Bottom length `xml:"bottom,attr"`
	Left   length `xml:"left,attr"`
	Header length `xml:"header,attr"`
	Footer length `xml:"footer,attr"`
	Gutter length `xml:"gutter,attr"`
}

// A length is in twips, which are twentieths of a point.
type length int

// UnmarshalXMLAttr also takes a length with a unit, and the fractions of a twip that some programs write.
func (l *length) UnmarshalXMLAttr(attribute xml.Attr) error {
	twipsIn := map[string]float64{
		"": 1, "pt": 20, "pc": 240, "pi": 240, "in": 1440, "cm": 1440 / 2.54, "mm": 1440 / 25.4,
	}
	digits := strings.TrimRight(attribute.Value, "cimnpt")
	number, err := strconv.ParseFloat(digits, 64)
	unit := twipsIn[attribute.Value[len(digits):]]
	isSane := math.Abs(number) < 1e6
	if err != nil || unit == 0 || !isSane {
		return fmt.Errorf("%q is not a length", attribute.Value)
	}
	*l = length(math.Round(number * unit))
	return nil
}

// A toggle is an element that turns something on by being there, unless its value says otherwise.
type toggle valued

func (t *toggle) isOn() bool {
	return t != nil && t.Value != "0" && t.Value != "false" && t.Value != "off"
}

// a4 has margins of 20 mm.
func a4() page {
	p := page{Margins: margins{Top: 1134, Right: 1134, Bottom: 1134, Left: 1134, Header: 567, Footer: 567}}
	p.Size.Width = 11906
	p.Size.Height = 16838
	return p
}

func (p page) textWidth() int {
	return int(p.Size.Width - p.Margins.Left - p.Margins.Right - p.Margins.Gutter)
}

// textHeight allows for a negative margin, which is one that a header or footer cannot push.
func (p page) textHeight() int {
	return int(p.Size.Height - max(p.Margins.Top, -p.Margins.Top) - max(p.Margins.Bottom, -p.Margins.Bottom))
}

func (p page) turned(landscape bool) page {
	if landscape {
		p.Size.Width, p.Size.Height = p.Size.Height, p.Size.Width
	}
	return p
}

// endSection gives the properties of the section that has been written. Only the first names the headers and footers,
// since later ones inherit them, and only the first has a title page and a first page number.
func (w *writer) endSection() string {
	p := w.template.page.turned(w.landscape)
	isFirst := w.sections == 0
	w.sections++

	var s strings.Builder
	if isFirst {
		s.WriteString(w.headersAndFooters())
	}
	orientation := "portrait"
	if p.Size.Width > p.Size.Height {
		orientation = "landscape"
	}
	fmt.Fprintf(&s, `<w:pgSz w:w="%d" w:h="%d" w:orient="%s"/>`, p.Size.Width, p.Size.Height, orientation)
	m := p.Margins
	fmt.Fprintf(&s, `<w:pgMar w:top="%d" w:right="%d" w:bottom="%d" w:left="%d" w:header="%d" w:footer="%d" `+
		`w:gutter="%d"/><w:pgNumType`, m.Top, m.Right, m.Bottom, m.Left, m.Header, m.Footer, m.Gutter)
	if p.Numbering.Format != "" {
		fmt.Fprintf(&s, ` w:fmt="%s"`, escape(p.Numbering.Format))
	}
	if isFirst && p.Numbering.Start != nil {
		fmt.Fprintf(&s, ` w:start="%d"`, *p.Numbering.Start)
	}
	s.WriteString("/>")
	if isFirst && p.OwnFirstPage.isOn() {
		s.WriteString("<w:titlePg/>")
	}
	return "<w:sectPr>" + s.String() + "</w:sectPr>"
}

// A runner is a header or a footer.
type runner struct {
	kind  string // "header" or "footer"
	pages string // "default", "first" or "even"
	part  part
}

// headersAndFooters adds the template's to the archive, or else a page number, and gives the references to them.
func (w *writer) headersAndFooters() string {
	runners := w.template.runners
	if len(runners) == 0 {
		number := root("ftr", w.paragraph(footer, `<w:jc w:val="center"/>`, field("PAGE", "1")))
		runners = []runner{{"footer", "default", wordPart("footer", number)}}
	}
	var references string
	for _, r := range runners {
		id := w.archive.add(r.kind, r.part)
		references += fmt.Sprintf(`<w:%sReference w:type="%s" r:id="%s"/>`, r.kind, r.pages, id)
	}
	return references
}
