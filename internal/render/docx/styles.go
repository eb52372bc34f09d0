package docx

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/stockplan/stockplan/internal/render/document"
)

// A style is the id of one of those in styles.xml.
type style string

const (
	title        style = "Title"
	subtitle     style = "Subtitle"
	bodyText     style = "BodyText"
	caption      style = "Caption"
	note         style = "Note"
	picture      style = "Figure"
	quote        style = "Quote"
	codeBlock    style = "HTMLPreformatted"
	rule         style = "HorizontalLine"
	spacer       style = "Spacer"
	footer       style = "Footer"
	listBullet   style = "ListBullet"
	listNumber   style = "ListNumber"
	listContinue style = "ListContinue"
	factLabel    style = "HeadlineLabel"
	factValue    style = "HeadlineValue"
	factNote     style = "HeadlineNote"

	strong    style = "Strong"
	emphasis  style = "Emphasis"
	code      style = "HTMLCode"
	hyperlink style = "Hyperlink"
	aside     style = "TableAside"

	dataTable style = "PlainTable2"
	factTable style = "HeadlineTable"
)

func heading(level int) style { return style(fmt.Sprint("Heading", min(level, 6))) }

func toneStyle(t document.Tone) style {
	return [...]style{document.Good: "ResultGood", document.Caution: "ResultCaution", document.Bad: "ResultBad"}[t]
}

func noticeStyle(t document.Tone) style {
	return [...]style{
		document.Neutral: "Notice", document.Good: "NoticeGood", document.Caution: "NoticeCaution",
		document.Bad: "NoticeBad",
	}[t]
}

func cellStyle(number, small bool) style {
	s := style("TableText")
	if number {
		s = "TableNumber"
	}
	if small {
		s += "Small"
	}
	return s
}

//go:embed styles.xml
var stylesXML string

// A styleSheet is a part that holds styles.
type styleSheet struct {
	outline `xml:"-"`
	Styles  []styleEntry `xml:"style"`
	Size    valued       `xml:"docDefaults>rPrDefault>rPr>sz"`
}

type styleEntry struct {
	ID     string `xml:"styleId,attr"`
	Type   string `xml:"type,attr"`
	Custom string `xml:"customStyle,attr"`
	Name   valued `xml:"name"`
	Parent valued `xml:"basedOn"`
	Size   valued `xml:"rPr>sz"`
	Markup string `xml:",innerxml"`
}

// A valued is an element that holds one value.
type valued struct {
	Value string `xml:"val,attr"`
}

func readStyles(text string) (sheet styleSheet, err error) {
	sheet.outline, err = readOutline(text, "styles", &sheet)
	return sheet, err
}

var builtInStyles = sync.OnceValue(func() styleSheet {
	sheet, err := readStyles(stylesXML)
	if err != nil {
		panic(err) // the styles are compiled in
	}
	return sheet
})

// find looks a style up by its name. Ids will not do, since Word translates them: "heading 1" is Titre1 in French.
func (s styleSheet) find(wanted styleEntry) (id string, ok bool) {
	for _, own := range s.Styles {
		if strings.EqualFold(own.Name.Value, wanted.Name.Value) && own.Type == wanted.Type {
			return own.ID, true
		}
	}
	return "", false
}

// unused changes an id or a name until no style of the sheet has it.
func (s styleSheet) unused(word string) string {
	for _, own := range s.Styles {
		if strings.EqualFold(own.ID, word) || strings.EqualFold(own.Name.Value, word) {
			return s.unused(word + "Report")
		}
	}
	return word
}

// styleIDs gives the id that each style has in the document: the template's, if it has that style.
func (t *Template) styleIDs() map[style]string {
	ids := map[style]string{}
	for _, s := range builtInStyles().Styles {
		id, ok := t.styles.find(s)
		if !ok {
			id = t.styles.unused(s.ID)
		}
		ids[style(s.ID)] = escape(id)
	}
	return ids
}

// points gives the size of a style's type in the document.
func (w *writer) points(s style) float64 {
	entryOf := func(sheet styleSheet, id string) styleEntry {
		if i := slices.IndexFunc(sheet.Styles, func(e styleEntry) bool { return e.ID == id }); i >= 0 {
			return sheet.Styles[i]
		}
		return styleEntry{Size: sheet.Size}
	}
	sheet := w.template.styles
	entry := entryOf(builtInStyles(), string(s))
	if id, ok := sheet.find(entry); ok {
		entry = entryOf(sheet, id)
	}
	for range sheet.Styles { // or a circle of styles would never end
		if entry.Size.Value == "" {
			entry = entryOf(sheet, entry.Parent.Value)
		}
	}
	halfPoints, err := strconv.Atoi(entry.Size.Value)
	if err != nil || halfPoints <= 0 {
		return 10 // as Word has it where nothing is said
	}
	return float64(halfPoints) / 2
}

// stylesPart gives the template's styles and those that it lacks, set to be spell-checked in the document's language.
func (w *writer) stylesPart() string {
	text := stylesXML
	if own := w.template.styles; len(own.children) > 0 {
		end := own.before()
		text = own.text[:end] + w.missingStyles() + own.text[end:]
	}
	language := regexp.MustCompile(`(<w:lang\b[^>]*\sw:val=")[^"]*`)
	return language.ReplaceAllString(text, "${1}"+w.words.Language)
}

func (w *writer) missingStyles() string {
	var renames []string
	for _, s := range builtInStyles().Styles {
		for _, reference := range []string{`<w:basedOn w:val="%s"`, `<w:next w:val="%s"`} {
			renames = append(renames, fmt.Sprintf(reference, s.ID), fmt.Sprintf(reference, w.styleIDs[style(s.ID)]))
		}
		const name = `<w:name w:val="%s"`
		free := w.template.styles.unused(s.Name.Value)
		renames = append(renames, fmt.Sprintf(name, s.Name.Value), fmt.Sprintf(name, free))
	}
	renamer := strings.NewReplacer(renames...)
	var missing strings.Builder
	for _, s := range builtInStyles().Styles {
		if _, ok := w.template.styles.find(s); !ok {
			fmt.Fprintf(&missing, `<w:style %s w:type="%s" w:customStyle="%t" w:styleId="%s">%s</w:style>`+"\n",
				wordNamespace, s.Type, s.Custom != "", w.styleIDs[style(s.ID)], renamer.Replace(s.Markup))
		}
	}
	return missing.String()
}
