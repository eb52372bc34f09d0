package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A workbook is an open .xlsx file. It is read here, not by a spreadsheet library, because a
// table needs what those hide when they stream a sheet: whether a cell is a number, text, a date
// or a formula never calculated; and because nothing may be unpacked past the limit, or to disk.
type workbook struct {
	parts     map[string]*zip.File
	unpacked  uint64
	unpacking func(bytes int)
	sheets    []sheet
	ranges    map[string]string // by folded name
	strings   []string
	isDate    []bool // by style
}

type sheet struct {
	name, part string
	hidden     bool
}

var errTooLarge = errors.New("too large")

func readWorkbook(raw []byte, options Options) (*Table, *Problem) {
	book, err := openWorkbook(raw, options.Unpacking)
	if err != nil {
		return nil, workbookProblem(err)
	}
	if named, ok := book.ranges[Fold(options.Range)]; ok {
		options.Range = named
	}
	if i := strings.LastIndexByte(options.Range, '!'); i >= 0 {
		name := strings.ReplaceAll(strings.Trim(options.Range[:i], "'"), "''", "'")
		if options.Sheet != "" && Fold(options.Sheet) != Fold(name) {
			return nil, problem("Invalid range", 0, "the range is on the sheet %s, but sheet is %s. Remove sheet.",
				text.Quote(name), text.Quote(options.Sheet))
		}
		options.Sheet, options.Range = name, options.Range[i+1:]
	}
	area, p := parseArea(options.Range)
	if p != nil {
		return nil, p
	}
	chosen, warning, p := book.choose(options.Sheet)
	if p != nil {
		return nil, p
	}
	t, p := book.table(chosen, area, options)
	if p != nil {
		p.Sheet = chosen.name
		if warning != nil {
			p.Detail += " Also, " + warning.Detail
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
	if warning != nil {
		t.Warnings = append(t.Warnings, warning)
	}
	return t, nil
}

func (b *workbook) table(s sheet, a area, options Options) (*Table, *Problem) {
	records, p := b.records(s, a)
	if p != nil {
		return nil, p
	}
	return a.crop(grid{records: records, options: options}).table()
}

func workbookProblem(err error) *Problem {
	if errors.Is(err, errTooLarge) {
		return problem("Workbook too large", 0,
			"the limit on the unpacked size of a workbook's sheet and text is %d MiB. "+
				"Save the table in a workbook of its own, or as CSV.", maxUnpackedBytes>>20)
	}
	return problem("Unreadable workbook", 0,
		"this is not a whole .xlsx workbook (%s). Save it again as .xlsx, or as CSV.", text.Clip(err.Error(), 200))
}

// choose finds a sheet by name. Without one it takes the first that has cells, and warns if there are others.
func (b *workbook) choose(name string) (chosen sheet, warning, p *Problem) {
	var names []string
	var candidates []sheet
	for _, s := range b.sheets {
		if name != "" && Fold(s.name) == Fold(name) {
			return s, nil, nil
		}
		names = append(names, s.name)
		if name == "" && len(candidates) < 2 && !s.hidden && b.hasCells(s) {
			candidates = append(candidates, s)
		}
	}
	switch {
	case name != "":
		return sheet{}, nil, problem("No such sheet", 0, "there is no sheet %s. The sheets are %s.", text.Quote(name),
			text.List(names))
	case len(candidates) == 0:
		return sheet{}, nil, problem("Empty table", 0, "no visible sheet has any cells.")
	case len(candidates) > 1:
		warning = problem("Several sheets", 0,
			"the workbook has the sheets %s, and %s is read. Say which is meant, as in sheet = %[2]s.",
			text.List(names), text.Quote(candidates[0].name))
	}
	return candidates[0], warning, nil
}

// hasCells says yes to a sheet that it cannot read, so that reading it gives the reason.
func (b *workbook) hasCells(s sheet) bool {
	if part := b.parts[strings.ToLower(s.part)]; part != nil && part.UncompressedSize64 > 1<<16 {
		return true
	}
	found := false
	err := b.scan(s.part, func(e *element) error {
		found = found || e.name == "v" || e.name == "is"
		return nil
	})
	return found || err != nil
}

func openWorkbook(raw []byte, unpacking func(bytes int)) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, err
	}
	b := &workbook{parts: map[string]*zip.File{}, ranges: map[string]string{}, unpacking: unpacking}
	for _, part := range archive.File {
		b.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	targets := map[string]string{}
	byType := map[string]string{}
	err = b.scan("xl/_rels/workbook.xml.rels", func(e *element) error {
		target := e.attribute("Target")
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		targets[e.attribute("Id")] = target[1:]
		byType[path.Base(e.attribute("Type"))] = target[1:]
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = b.scan("xl/workbook.xml", func(e *element) error {
		switch e.name {
		case "sheet":
			b.sheets = append(b.sheets,
				sheet{
					e.attribute("name"), targets[e.attribute("id")], strings.HasSuffix(e.attribute("state"), "idden"),
				})
		case "definedName":
			b.ranges[Fold(e.attribute("name"))] = string(e.text)
		}
		return nil
	})
	delete(b.ranges, "")
	if err == nil && byType["sharedStrings"] != "" {
		err = b.readStrings(byType["sharedStrings"])
	}
	if err == nil && byType["styles"] != "" {
		err = b.readStyles(byType["styles"])
	}
	return b, err
}

func (b *workbook) readStrings(part string) error {
	var content strings.Builder
	return b.scan(part, func(e *element) error {
		switch {
		case e.name == "t" && e.parent != "rPh": // rPh is a guide to pronunciation
			content.Write(e.text)
		case e.name == "si":
			b.strings = append(b.strings, strings.ReplaceAll(content.String(), "_x000D_", ""))
			content.Reset()
		}
		return nil
	})
}

func (b *workbook) readStyles(part string) error {
	dates := map[string]bool{"14": true, "15": true, "16": true, "17": true, "22": true} // built in
	return b.scan(part, func(e *element) error {
		switch {
		case e.name == "numFmt" && e.parent == "numFmts":
			dates[e.attribute("numFmtId")] = isDateFormat(e.attribute("formatCode"))
		case e.name == "xf" && e.parent == "cellXfs":
			b.isDate = append(b.isDate, dates[e.attribute("numFmtId")])
		}
		return nil
	})
}

// isDateFormat looks for days, years or months outside a format's quoted text and [conditions].
func isDateFormat(format string) bool {
	for format = strings.ToLower(format); format != ""; {
		first := format[0]
		switch format = format[1:]; first {
		case '"':
			_, format, _ = strings.Cut(format, `"`)
		case '[':
			_, format, _ = strings.Cut(format, "]")
		case '\\', '_', '*':
			format = format[min(1, len(format)):]
		case 'd', 'y', 'm':
			return true
		}
	}
	return false
}

// An element is an XML element that has just closed.
type element struct {
	name, parent string
	attributes   []xml.Attr
	text         []byte
}

func (e *element) attribute(name string) string {
	if i := slices.IndexFunc(e.attributes, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return e.attributes[i].Value
	}
	return ""
}

// scan visits the elements of a part as they close, so children before their parent.
func (b *workbook) scan(name string, visit func(*element) error) error {
	part := b.parts[strings.ToLower(name)]
	if part == nil {
		return fmt.Errorf("it has no part %s", text.Quote(name))
	}
	// The zip reader fails if a part is longer than it declares.
	b.unpacked += min(part.UncompressedSize64, maxUnpackedBytes+1)
	if b.unpacked > maxUnpackedBytes {
		return errTooLarge
	} else if b.unpacking != nil {
		b.unpacking(int(part.UncompressedSize64))
	}
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	decoder := xml.NewDecoder(content)
	for open := []element{{}}; ; {
		token, err := decoder.RawToken()
		if err == io.EOF && len(open) == 1 {
			return nil
		} else if err != nil {
			return err
		}
		switch last := &open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			open = append(open, element{name: token.Name.Local, parent: last.name, attributes: token.Attr})
			if len(open) > 100 {
				return errors.New("its XML is nested too deeply")
			}
		case xml.CharData:
			last.text = append(last.text, token...)
		case xml.EndElement:
			if len(open) == 1 || last.name != token.Name.Local {
				return errors.New("its XML is damaged")
			}
			if err := visit(last); err != nil {
				return err
			}
			open = open[:len(open)-1]
		}
	}
}
