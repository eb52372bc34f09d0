package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/pattern"
)

const (
	MaxBytes = 32 << 20 // bytes, for one table
	maxTags  = 1 << 20  // in a part that excelize reads, since each takes over 100 bytes there
)

var (
	ErrTooLarge    = errors.New("too large")
	xmlDeclaration = pattern.Lazy(`^<\?xml[^>]*>`)
)

// An archive unpacks a workbook's parts one at a time, within a limit. Excelize would unpack them all, so that a large
// picture could stop a small table from being read, and it ignores their checksums.
type archive struct {
	parts    map[string]*zip.File // by name, in lower case
	unpacked int
}

// size is what a part declares. The zip reader fails if it is longer.
func (a *archive) size(name string) int {
	if part := a.parts[strings.ToLower(name)]; part != nil {
		return int(min(part.UncompressedSize64, MaxBytes+1))
	}
	return 0
}

// unpack gives a part in UTF-8.
func (a *archive) unpack(name string) ([]byte, error) {
	switch {
	case a.size(name) == 0:
		return nil, fmt.Errorf("it has no part %s", text.Quote(name))
	case a.unpacked+a.size(name) > MaxBytes:
		return nil, ErrTooLarge
	}
	a.unpacked += a.size(name)
	packed, err := a.parts[strings.ToLower(name)].Open()
	if err != nil {
		return nil, err
	}
	defer packed.Close()
	content, err := io.ReadAll(transform.NewReader(packed, unicode.BOMOverride(transform.Nop)))
	return content[len(xmlDeclaration().Find(content)):], err
}

// An element is the start of one in a part, with the decoder that can read the rest of it.
type element struct {
	*xml.Decoder
	xml.StartElement
}

func (e element) get(attribute string) string {
	for _, a := range e.Attr {
		if a.Name.Local == attribute {
			return a.Value
		}
	}
	return ""
}

func (a *archive) scan(name string, visit func(element) error) error {
	content, err := a.unpack(name)
	decoder := xml.NewTokenDecoder(&shallowXML{source: xml.NewDecoder(bytes.NewReader(content))})
	for err == nil {
		var token xml.Token
		if token, err = decoder.Token(); err == io.EOF {
			return nil
		} else if start, ok := token.(xml.StartElement); ok {
			err = visit(element{decoder, start})
		}
	}
	return err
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

// linksFrom gives the parts that a part refers to, both by the link's id and by its type, such as "styles".
func (a *archive) linksFrom(from string) (map[string]string, error) {
	folder, name := path.Split(from)
	links := map[string]string{}
	return links, a.scan(folder+"_rels/"+name+".rels", func(e element) error {
		target := e.get("Target")
		if !path.IsAbs(target) {
			target = path.Join("/", folder, target)
		}
		links[e.get("Id")], links[path.Base(e.get("Type"))] = target[1:], target[1:]
		return nil
	})
}

// open gives excelize a workbook of the main part and the styles alone.
func (a *archive) open(main, styles string) (*excelize.File, error) {
	var packed bytes.Buffer
	files := zip.NewWriter(&packed) // writing to memory cannot fail
	w, _ := files.Create("_rels/.rels")
	fmt.Fprintf(w, `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`+
		`<Relationship Type=%q Target="main.xml"/></Relationships>`, excelize.SourceRelationshipOfficeDocument)
	for _, part := range [][2]string{{main, "main.xml"}, {styles, "xl/styles.xml"}} {
		if part[0] == "" {
			continue
		}
		content, err := a.unpack(part[0])
		if err != nil {
			return nil, err
		} else if bytes.Count(content, []byte("<")) > maxTags {
			return nil, ErrTooLarge
		}
		w, _ = files.CreateHeader(&zip.FileHeader{Name: part[1]})
		w.Write(content)
	}
	files.Close()
	return excelize.OpenReader(&packed)
}
