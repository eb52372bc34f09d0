// Package xlsx reads the cells of a workbook.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/pattern"
)

// A Workbook is an open .xlsx file. Excelize reads its list of sheets, its names, its settings and its styles.
// The cells are read in sheet.go, which says why.
type Workbook struct {
	*excelize.File
	archive
	Err     error
	work    int // bytes unpacked since TakeWork
	links   map[string]string
	strings []string
	isDate  map[int]bool   // by style
	sheets  map[int]*Sheet // those that have been read
}

// Open unpacks all but the sheets.
func Open(raw []byte) *Workbook {
	b := &Workbook{archive: archive{parts: map[string]*zip.File{}}, isDate: map[int]bool{}, sheets: map[int]*Sheet{}}
	b.Err = b.load(raw)
	b.work = b.unpacked
	return b
}

// TakeWork gives the bytes that have been unpacked since its last call.
func (b *Workbook) TakeWork() (bytes int) {
	bytes, b.work = b.work, 0
	return bytes
}

func (b *Workbook) load(raw []byte) error {
	files, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return err
	}
	for _, part := range files.File {
		b.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	root, _ := b.linksFrom("") // without these links the main part has its usual name
	main := cmp.Or(root["officeDocument"], "xl/workbook.xml")
	if b.parts["content.xml"] != nil {
		return errors.New("it is an OpenDocument file, .ods")
	} else if strings.HasSuffix(main, ".bin") {
		return errors.New("it is a binary workbook, .xlsb")
	} else if b.links, err = b.linksFrom(main); err != nil {
		return err
	} else if b.File, err = b.open(main, b.links["styles"]); err != nil {
		return err
	}
	b.findDateStyles()
	if b.links["sharedStrings"] == "" {
		return nil
	}
	return b.scan(b.links["sharedStrings"], func(e element) (err error) {
		if e.Name.Local == "si" {
			var content richText
			err = e.DecodeElement(&content, &e.StartElement)
			b.strings = append(b.strings, text.Clip(content.String(), 1000)) // every cell may refer to it
		}
		return err
	})
}

var (
	// formatLiteral is quoted or escaped text, or a [colour or condition]; but not elapsed time, such as [h].
	formatLiteral = pattern.Lazy(`"[^"]*"?|[\\_*].|\[(?:[^hms\]]|magenta)[^\]]*\]?|general.*|standard`)
	// dateCode is a day, month or year. Without places for digits it may be a time, an era or a weekday too.
	dateCode = pattern.Lazy(`[dmy]|s\]?\.0|^[^0#?]*(?:[hseb]|aaa)[^0#?]*$`)
)

// findDateStyles knows the East Asian and Thai formats too (ECMA-376, 18.8.30).
func (b *Workbook) findDateStyles() {
	formats := map[int]bool{}
	for _, span := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}} {
		for id := span[0]; id <= span[1]; id++ {
			formats[id] = true
		}
	}
	for _, f := range orEmpty(b.Styles.NumFmts).NumFmt {
		code := formatLiteral().ReplaceAllString(strings.ToLower(f.FormatCode), "")
		formats[f.NumFmtID] = dateCode().MatchString(code)
	}
	for i, style := range orEmpty(b.Styles.CellXfs).Xf {
		b.isDate[i] = formats[*orEmpty(style.NumFmtID)]
	}
}

// orEmpty stands in for an element that a workbook leaves out.
func orEmpty[T any](element *T) *T { return cmp.Or(element, new(T)) }

// FindSheets gives the sheet with a name, or without one the first two that are visible and have cells.
func (b *Workbook) FindSheets(wanted string) (found []int) {
	for i, listed := range b.WorkBook.Sheets.Sheet {
		if wanted != "" && lexicon.Fold(listed.Name) == lexicon.Fold(wanted) {
			return []int{i}
		} else if wanted != "" || len(found) == 2 || strings.HasSuffix(listed.State, "idden") {
			continue
		}
		// A large sheet is taken to have cells, and so is one that cannot be read.
		isLarge := b.size(b.links[listed.ID]) > 1<<16 || b.work > 2*MaxBytes
		if isLarge || b.Sheet(i).Cells != nil || b.Sheet(i).Err != nil {
			found = append(found, i)
		}
	}
	return found
}
