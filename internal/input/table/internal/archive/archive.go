// Package archive unpacks the XML parts of a workbook one at a time, within a limit. Excelize would unpack them all
// and ignore their checksums, so that a large picture or another sheet could stop a small table from being read.
package archive

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/stockplan/stockplan/internal/input/text"
)

// MaxBytes is the limit on the parts that are unpacked for one table.
const MaxBytes = 32 << 20

// ErrTooLarge is given in place of a part that would pass the limit.
var ErrTooLarge = errors.New("too large")

// Parts are the files in an archive, by their names in lower case.
type Parts map[string]*zip.File

// Open lists the parts.
func Open(raw []byte) (Parts, error) {
	files, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, err
	}
	parts := Parts{}
	for _, part := range files.File {
		parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	return parts, nil
}

var xmlDeclaration = regexp.MustCompile(`^<\?xml[^>]*>`)

// Size is what a part declares. The zip reader fails if it is longer.
func (a Parts) Size(name string) int {
	if part := a[strings.ToLower(name)]; part != nil {
		return int(min(part.UncompressedSize64, MaxBytes+1))
	}
	return 0
}

// Unpack gives a part in UTF-8, and adds its size to the total that has been unpacked.
func (a Parts) Unpack(name string, total *int) ([]byte, error) {
	part := a[strings.ToLower(name)]
	if part == nil {
		return nil, fmt.Errorf("it has no part %s", text.Quote(name))
	} else if *total+a.Size(name) > MaxBytes {
		return nil, ErrTooLarge
	}
	*total += a.Size(name)
	packed, err := part.Open()
	if err != nil {
		return nil, err
	}
	defer packed.Close()
	content, err := io.ReadAll(transform.NewReader(packed, unicode.BOMOverride(transform.Nop)))
	return content[len(xmlDeclaration.Find(content)):], err
}

// Scan calls visit at the start of each element of a part. It may decode the element whole.
func (a Parts) Scan(name string, total *int, visit func(*xml.Decoder, *xml.StartElement) error) error {
	content, err := a.Unpack(name, total)
	decoder := xml.NewTokenDecoder(&shallowXML{source: xml.NewDecoder(bytes.NewReader(content))})
	for err == nil {
		var token xml.Token
		if token, err = decoder.Token(); err == io.EOF {
			return nil
		} else if start, ok := token.(xml.StartElement); ok {
			err = visit(decoder, &start)
		}
	}
	return err
}

// Links gives the parts that a part refers to, both by the link's id and by its type, such as "styles".
func (a Parts) Links(from string, total *int) (map[string]string, error) {
	folder, name := path.Split(from)
	links := map[string]string{}
	return links, a.Scan(folder+"_rels/"+name+".rels", total, func(_ *xml.Decoder, e *xml.StartElement) error {
		target := Attribute(e, "Target")
		if !path.IsAbs(target) {
			target = path.Join("/", folder, target)
		}
		links[Attribute(e, "Id")] = target[1:]
		links[path.Base(Attribute(e, "Type"))] = target[1:]
		return nil
	})
}

// Attribute gives an attribute of an element, or "".
func Attribute(e *xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// shallowXML refuses deep nesting, for which a decoder needs many times the memory of the text.
type shallowXML struct {
	source *xml.Decoder
	depth  int
}

func (s *shallowXML) Token() (xml.Token, error) {
	token, err := s.source.RawToken()
	switch token.(type) {
	case xml.StartElement:
		s.depth++
	case xml.EndElement:
		s.depth--
	}
	if s.depth > 100 {
		return nil, errors.New("its XML is nested too deeply")
	}
	return token, err
}
