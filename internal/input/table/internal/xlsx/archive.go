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
	MaxBytes = 32 << 20 // unpacked, for one table
	// An XML element takes about 100 bytes to decode, and several times that in excelize.
	maxElements, maxForExcelize = 4 << 20, 1 << 20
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
func (a *archive) unpack(name string, mostElements int) ([]byte, error) {
	if a.size(name) == 0 {
		return nil, fmt.Errorf("it has no part %s", text.Quote(name))
	} else if a.unpacked+a.size(name) > MaxBytes {
		return nil, ErrTooLarge
	}
	a.unpacked += a.size(name)
	packed, err := a.parts[strings.ToLower(name)].Open()
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(transform.NewReader(packed, unicode.BOMOverride(transform.Nop)))
	if bytes.Count(content, []byte("<"))-bytes.Count(content, []byte("</")) > mostElements {
		return nil, ErrTooLarge
	}
	return content[len(xmlDeclaration().Find(content)):], err
}

func decode[T any](a *archive, name string) (part T, err error) {
	content, err := a.unpack(name, maxElements)
	if err == nil {
		err = xml.Unmarshal(content, &part)
	}
	return part, err
}

type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

// linksFrom gives the parts that a part refers to, both by the link's id and by its type, such as "styles".
func (a *archive) linksFrom(name string) (map[string]string, error) {
	folder, name := path.Split(name)
	listed, err := decode[struct {
		Links []link `xml:",any"`
	}](a, folder+"_rels/"+name+".rels")
	targets := map[string]string{}
	for _, l := range listed.Links {
		if !path.IsAbs(l.Target) {
			l.Target = path.Join("/", folder, l.Target)
		}
		targets[l.ID], targets[path.Base(l.Type)] = l.Target[1:], l.Target[1:]
	}
	return targets, err
}

// open gives excelize a workbook of the main part and the styles alone.
func (a *archive) open(main, styles string) (*excelize.File, error) {
	var packed bytes.Buffer
	files := zip.NewWriter(&packed) // writing to memory cannot fail
	w, _ := files.Create("_rels/.rels")
	fmt.Fprintf(w, `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`+
		`<Relationship Type=%q Target="main.xml"/></Relationships>`, excelize.SourceRelationshipOfficeDocument)
	for _, part := range [][2]string{{main, "main.xml"}, {styles, "xl/styles.xml"}} {
		content, err := a.unpack(part[0], maxForExcelize)
		if err != nil && part[0] != "" {
			return nil, err
		}
		w, _ = files.CreateHeader(&zip.FileHeader{Name: part[1]})
		w.Write(content)
	}
	files.Close()
	return excelize.OpenReader(&packed)
}
