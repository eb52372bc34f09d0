package docx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
)

// A Template is what a document takes from a Word file: styles, lists, theme, page set-up, headers and footers. Nothing
// else is copied, so its text, macros and embedded objects stay behind.
type Template struct {
	styles     styleSheet
	numbering  outline
	lastListID int
	theme      *part
	page       page
	runners    []runner
	settings   struct {
		MirrorMargins     *toggle `xml:"mirrorMargins"`
		EvenAndOddHeaders *toggle `xml:"evenAndOddHeaders"`
	}
	attachments []part // the pictures of the parts above, and the relationships that lead to them
}

// ReadTemplate reads a .docx or .dotx file. An error is a clause about the file, followed by a remedy.
func ReadTemplate(file []byte) (*Template, error) {
	s, err := openSource(file)
	if err != nil {
		return nil, err
	}
	top, err := s.relationships("")
	if err != nil {
		return nil, err
	}
	main := targetOf(top, "officeDocument")
	if main == "" {
		return nil, errors.New("it is not a Word file, or it is in the Strict Open XML format. " + saveAgain)
	}
	r := templateReader{source: s, template: &Template{page: a4()}, main: main}
	if r.related, err = s.relationships(main); err != nil {
		return nil, err
	}
	for _, step := range []func() error{r.sections, r.styles, r.numbering, r.theme, r.settings} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return r.template, nil
}

type templateReader struct {
	source   *source
	template *Template
	main     string         // the name of the part that holds the text
	related  []relationship // of that part
}

// A section is a template's <w:sectPr>.
type section struct {
	page
	Headers []runnerReference `xml:"headerReference"`
	Footers []runnerReference `xml:"footerReference"`
}

type runnerReference struct {
	Pages string `xml:"type,attr"`
	ID    string `xml:"id,attr"`
}

// sections takes the set-up of the last section, since an earlier one is usually a cover. A section inherits each
// header and footer that it does not name.
func (r templateReader) sections() error {
	var main struct {
		XMLName xml.Name
		Earlier []section `xml:"body>p>pPr>sectPr"`
		InCover []section `xml:"body>sdt>sdtContent>p>pPr>sectPr"`
		Last    section   `xml:"body>sectPr"`
	}
	main.Last.page = a4()
	if _, err := decode(r.source, r.main, &main); err != nil {
		return err
	}
	if main.XMLName.Space != wordSchema {
		return errors.New("it is not a Word file. " + saveAgain)
	}
	const inch, largestPage = 1440, 22 * 1440
	p := main.Last.page
	if min(p.textWidth(), p.textHeight()) < 2*inch || max(p.textWidth(), p.textHeight()) > largestPage {
		return errors.New("its page must leave between 2 and 22 inches for the text, across and down. " +
			"Change its size or its margins")
	}
	r.template.page = p
	for _, s := range slices.Backward(slices.Concat(main.InCover, main.Earlier, []section{main.Last})) {
		if err := r.runners("header", s.Headers); err != nil {
			return err
		}
		if err := r.runners("footer", s.Footers); err != nil {
			return err
		}
	}
	return nil
}

func (r templateReader) runners(kind string, references []runnerReference) error {
	for _, reference := range references {
		isSame := func(own runner) bool { return own.kind == kind && own.pages == reference.Pages }
		isKnown := slices.Contains([]string{"default", "first", "even"}, reference.Pages)
		if !isKnown || slices.ContainsFunc(r.template.runners, isSame) {
			continue
		}
		i := slices.IndexFunc(r.related, func(own relationship) bool {
			return own.ID == reference.ID && own.Type == relationshipTypes+kind
		})
		if i < 0 {
			return damaged(r.main, fmt.Errorf("a %s is missing", kind))
		}
		name := kind + "-" + reference.Pages + ".xml"
		text, err := r.carry(r.related[i].Target, name)
		if err != nil {
			return err
		}
		copied := textPart(name, wordTypes+kind+"+xml", text)
		r.template.runners = append(r.template.runners, runner{kind, reference.Pages, copied})
	}
	return nil
}

func (r templateReader) styles() error {
	name := targetOf(r.related, "styles")
	if name == "" {
		return nil
	}
	text, err := r.source.read(name)
	if err != nil {
		return err
	}
	if r.template.styles, err = readStyles(text); err != nil {
		return damaged(name, err)
	}
	return nil
}

// numbering keeps the template's lists, which its styles may use, as numbered headings do.
func (r templateReader) numbering() error {
	name := targetOf(r.related, "numbering")
	if name == "" {
		return nil
	}
	text, err := r.carry(name, "numbering.xml")
	if err != nil {
		return err
	}
	type list struct {
		Definition int `xml:"abstractNumId,attr"`
		Instance   int `xml:"numId,attr"`
	}
	var lists struct {
		All []list `xml:",any"`
	}
	if r.template.numbering, err = readOutline(text, "numbering", &lists); err != nil {
		return damaged(name, err)
	}
	for _, l := range lists.All {
		r.template.lastListID = max(r.template.lastListID, l.Definition, l.Instance)
	}
	return nil
}

func (r templateReader) theme() error {
	name := targetOf(r.related, "theme")
	if name == "" {
		return nil
	}
	text, err := r.carry(name, "theme.xml")
	theme := textPart("theme.xml", "application/vnd.openxmlformats-officedocument.theme+xml", text)
	r.template.theme = &theme
	return err
}

func (r templateReader) settings() error {
	name := targetOf(r.related, "settings")
	if name == "" {
		return nil
	}
	_, err := decode(r.source, name, &r.template.settings)
	return err
}

// carry gives the text of a part that the document will hold under a new name, and attaches its pictures and links.
func (r templateReader) carry(name, newName string) (string, error) {
	text, err := decode(r.source, name, &struct{}{})
	if err != nil {
		return "", err
	}
	related, err := r.source.relationships(name)
	if err != nil || len(related) == 0 {
		return text, err
	}
	for i, own := range related {
		if own.Type == relationshipTypes+"hyperlink" && own.Mode == external {
			continue
		}
		extension := strings.ToLower(path.Ext(own.Target))
		contentType := pictureType(own, extension)
		if contentType == "" {
			return "", fmt.Errorf("its part %q uses %q, and only pictures within the file and links can be copied. "+
				"In Word, replace that object or linked picture with a plain picture", name, own.Target)
		}
		content, err := r.source.read(own.Target)
		if err != nil {
			return "", err
		}
		related[i].Target = fmt.Sprint("media/template", len(r.template.attachments)+1, extension)
		r.template.attachments = append(r.template.attachments, textPart(related[i].Target, contentType, content))
	}
	r.template.attachments = append(r.template.attachments, relationshipsPart(newName, related))
	return text, nil
}

// pictureType gives the content type of a picture within the archive, and "" for anything else.
func pictureType(r relationship, extension string) string {
	const retouchedOriginal = "http://schemas.microsoft.com/office/2007/relationships/hdphoto"
	if r.Mode == external || r.Type != relationshipTypes+"image" && r.Type != retouchedOriginal {
		return ""
	}
	return map[string]string{
		".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif", ".bmp": "image/bmp",
		".tif": "image/tiff", ".tiff": "image/tiff", ".svg": "image/svg+xml", ".emf": "image/x-emf",
		".wmf": "image/x-wmf", ".wdp": "image/vnd.ms-photo",
	}[extension]
}
