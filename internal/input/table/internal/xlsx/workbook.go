// Package xlsx cuts a sheet of a workbook into cells.
package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/table/internal/archive"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A Workbook is an open .xlsx file. Excelize reads its list of sheets, its names, its settings and its styles.
// The cells are read in sheet.go, which says why.
type Workbook struct {
	*excelize.File
	parts    archive.Parts
	links    map[string]string
	unpacked int // bytes, without the sheets
	strings  []string
	isDate   map[int]bool      // by style
	sheets   map[string]*sheet // those that have been read, by part
	err      error             // that keeps it from being read
}

// Open unpacks all but the sheets, and tells the work in bytes. Any fault shows when a sheet is asked for.
func Open(raw []byte, work func(bytes int)) *Workbook {
	b := &Workbook{sheets: map[string]*sheet{}}
	b.err = b.unpack(raw)
	work(b.unpacked)
	return b
}

// SheetNames gives nil if there is no workbook, or it cannot be read.
func (b *Workbook) SheetNames() (names []string) {
	if b != nil && b.err == nil {
		for _, sheet := range b.WorkBook.Sheets.Sheet {
			names = append(names, sheet.Name)
		}
	}
	return names
}

func (b *Workbook) unpack(raw []byte) (err error) {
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

func workbookProblem(err error) *grid.Problem {
	if errors.Is(err, archive.ErrTooLarge) {
		return grid.Problemf("Workbook too large", 0,
			"the limit on the unpacked size of a workbook's sheet, text and styles is %d MiB. "+
				"Save the table in a workbook of its own, or as CSV.", archive.MaxBytes>>20)
	}
	return grid.Problemf("Unreadable workbook", 0,
		"this is not a whole .xlsx workbook (%s). Save it again as .xlsx, or as CSV.", text.Clip(err.Error(), 200))
}

// A Selection is the cells that a sheet and a range point to.
type Selection struct {
	Sheet   string
	Records []grid.Record
	Offset  int           // columns left out on the left
	Hidden  map[int]bool  // by row
	Size    int           // bytes of the sheet, unpacked
	Guess   *grid.Problem // if one of several sheets was taken
}

// Cut selects cells. With a problem it still gives the sheet, if that is known.
func (b *Workbook) Cut(sheet, spelled string, work func(bytes int)) (cut Selection, p *grid.Problem) {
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
	cut = Selection{Sheet: chosen.name, Offset: a.Left - 1, Hidden: s.hidden, Size: s.size, Guess: guess}
	if s.err != nil {
		return cut, workbookProblem(s.err)
	}
	cut.Records, p = s.records(a, work)
	return cut, p
}

// resolveRange reads a range that may be a name, or start with its sheet.
func (b *Workbook) resolveRange(given, spelled string) (sheet string, a grid.Area, p *grid.Problem) {
	sheet, cells := splitRange(spelled)
	target, p := b.named(cells, cmp.Or(sheet, given))
	if p != nil {
		return "", a, p
	} else if target != "" {
		sheet, cells = splitRange(target)
	}
	a, p = grid.ParseArea(cells)
	switch {
	case target != "" && (p != nil || cells == "" || strings.Contains(sheet, "!$")):
		p = grid.Problemf("Invalid range", 0, "the name %s stands for %s, which is not one rectangle of cells. "+
			`Give the cells, as in range = "B3:F20".`, text.Quote(spelled), text.Quote(target))
	case sheet != "" && given != "" && lexicon.Fold(sheet) != lexicon.Fold(given):
		p = grid.Problemf("Invalid range", 0, "the range is on the sheet %s, but sheet is %s. Correct one of them.",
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
func (b *Workbook) named(name, sheet string) (target string, p *grid.Problem) {
	if name == "" || b.WorkBook.DefinedNames == nil {
		return "", nil
	}
	sheets := b.WorkBook.Sheets.Sheet
	var global string
	var owners []string
	for _, defined := range b.WorkBook.DefinedNames.DefinedName {
		switch owner := defined.LocalSheetID; {
		case lexicon.Fold(defined.Name) != lexicon.Fold(name):
		case owner == nil || *owner < 0 || *owner >= len(sheets):
			global = defined.Data
		case lexicon.Fold(sheets[*owner].Name) == lexicon.Fold(sheet):
			return defined.Data, nil
		default:
			owners = append(owners, sheets[*owner].Name)
			target = defined.Data
		}
	}
	if global == "" && len(owners) > 1 {
		return "", grid.Problemf("Invalid range", 0, "the name %s belongs to each of the sheets %s. "+
			"Say which is meant, as in sheet = %s.", text.Quote(name), text.List(owners), text.Quote(owners[0]))
	}
	return cmp.Or(global, target), nil
}

// A tab is a sheet as the workbook lists it.
type tab struct{ name, part string }

// choose finds a sheet by name. Without one it guesses the first that is visible and has cells.
func (b *Workbook) choose(wanted string, work func(bytes int)) (chosen tab, guess, p *grid.Problem) {
	names := b.SheetNames()
	var filled []tab
	searched := 0 // bytes
	for _, listed := range b.WorkBook.Sheets.Sheet {
		s := tab{listed.Name, b.links[listed.ID]}
		if wanted != "" && lexicon.Fold(s.name) == lexicon.Fold(wanted) {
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
		return tab{}, nil, grid.Problemf("No such sheet", 0, "there is no sheet %s. The sheets are %s.",
			text.Quote(wanted), text.List(names))
	case len(filled) == 0:
		return tab{}, nil, grid.Problemf("Empty table", 0, "no visible sheet has any cells. The sheets are %s.",
			text.List(names))
	case len(filled) > 1:
		guess = grid.Problemf("Several sheets", 0,
			"the workbook has the sheets %s, and %s is read. Say which is meant, as in sheet = %[2]s.",
			text.List(names), text.Quote(filled[0].name))
	}
	return filled[0], guess, nil
}
