package table

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/table/internal/archive"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A workbook is an open .xlsx file. Excelize reads its list of sheets, its names, its settings and its styles.
// The cells are read in sheet.go, which says why.
type workbook struct {
	*excelize.File
	parts    archive.Parts
	links    map[string]string
	unpacked int // bytes, without the sheets
	strings  []string
	isDate   map[int]bool      // by style
	sheets   map[string]*sheet // those that have been read, by part
	err      error             // that keeps it from being read
}

// openWorkbook unpacks all but the sheets, and tells the work in bytes. Any fault shows when a sheet is asked for.
func openWorkbook(raw []byte, work func(bytes int)) *workbook {
	b := &workbook{sheets: map[string]*sheet{}}
	b.err = b.unpack(raw)
	work(b.unpacked)
	return b
}

// sheetNames gives nil if there is no workbook, or it cannot be read.
func (b *workbook) sheetNames() (names []string) {
	if b != nil && b.err == nil {
		for _, sheet := range b.WorkBook.Sheets.Sheet {
			names = append(names, sheet.Name)
		}
	}
	return names
}

func (b *workbook) unpack(raw []byte) (err error) {
	if b.parts, err = archive.Open(raw); err != nil {
		return err
	}
	root, _ := b.parts.Links("", &b.unpacked) // without these links the main part has its usual name
	main := cmp.Or(root["officeDocument"], "xl/workbook.xml")
	switch {
	case b.parts["content.xml"] != nil:
		return errors.New("it is an OpenDocument file, .ods")
	case strings.HasSuffix(main, ".bin"):
		return errors.New("it is a binary workbook, .xlsb")
	}
	if b.links, err = b.parts.Links(main, &b.unpacked); err != nil {
		return err
	}
	if b.File, err = b.parts.Book(main, b.links["styles"], &b.unpacked); err != nil {
		return err
	}
	b.isDate = archive.DateStyles(b.File)
	if b.links["sharedStrings"] == "" {
		return nil
	}
	return b.parts.Scan(b.links["sharedStrings"], &b.unpacked, func(d *xml.Decoder, e *xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		var content richText
		err := d.DecodeElement(&content, e)
		b.strings = append(b.strings, text.Clip(content.String(), maxTextBytes))
		return err
	})
}

// maxTextBytes bounds the work on shared text, which every cell of a sheet may refer to.
const maxTextBytes = 1000

func workbookProblem(err error) *Problem {
	if errors.Is(err, archive.ErrTooLarge) {
		return problem("Workbook too large", 0,
			"the limit on the unpacked size of a workbook's sheet, text and styles is %d MiB. "+
				"Save the table in a workbook of its own, or as CSV.", archive.MaxBytes>>20)
	}
	return problem("Unreadable workbook", 0,
		"this is not a whole .xlsx workbook (%s). Save it again as .xlsx, or as CSV.", text.Clip(err.Error(), 200))
}

// A selection is the cells that a sheet and a range point to.
type selection struct {
	sheet   string
	records []record
	offset  int          // columns left out on the left
	hidden  map[int]bool // by row
	size    int          // bytes of the sheet, unpacked
	guess   *Problem     // if one of several sheets was taken
}

// cut selects cells. With a problem it still gives the sheet, if that is known.
func (b *workbook) cut(sheet, spelled string, work func(bytes int)) (cut selection, p *Problem) {
	if b.err != nil {
		return cut, workbookProblem(b.err)
	}
	sheet, a, p := b.resolveRange(sheet, spelled)
	if p != nil {
		return cut, p
	}
	chosen, guess, p := b.choose(sheet, work)
	if p != nil {
		return cut, p
	}
	s := b.sheet(chosen.part, work)
	cut = selection{sheet: chosen.name, offset: a.left - 1, hidden: s.hidden, size: s.size, guess: guess}
	if s.err != nil {
		return cut, workbookProblem(s.err)
	}
	cut.records, p = s.records(a, work)
	return cut, p
}

