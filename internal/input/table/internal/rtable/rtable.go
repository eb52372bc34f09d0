// Package rtable lays out a data frame, a matrix or an array of R's as columns, much as write.csv would.
package rtable

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/rdata"
)

// A Column has a text for each row, which is empty for NA. A column of numbers has those too.
type Column struct {
	Header  string
	Texts   []string
	Numbers []float64
}

// IsTable reports whether a value is a data frame, or a matrix or another array.
func IsTable(v rdata.Value) bool { return v.Is("data.frame") || isVector(v) && v.Dim() != nil }

func isVector(v rdata.Value) bool { return rdata.Logical <= v.Kind() && v.Kind() <= rdata.Character }

// Columns gives a value's columns, which are of equal length. Row names come first.
func Columns(v rdata.Value) ([]Column, error) {
	switch {
	case v.Is("data.frame"):
		return frameColumns(v)
	case isVector(v):
		return arrayColumns(v)
	}
	var parts []rdata.Value
	for _, name := range v.AttrNames() {
		parts = append(parts, v.Attr(name))
	}
	if v.Kind() == rdata.List {
		parts = v.Items()
	}
	parts = slices.DeleteFunc(parts, func(part rdata.Value) bool { return !IsTable(part) && part.Kind() != rdata.List })
	if len(parts) == 0 {
		return nil, v.Errorf("is %s, not a data frame or a matrix", v.Describe())
	}
	return nil, &rdata.ChoiceError{Choices: parts}
}

func tooLarge(v rdata.Value) error {
	return v.Errorf("has more than the limit of %d cells. In R, save only the part that is needed", limit.TableCells)
}

func frameColumns(frame rdata.Value) (columns []Column, err error) {
	rows := frame.At(0).Len()
	if rows*frame.Len() > limit.TableCells {
		return nil, tooLarge(frame)
	}
	if names := frame.RowNames(); len(names) == rows && rows > 0 {
		columns = append(columns, Column{Texts: names})
	}
	for i, name := range frame.Names() {
		v := frame.At(i)
		if !isVector(v) || v.Len() != rows {
			return nil, v.Errorf("is %s, but a column must have one value in each row", v.Describe())
		}
		column, err := columnOf(name, v)
		if err != nil {
			return nil, err
		}
		columns = append(columns, column)
	}
	return columns, nil
}

// columnOf gives all the elements of a vector. Dates become text, as they do in a workbook.
func columnOf(header string, v rdata.Value) (Column, error) {
	if v.Is("integer64") {
		return Column{}, v.Errorf("is of class integer64, which is not read. In R, convert it with as.numeric")
	}
	texts, err := v.Strings()
	if err != nil || !v.IsNumeric() || v.Kind() == rdata.Logical {
		return Column{Header: header, Texts: texts}, err
	}
	numbers, err := v.Numbers()
	seconds, layout := 1.0, time.DateTime
	switch {
	case v.Is("Date"):
		seconds, layout = 24*60*60, time.DateOnly
	case !v.Is("POSIXct"):
		return Column{header, texts, numbers}, err
	}
	for i, x := range numbers {
		if math.Abs(x*seconds) < 1e12 {
			texts[i] = time.Unix(int64(x*seconds), 0).UTC().Format(layout)
		}
	}
	return Column{Header: header, Texts: texts}, err
}

// An axis is one dimension of an array.
type axis struct {
	name   string
	labels []string // nil if it has none
	extent int
}

// axesOf leaves out the dimensions that an FLQuant does not use.
func axesOf(v rdata.Value) (axes []axis) {
	if v.Dim() == nil {
		return []axis{{labels: v.Names(), extent: v.Len()}}
	}
	names := v.Attr("dimnames").Names()
	for i, extent := range v.Dim() {
		a := axis{labels: v.DimNames(i), extent: extent}
		if i < len(names) {
			a.name = names[i]
		}
		if extent != 1 || i < 2 && !slices.Equal(a.labels, []string{"all"}) {
			axes = append(axes, a)
		}
	}
	return axes
}

// arrayColumns keeps the shape of a matrix. Any other array has a row for each value.
func arrayColumns(v rdata.Value) (columns []Column, err error) {
	axes := axesOf(v)
	if v.Len() > limit.TableCells || len(axes) > 2 && v.Len()*(len(axes)+1) > limit.TableCells {
		return nil, tooLarge(v)
	}
	values, err := columnOf("value", v)
	if err != nil || v.Len() == 0 {
		return nil, err
	}
	if len(axes) == 2 {
		return matrixColumns(values, axes[0], axes[1]), nil
	}
	stride := 1
	for i, a := range axes {
		column := Column{Header: a.name}
		if len(axes) > 1 {
			column.Header = cmp.Or(a.name, "dim"+strconv.Itoa(i+1))
		}
		for row := range v.Len() {
			column.Texts = append(column.Texts, a.label(row/stride%a.extent, ""))
		}
		if len(axes) > 1 || a.labels != nil {
			columns = append(columns, column)
		}
		stride *= a.extent
	}
	return append(columns, values), nil
}

// label is the position, counted from 1 and after a prefix, where the axis has no labels.
func (a axis) label(i int, prefix string) string {
	if a.labels == nil {
		return prefix + strconv.Itoa(i+1)
	}
	return a.labels[i]
}

func matrixColumns(values Column, down, across axis) (columns []Column) {
	if down.labels != nil {
		columns = append(columns, Column{Header: down.name, Texts: down.labels})
	}
	for j := range across.extent {
		first, end := j*down.extent, (j+1)*down.extent
		column := Column{Header: across.label(j, "v"), Texts: values.Texts[first:end]}
		if values.Numbers != nil {
			column.Numbers = values.Numbers[first:end]
		}
		columns = append(columns, column)
	}
	return columns
}
