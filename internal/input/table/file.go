package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"
	"sync"

	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A File may be read many times, from any goroutine. It is parsed once for each set of options, and a workbook's parts
// are unpacked once for them all.
type File struct {
	raw     []byte
	busy    sync.Mutex
	book    *xlsx.Workbook
	objects *rdata.File
	results map[string]*layout // by options
}

// NewFile does not look at the content yet.
func NewFile(raw []byte) *File { return &File{raw: raw, results: map[string]*layout{}} }

// Key is the same for options that are the same.
func (o Options) Key() string {
	key, _ := json.Marshal(o) // it has only text, numbers and truth values
	return string(key)
}

// Read tells the format by the content. All who have the same options share the result, so nobody may change it.
func (f *File) Read(options Options) (*Table, *Problem) {
	l := f.parse(options)
	if l.refusal != nil {
		return nil, l.refusal
	}
	return l.Table, nil
}

func (f *File) parse(options Options) *layout {
	f.busy.Lock()
	defer f.busy.Unlock()
	if l := f.results[options.Key()]; l != nil {
		return l
	}
	if options.Unpacking == nil {
		options.Unpacking = func(int) {}
	}
	l := newLayout(options)
	switch {
	case rdata.Detect(f.raw):
		l.refusal = l.readR(f)
	case options.Object != "":
		l.refusal = problem("Not an R file", 0, "this is not an R file, so it has no objects. Remove object.")
	case bytes.HasPrefix(f.raw, []byte("\xd0\xcf\x11\xe0")):
		l.refusal = problem("Unreadable workbook", 0,
			"this is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.")
	case bytes.HasPrefix(f.raw, []byte("PK\x03\x04")):
		if f.book == nil {
			f.book = xlsx.Open(f.raw, options.Unpacking)
		}
		l.refusal = l.readWorkbook(f.book)
	default:
		l.refusal = l.readText(f.raw)
	}
	if l.refusal == nil {
		l.refusal = l.settle()
	}
	for _, p := range append(each(l.Columns, func(c Column) *Problem { return c.Fault }), l.refusal) {
		if p != nil {
			p.Sheet = l.Sheet
		}
	}
	if l.refusal == nil {
		l = &layout{Table: l.Table} // the cells are no longer needed
	}
	f.results[options.Key()] = l
	return l
}

// Sheets lists the sheets of a workbook that has been read.
func (f *File) Sheets() []string {
	f.busy.Lock()
	defer f.busy.Unlock()
	if f.book == nil {
		return nil
	}
	return f.book.Names
}

// A Line is the start of a row of a file.
type Line struct {
	Row  int    `json:"row"`
	Text string `json:"text"`
}

// Glance gives what is known of a file that was refused, with its first rows and those around the problem.
func (f *File) Glance(options Options, p *Problem) (reading Reading, excerpt []Line) {
	l := f.parse(options)
	at := cmp.Or(p.Row, p.Line)
	for i, r := range l.records {
		if i < 4 || at-1 <= r.line && r.line <= at+1 {
			excerpt = append(excerpt, Line{r.line, text.Clip(strings.Join(r.texts(), " | "), 70)})
		}
	}
	return l.Reading, excerpt
}
