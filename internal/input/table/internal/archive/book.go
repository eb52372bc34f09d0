package archive

import (
	"archive/zip"
	"bytes"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	maxTags    = 1 << 20 // in a part that excelize reads, since each takes over 100 bytes there
	linkToMain = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
		`<Relationship Type="` + excelize.SourceRelationshipOfficeDocument + `" Target="main.xml"/></Relationships>`
)

// Book gives excelize a workbook of the main part and the styles alone.
func (a Parts) Book(main, styles string, total *int) (*excelize.File, error) {
	var packed bytes.Buffer
	files := zip.NewWriter(&packed)
	add := func(name string, content []byte) {
		w, _ := files.CreateHeader(&zip.FileHeader{Name: name}) // writing to memory cannot fail
		w.Write(content)
	}
	add("_rels/.rels", []byte(linkToMain))
	for _, part := range []struct{ from, to string }{{main, "main.xml"}, {styles, "xl/styles.xml"}} {
		if part.from == "" {
			continue
		}
		content, err := a.Unpack(part.from, total)
		if err != nil {
			return nil, err
		} else if bytes.Count(content, []byte("<")) > maxTags {
			return nil, ErrTooLarge
		}
		add(part.to, content)
	}
	files.Close()
	return excelize.OpenReader(&packed)
}

// DateStyles finds the styles that show a number as a date or a time. The built-in formats include the East Asian
// and Thai ones (ECMA-376, 18.8.30).
func DateStyles(book *excelize.File) map[int]bool {
	formats := map[int]bool{}
	for _, span := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}} {
		for id := span[0]; id <= span[1]; id++ {
			formats[id] = true
		}
	}
	if custom := book.Styles.NumFmts; custom != nil {
		for _, format := range custom.NumFmt {
			formats[format.NumFmtID] = isDateFormat(format.FormatCode)
		}
	}
	styles := map[int]bool{}
	if cells := book.Styles.CellXfs; cells != nil {
		for i, style := range cells.Xf {
			styles[i] = style.NumFmtID != nil && formats[*style.NumFmtID]
		}
	}
	return styles
}

var (
	// formatLiteral is quoted or escaped text, or a [colour or condition]; but not elapsed time, such as [h].
	formatLiteral = regexp.MustCompile(`"[^"]*"?|[\\_*].|\[(?:[^hms\]]|magenta)[^\]]*\]?|general.*|standard`)
	// dateCode is a day, month or year. Without places for digits it may be a time, an era or a weekday too.
	dateCode = regexp.MustCompile(`[dmy]|s\]?\.0|^[^0#?]*(?:[hseb]|aaa)[^0#?]*$`)
)

func isDateFormat(format string) bool {
	return dateCode.MatchString(formatLiteral.ReplaceAllString(strings.ToLower(format), ""))
}
