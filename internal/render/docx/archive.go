package docx

import (
	"archive/zip"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"time"
)

const (
	schemas           = "http://schemas.openxmlformats.org/"
	wordSchema        = schemas + "wordprocessingml/2006/main"
	wordNamespace     = `xmlns:w="` + wordSchema + `"`
	relationshipTypes = schemas + "officeDocument/2006/relationships/"
	wordTypes         = "application/vnd.openxmlformats-officedocument.wordprocessingml."
	external          = "External"
	declaration       = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
)

// A part is a file in the archive. Its name is relative to the folder "word".
type part struct {
	name, contentType string
	write             func(io.Writer) error
}

func textPart(name, contentType, text string) part {
	return part{name, contentType, func(out io.Writer) error {
		_, err := io.WriteString(out, text)
		return err
	}}
}

func wordPart(kind, text string) part { return textPart(kind+".xml", wordTypes+kind+"+xml", text) }

// root gives the text of a part.
func root(name, content string) string {
	return declaration + "<w:" + name + " " + wordNamespace +
		` xmlns:r="` + schemas + `officeDocument/2006/relationships"` +
		` xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"` +
		` xmlns:a="` + schemas + `drawingml/2006/main"` +
		` xmlns:pic="` + schemas + `drawingml/2006/picture">` + "\n" + content + "</w:" + name + ">"
}

// A relationship leads from a part to another, or to an address.
type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
	Mode   string `xml:"TargetMode,attr"`
}

func relationshipsName(of string) string {
	folder, name := path.Split(of)
	return folder + "_rels/" + name + ".rels"
}

func relationshipsPart(of string, all []relationship) part {
	var list strings.Builder
	for _, r := range all {
		fmt.Fprintf(&list, `<Relationship Id="%s" Type="%s" Target="%s"`, escape(r.ID), r.Type, escape(r.Target))
		if r.Mode == external {
			list.WriteString(` TargetMode="External"`)
		}
		list.WriteString("/>\n")
	}
	return textPart(relationshipsName(of), "application/vnd.openxmlformats-package.relationships+xml",
		declaration+`<Relationships xmlns="`+schemas+`package/2006/relationships">`+list.String()+`</Relationships>`)
}

// An archive holds what the document's body refers to.
type archive struct {
	parts         []part
	relationships []relationship
}

func (a *archive) relate(r relationship) (id string) {
	r.ID = fmt.Sprint("rId", len(a.relationships)+1)
	a.relationships = append(a.relationships, r)
	return r.ID
}

func (a *archive) add(kind string, p part) (id string) {
	a.parts = append(a.parts, p)
	return a.relate(relationship{Type: relationshipTypes + kind, Target: p.name})
}

// pack writes the finished body and all that goes with it.
func (w *writer) pack(out io.Writer, title string) error {
	body := root("document", "<w:body>\n"+w.body.String()+w.endSection()+"</w:body>")
	w.archive.add("styles", wordPart("styles", w.stylesPart()))
	w.archive.add("numbering", wordPart("numbering", w.numberingPart()))
	w.archive.add("settings", wordPart("settings", w.settingsPart()))
	if w.template.theme != nil {
		w.archive.add("theme", *w.template.theme)
	}
	const properties = "docProps/core.xml"
	packageRelationships := relationshipsPart("../", []relationship{
		{ID: "rId1", Type: relationshipTypes + "officeDocument", Target: "word/document.xml"},
		{ID: "rId2", Type: schemas + "package/2006/relationships/metadata/core-properties", Target: properties},
	})
	return writeZip(out, slices.Concat([]part{
		packageRelationships,
		textPart("document.xml", wordTypes+"document.main+xml", body),
		relationshipsPart("document.xml", w.archive.relationships),
		textPart("../"+properties, "application/vnd.openxmlformats-package.core-properties+xml", w.properties(title)),
	}, w.archive.parts, w.template.attachments))
}

// properties has no author and no dates, so that the bytes repeat.
func (w *writer) properties(title string) string {
	return fmt.Sprintf(declaration+`<cp:coreProperties xmlns:cp="`+schemas+`package/2006/metadata/core-properties" `+
		`xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>%s</dc:title><dc:language>%s</dc:language>`+
		`</cp:coreProperties>`, escape(title), w.words.Language)
}

// settingsPart keeps Word out of its compatibility mode.
func (w *writer) settingsPart() string {
	var settings string
	if w.template.settings.MirrorMargins.isOn() {
		settings += "<w:mirrorMargins/>"
	}
	if w.template.settings.EvenAndOddHeaders.isOn() {
		settings += "<w:evenAndOddHeaders/>"
	}
	return root("settings", settings+`<w:compat><w:compatSetting w:name="compatibilityMode" `+
		`w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>`)
}

func writeZip(out io.Writer, parts []part) error {
	types := declaration + `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>`
	for _, p := range parts {
		if path.Ext(p.name) != ".rels" {
			types += fmt.Sprintf(`<Override PartName="%s" ContentType="%s"/>`, path.Join("/word", p.name), p.contentType)
		}
	}
	zipped := zip.NewWriter(out)
	earliest := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)
	for _, p := range slices.Insert(parts, 0, textPart("../[Content_Types].xml", "", types+"</Types>")) {
		header := &zip.FileHeader{Name: path.Join("word", p.name), Method: zip.Deflate, Modified: earliest}
		file, err := zipped.CreateHeader(header)
		if err != nil {
			return err
		}
		if err := p.write(file); err != nil {
			return err
		}
	}
	return zipped.Close()
}
