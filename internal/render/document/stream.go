package document

import (
	"io"
	"slices"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"github.com/stockplan/stockplan/internal/list"
)

// A Stream is a table too long to hold, written a row at a time. Its columns are a label, any second label, then
// whole-number keys, then values.
type Stream struct {
	Label  string   // the name of the first column
	Labels []string // what that column can hold
	// Sublabel names a second column of text, which can hold Sublabels. There is none if it is empty.
	Sublabel  string
	Sublabels []string
	Keys      []string
	Values    []string
	Rows      func(emit func(Row) error) error // calls emit for each row in order, and stops at its first error
}

// A Row is one row of a Stream. Its slices may be reused for the next.
type Row struct {
	Label    int // an index into Labels
	Sublabel int // an index into Sublabels
	Keys     []int
	Values   []float64
}

func (s Stream) textColumns() []string {
	if s.Sublabel == "" {
		return []string{s.Label}
	}
	return []string{s.Label, s.Sublabel}
}

// WriteCSV writes the stream as text. w should be buffered.
func (s Stream) WriteCSV(w io.Writer) error {
	columns := slices.Concat(s.textColumns(), s.Keys, s.Values)
	line := appendHeader(byteOrderMark(slices.Concat(columns, s.Labels, s.Sublabels)...), columns)
	if _, err := w.Write(line); err != nil {
		return err
	}
	asField := func(text string) []byte { return appendText(nil, text) }
	labels := list.Map(s.Labels, asField)
	sublabels := list.Map(s.Sublabels, asField)
	return s.Rows(func(r Row) error {
		line = append(line[:0], labels[r.Label]...)
		if s.Sublabel != "" {
			line = append(line, sublabels[r.Sublabel]...)
		}
		for _, key := range r.Keys {
			line = append(strconv.AppendInt(line, int64(key), 10), ',')
		}
		for _, v := range r.Values {
			line = appendNumber(line, v)
		}
		_, err := w.Write(endRow(line))
		return err
	})
}

// rowGroup is how many rows a Parquet writer holds before it writes them out.
const rowGroup = 1 << 18

// WriteParquet writes the stream as a Parquet file.
func (s Stream) WriteParquet(w io.Writer) error {
	writer := parquet.NewWriter(w, parquet.NewSchema("rows", s.schema()), parquet.Compression(&parquet.Snappy),
		parquet.MaxRowsPerRowGroup(rowGroup), parquet.CreatedBy("stockplan", "1", "0"))
	asValue := func(text string) parquet.Value { return parquet.ByteArrayValue([]byte(text)) }
	labels := list.Map(s.Labels, asValue)
	sublabels := list.Map(s.Sublabels, asValue)
	batch := make([]parquet.Row, 512)
	filled := 0
	flush := func() error {
		_, err := writer.WriteRows(batch[:filled])
		filled = 0
		return err
	}
	err := s.Rows(func(r Row) error {
		row := append(batch[filled][:0], labels[r.Label].Level(0, 0, 0))
		if s.Sublabel != "" {
			row = append(row, sublabels[r.Sublabel].Level(0, 0, 1))
		}
		for _, key := range r.Keys {
			row = append(row, parquet.Int32Value(int32(key)).Level(0, 0, len(row)))
		}
		for _, v := range r.Values {
			row = append(row, parquet.DoubleValue(v).Level(0, 0, len(row)))
		}
		batch[filled] = row
		filled++
		if filled == len(batch) {
			return flush()
		}
		return nil
	})
	if err == nil {
		err = flush()
	}
	if err != nil {
		return err
	}
	return writer.Close()
}

func (s Stream) schema() parquet.Node {
	group := orderedGroup{Group: parquet.Group{}, order: slices.Concat(s.textColumns(), s.Keys, s.Values)}
	for _, text := range s.textColumns() {
		group.Group[text] = parquet.Encoded(parquet.String(), &parquet.RLEDictionary)
	}
	for _, key := range s.Keys {
		group.Group[key] = parquet.Encoded(parquet.Int(32), &parquet.RLEDictionary)
	}
	for _, value := range s.Values {
		group.Group[value] = parquet.Leaf(parquet.DoubleType)
	}
	return group
}

// An orderedGroup keeps its columns in the order given, where a parquet.Group would sort them by name.
type orderedGroup struct {
	parquet.Group
	order []string
}

func (g orderedGroup) Fields() []parquet.Field {
	fields := g.Group.Fields()
	slices.SortFunc(fields, func(a, b parquet.Field) int {
		return slices.Index(g.order, a.Name()) - slices.Index(g.order, b.Name())
	})
	return fields
}
