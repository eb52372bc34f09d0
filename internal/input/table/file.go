package table

import (
	"bytes"
	"encoding/json"
	"sync"

	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
)

// A File may be read many times, from any goroutine. It is parsed once for each set of options, and a workbook's parts
// are unpacked once for them all.
type File struct {
	raw     []byte
	busy    sync.Mutex
	book    *xlsx.Workbook
	objects *rdata.File
	tables  map[string]*Table // by options
}

// NewFile does not look at the content yet.
func NewFile(raw []byte) *File { return &File{raw: raw, tables: map[string]*Table{}} }

// Key is the same for options that are the same.
func (o Options) Key() string {
	key, _ := json.Marshal(o) // it has only text, numbers and truth values
	return string(key)
}

// Read gives a table that all who have the same options share, so nobody may change it. If the file is refused, only
// the table's Sheet and Reading are of use.
func (f *File) Read(options Options) (*Table, *Problem) {
	f.busy.Lock()
	defer f.busy.Unlock()
	key := options.Key()
	if options.Unpacking == nil {
		options.Unpacking = func(int) {}
	}
	if f.tables[key] == nil {
		l := newLayout(options)
		l.settle(f.parse(l))
		f.tables[key] = l.Table
	}
	return f.tables[key], f.tables[key].refusal
}

// parse tells the format by the content.
func (f *File) parse(l *layout) *Problem {
	switch {
	case l.options.Survey != "" && l.lowestoftKind(f.raw) != lowestoft.SurveyFile:
		return problem("Not a file of surveys", 0, "this is not a Lowestoft file of surveys. Remove survey.")
	case rdata.Detect(f.raw):
		return l.readR(f)
	case l.options.Object != "":
		return problem("Not an R file", 0, "this is not an R file, so it has no objects. Remove object.")
	case bytes.HasPrefix(f.raw, []byte("\xd0\xcf\x11\xe0")):
		return problem("Unreadable workbook", 0,
			"this is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.")
	case !bytes.HasPrefix(f.raw, []byte("PK\x03\x04")):
		return l.readText(f.raw)
	case f.book == nil:
		f.book = xlsx.Open(f.raw)
	}
	defer func() { l.options.Unpacking(f.book.TakeWork()) }()
	return l.readWorkbook(f.book)
}
