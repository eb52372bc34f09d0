// Package xlsx reads the cells of a workbook.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A Workbook is an open .xlsx file. Excelize reads its list of sheets, its names, its settings and its styles.
// The cells are read in sheet.go, which says why.
type Workbook struct {
	*excelize.File
	archive
	links   map[string]string
	Names   []string // of the sheets
	strings []string
	isDate  map[int]bool   // by style
	sheets  map[int]*Sheet // those that have been read
	Err     error
}

// Open unpacks all but the sheets, and tells the work in bytes.
func Open(raw []byte, work func(bytes int)) *Workbook {
	b := &Workbook{archive: archive{parts: map[string]*zip.File{}}, sheets: map[int]*Sheet{}}
	b.Err = b.load(raw)
	work(b.unpacked)
	return b
}

func (b *Workbook) load(raw []byte) error {
	files, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return err
	}
	for _, part := range files.File {
		b.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	root, _ := b.archive.links("") // without these links the main part has its usual name
	main := cmp.Or(root["officeDocument"], "xl/workbook.xml")
	switch {
	case b.parts["content.xml"] != nil:
		return errors.New("it is an OpenDocument file, .ods")
	case strings.HasSuffix(main, ".bin"):
		return errors.New("it is a binary workbook, .xlsb")
	}
	if b.links, err = b.archive.links(main); err != nil {
		return err
	}
	if b.File, err = b.open(main, b.links["styles"]); err != nil {
		return err
	}
	b.Names = b.GetSheetList()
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
	formatLiteral = regexp.MustCompile(`"[^"]*"?|[\\_*].|\[(?:[^hms\]]|magenta)[^\]]*\]?|general.*|standard`)
	// dateCode is a day, month or year. Without places for digits it may be a time, an era or a weekday too.
	dateCode = regexp.MustCompile(`[dmy]|s\]?\.0|^[^0#?]*(?:[hseb]|aaa)[^0#?]*$`)
)

// findDateStyles knows the East Asian and Thai formats too (ECMA-376, 18.8.30).
func (b *Workbook) findDateStyles() {
	formats := map[int]bool{}
	for _, span := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}} {
		for id := span[0]; id <= span[1]; id++ {
			formats[id] = true
		}
	}
	if b.Styles.NumFmts != nil {
		for _, f := range b.Styles.NumFmts.NumFmt {
			formats[f.NumFmtID] = dateCode.MatchString(
				formatLiteral.ReplaceAllString(strings.ToLower(f.FormatCode), ""))
		}
	}
	b.isDate = map[int]bool{}
	if b.Styles.CellXfs != nil {
		for i, style := range b.Styles.CellXfs.Xf {
			b.isDate[i] = style.NumFmtID != nil && formats[*style.NumFmtID]
		}
	}
}

// FindSheets gives the sheet with a name, or without one the first two that are visible and have cells.
func (b *Workbook) FindSheets(wanted string, work func(bytes int)) (found []int) {
	searched := 0 // bytes
	for i, listed := range b.WorkBook.Sheets.Sheet {
		if wanted != "" && lexicon.Fold(listed.Name) == lexicon.Fold(wanted) {
			return []int{i}
		} else if wanted != "" || len(found) == 2 || strings.HasSuffix(listed.State, "idden") {
			continue
		}
		// A large sheet is taken to have cells, and so is one that cannot be read.
		size := b.size(b.links[listed.ID])
		searched += size
		if size > 1<<16 || searched > MaxBytes || b.Sheet(i, work).Cells != nil || b.Sheet(i, work).Err != nil {
			found = append(found, i)
		}
	}
	return found
}
