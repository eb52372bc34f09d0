package table

import (
	"bytes"
	"encoding/json"
	"sync"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
)

// A File is a file that may be read many times, from any goroutine. It is parsed once for each set of options, and a
// workbook's parts are unpacked once for them all.
type File struct {
	raw     []byte
	busy    sync.Mutex
	book    *xlsx.Workbook
	results map[string]parsed // by options
}

type parsed struct {
	table   *Table // with a problem: nil, or as far as it had come
	problem *Problem
}

// NewFile does not look at the content yet.
func NewFile(raw []byte) *File { return &File{raw: raw, results: map[string]parsed{}} }

// Read tells the format by the content. It gives the same table or problem to all who have the same options, so nobody
// may change them. Only the first is told of the work.
func (f *File) Read(options Options) (*Table, *Problem) {
	key := options.Key()
	f.busy.Lock()
	defer f.busy.Unlock()
	o, known := f.results[key]
	if !known {
		if options.Unpacking == nil {
			options.Unpacking = func(int) {}
		}
		o.table, o.problem = f.parse(options)
		if o.problem == nil {
			o.problem = o.table.settle(options)
		}
		f.results[key] = o
	}
	if o.problem != nil {
		return nil, o.problem
	}
	return o.table, nil
}

// Key is the same for options that are the same.
func (o Options) Key() string {
	key, _ := json.Marshal(o) // it has only text, numbers and truth values
	return string(key)
}

func (f *File) parse(options Options) (*Table, *Problem) {
	switch {
	case bytes.HasPrefix(f.raw, []byte("\xd0\xcf\x11\xe0")):
		return nil, grid.Problemf("Unreadable workbook", 0,
			"this is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.")
	case !bytes.HasPrefix(f.raw, []byte("PK\x03\x04")):
		return readMerged(f.raw, options)
	case f.book == nil:
		f.book = xlsx.Open(f.raw, options.Unpacking)
	}
	return readWorkbook(f.book, options)
}