// resolveRange reads a range that may be a name, or start with its sheet.
func (b *workbook) resolveRange(given, spelled string) (sheet string, a area, p *Problem) {
	sheet, cells := splitRange(spelled)
	target, p := b.named(cells, cmp.Or(sheet, given))
	if p != nil {
		return "", a, p
	} else if target != "" {
		sheet, cells = splitRange(target)
	}
	a, p = parseArea(cells)
	switch {
	case target != "" && (p != nil || cells == "" || strings.Contains(sheet, "!$")):
		p = problem("Invalid range", 0, "the name %s stands for %s, which is not one rectangle of cells. "+
			`Give the cells, as in range = "B3:F20".`, text.Quote(spelled), text.Quote(target))
	case sheet != "" && given != "" && Fold(sheet) != Fold(given):
		p = problem("Invalid range", 0, "the range is on the sheet %s, but sheet is %s. Correct one of them.",
			text.Quote(sheet), text.Quote(given))
	}
	return cmp.Or(sheet, given), a, p
}

// splitRange takes apart 'Sheet 1'!B3:F20.
func splitRange(spelled string) (sheet, cells string) {
	i := strings.LastIndexByte(spelled, '!')
	return strings.ReplaceAll(strings.Trim(spelled[:max(i, 0)], "'"), "''", "'"), spelled[i+1:]
}

// named gives what a name stands for, or "". As in a spreadsheet, a sheet's own name hides the workbook's.
func (b *workbook) named(name, sheet string) (target string, p *Problem) {
	if name == "" || b.WorkBook.DefinedNames == nil {
		return "", nil
	}
	sheets := b.WorkBook.Sheets.Sheet
	var global string
	var owners []string
	for _, defined := range b.WorkBook.DefinedNames.DefinedName {
		switch owner := defined.LocalSheetID; {
		case Fold(defined.Name) != Fold(name):
		case owner == nil || *owner < 0 || *owner >= len(sheets):
			global = defined.Data
		case Fold(sheets[*owner].Name) == Fold(sheet):
			return defined.Data, nil
		default:
			owners = append(owners, sheets[*owner].Name)
			target = defined.Data
		}
	}
	if global == "" && len(owners) > 1 {
		return "", problem("Invalid range", 0, "the name %s belongs to each of the sheets %s. "+
			"Say which is meant, as in sheet = %s.", text.Quote(name), text.List(owners), text.Quote(owners[0]))
	}
	return cmp.Or(global, target), nil
}

// A tab is a sheet as the workbook lists it.
type tab struct{ name, part string }

// choose finds a sheet by name. Without one it guesses the first that is visible and has cells.
func (b *workbook) choose(wanted string, work func(bytes int)) (chosen tab, guess, p *Problem) {
	names := b.sheetNames()
	var filled []tab
	searched := 0 // bytes
	for _, listed := range b.WorkBook.Sheets.Sheet {
		s := tab{listed.Name, b.links[listed.ID]}
		if wanted != "" && Fold(s.name) == Fold(wanted) {
			return s, nil, nil
		} else if wanted != "" || len(filled) == 2 || strings.HasSuffix(listed.State, "idden") {
			continue
		}
		// A large sheet is taken to have cells, and so is one that cannot be read.
		size := b.parts.Size(s.part)
		searched += size
		if size > 1<<16 || searched > archive.MaxBytes || !b.sheet(s.part, work).isEmpty() {
			filled = append(filled, s)
		}
	}
	switch {
	case wanted != "":
		return tab{}, nil, problem("No such sheet", 0, "there is no sheet %s. The sheets are %s.",
			text.Quote(wanted), text.List(names))
	case len(filled) == 0:
		return tab{}, nil, problem("Empty table", 0, "no visible sheet has any cells. The sheets are %s.",
			text.List(names))
	case len(filled) > 1:
		guess = problem("Several sheets", 0,
			"the workbook has the sheets %s, and %s is read. Say which is meant, as in sheet = %[2]s.",
			text.List(names), text.Quote(filled[0].name))
	}
	return filled[0], guess, nil
}
