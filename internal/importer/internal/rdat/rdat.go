// Package rdat reads a model's results from one of R's files, such as the .rdat that an ADMB model writes.
package rdat

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A List reads the parts of a model's results. After a mistake it gives empty values, and keeps the first error.
type List struct {
	rdata.Value
	File rdata.File
	path string
	err  error
}

// Choose reads the object that the user named, or else the one that suits. If none does, a lone object is given.
func Choose(source importer.Source, suits func(rdata.Value) bool) (*List, error) {
	path := text.Printable(source.Path)
	file, err := rdata.Read(source.FS, source.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s", path)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	value, err := file.Object(source.Object, suits)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &List{Value: value, File: file, path: path}, nil
}

// Open reads the results of a program, which are known by a part that only it writes.
func Open(source importer.Source, program, mark string) (*List, error) {
	suits := func(v rdata.Value) bool { return v.Get(mark).Exists() }
	list, err := Choose(source, suits)
	if err == nil && !suits(list.Value) {
		return nil, fmt.Errorf("%s does not hold the results of %s, since it has no %s. "+
			"Give the .rdat file that %[2]s wrote", list.path, program, mark)
	}
	return list, err
}

// Err is the first mistake that was found.
func (l *List) Err() error { return l.err }

// Fail records a mistake, unless it is nil or there was an earlier one.
func (l *List) Fail(err error) {
	if err != nil && l.err == nil {
		l.err = fmt.Errorf("%s: %w", l.path, err)
	}
}

// Int reads a whole number, and refuses one outside a range.
func (l *List) Int(v rdata.Value, least, most int) int {
	n, err := v.Int()
	if err == nil && (n < least || n > most) {
		err = v.Errorf("is %d, but must be from %d to %d", n, least, most)
	}
	l.Fail(err)
	return min(max(n, least), most)
}

// Number reads a finite number.
func (l *List) Number(v rdata.Value) float64 {
	x, err := v.Number()
	l.Fail(err)
	return x
}

// Optional reads a number, and gives NaN if there is none.
func Optional(v rdata.Value) float64 {
	x, err := v.Number()
	if err != nil {
		return math.NaN()
	}
	return x
}

// Text reads a text, and gives nothing if there is none.
func Text(v rdata.Value) string {
	s, _ := v.Text() // labels are never needed
	return s
}

// Vector reads n numbers, with NaN for those that are missing.
func (l *List) Vector(v rdata.Value, n int) []float64 {
	xs, err := v.Numbers()
	if err == nil && len(xs) != n {
		err = v.Errorf("has %d values, but should have %d", len(xs), n)
	}
	if err != nil {
		l.Fail(err)
		return make([]float64, n)
	}
	return xs
}

// Matrix reads a matrix of a known size, as rows.
func (l *List) Matrix(v rdata.Value, rows, columns int) [][]float64 {
	_, err := v.Shaped(rows, columns)
	if err == nil {
		var matrix [][]float64
		if matrix, err = v.Matrix(); err == nil {
			return matrix
		}
	}
	l.Fail(err)
	return slices.Repeat([][]float64{make([]float64, columns)}, rows)
}
