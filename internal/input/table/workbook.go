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
}

// openWorkbook returns the workbook with an error too, since it holds the bytes that were unpacked.
func openWorkbook(raw []byte) (*workbook, error) {
	parts, err := archive.Open(raw)
	b := &workbook{parts: parts, sheets: map[string]*sheet{}}
	if err != nil {
		return b, err
	}
	root, _ := b.parts.Links("", &b.unpacked) // without these links the main part has its usual name
	main := cmp.Or(root["officeDocument"], "xl/workbook.xml")
	switch {
	case b.parts["content.xml"] != nil:
		return b, errors.New("it is an OpenDocument file, .ods")
	case strings.HasSuffix(main, ".bin"):
		return b, errors.New("it is a binary workbook, .xlsb")
	}
	if b.links, err = b.parts.Links(main, &b.unpacked); err != nil {
		return b, err
	}
	if b.File, err = b.parts.Book(main, b.links["styles"], &b.unpacked); err != nil {
		return b, err
	}
	b.isDate = archive.DateStyles(b.File)
	if b.links["sharedStrings"] == "" {
		return b, nil
	}
	return b, b.parts.Scan(b.links["sharedStrings"], &b.unpacked, func(d *xml.Decoder, e *xml.StartElement) error {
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

// table reads the table that the options point to.
func (b *workbook) table(options Options) (*Table, *Problem) {
	spelled := options.Range
	if p := b.resolveRange(&options); p != nil {
		return nil, p
	}
	area, p := parseArea(options.Range)
	if p != nil {
		return nil, p
	}
	chosen, guess, p := b.choose(options)
	if p != nil {
		return nil, p
	}
	options.Sheet = chosen.name
	t, p := b.sheet(chosen.part, options.Unpacking).table(area, options)
	if p != nil {
		p.Sheet = chosen.name
		if guess != nil {
			p.Detail += " Also, " + guess.Detail
		}
		return nil, p
	}
	t.Sheet = chosen.name
	for _, w := range t.Warnings {
		w.Sheet = chosen.name
	}
	for _, column := range t.Columns {
		if column.Fault != nil {
			column.Fault.Sheet = chosen.name
		}
	}
	if guess != nil {
		t.Warnings = append(t.Warnings, guess)
	}
	if t.Reading.Pinned.Range == options.Range {
		t.Reading.Pinned.Range = spelled // a name follows its cells when rows are added
	}
	return t, nil
}

// resolveRange turns a range that is a name, or that starts with its sheet, into a sheet and a plain range.
func (b *workbook) resolveRange(options *Options) *Problem {
	sheet, cells := splitRange(options.Range)
	target, p := b.named(cells, cmp.Or(sheet, options.Sheet))
	if p != nil {
		return p
	} else if target != "" {
		sheet, cells = splitRange(target)
		if _, p := parseArea(cells); p != nil || cells == "" || strings.Contains(sheet, "!$") {
			return problem("Invalid range", 0, "the name %s stands for %s, which is not one rectangle of cells. "+
				`Give the cells, as in range = "B3:F20".`, text.Quote(options.Range), text.Quote(target))
		}
	}
	if sheet != "" && options.Sheet != "" && Fold(sheet) != Fold(options.Sheet) {
		return problem("Invalid range", 0, "the range is on the sheet %s, but sheet is %s. Correct one of them.",
			text.Quote(sheet), text.Quote(options.Sheet))
	}
	options.Sheet, options.Range = cmp.Or(sheet, options.Sheet), cells
	return nil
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
func (b *workbook) choose(options Options) (chosen tab, guess, p *Problem) {
	var names []string
	var filled []tab
	searched := 0 // bytes
	for _, listed := range b.WorkBook.Sheets.Sheet {
		s := tab{listed.Name, b.links[listed.ID]}
		names = append(names, s.name)
		if options.Sheet != "" && Fold(s.name) == Fold(options.Sheet) {
			return s, nil, nil
		} else if options.Sheet != "" || len(filled) == 2 || strings.HasSuffix(listed.State, "idden") {
			continue
		}
		// A large sheet is taken to have cells, and so is one that cannot be read.
		size := b.parts.Size(s.part)
		searched += size
		if size > 1<<16 || searched > archive.MaxBytes || !b.sheet(s.part, options.Unpacking).isEmpty() {
			filled = append(filled, s)
		}
	}
	switch {
	case options.Sheet != "":
		return tab{}, nil, problem("No such sheet", 0, "there is no sheet %s. The sheets are %s.",
			text.Quote(options.Sheet), text.List(names))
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
