package rdata

import (
	"fmt"
	"math"
	"strconv"
)

// Dim gives the dimensions of a matrix or an array. It is nil for any other value, and if they do not fit its length.
func (v Value) Dim() (dim []int) {
	size := 1.0
	for _, extent := range v.content().attr("dim").numbers {
		if extent < 0 || extent > maxLength || extent != math.Trunc(extent) {
			return nil
		}
		size *= extent
		dim = append(dim, int(extent))
	}
	if size != float64(v.Len()) {
		return nil
	}
	return dim
}

// DimNames gives the labels along one dimension, counted from 0, or nil if it has none.
func (v Value) DimNames(dimension int) []string {
	dim := v.Dim()
	all := v.content().attr("dimnames").items
	if dimension >= min(len(dim), len(all)) || all[dimension].length() != dim[dimension] {
		return nil
	}
	return labels(all[dimension])
}

// RowNames gives the row names of a matrix or a data frame. They are nil where R only counts the rows.
func (v Value) RowNames() []string {
	if !v.Is("data.frame") {
		return v.DimNames(0)
	}
	names := v.content().attr("row.names")
	if len(names.numbers) == 2 && math.IsNaN(names.numbers[0]) { // R's short form of 1, 2, … n
		return nil
	}
	return labels(names)
}

// An Array holds numbers along any number of dimensions.
type Array struct {
	Dim    []int
	Labels [][]string // for each dimension; nil where it has none
	Values []float64  // the first index runs fastest, as in R; NA is NaN
}

// Array gives a numeric array of any shape. A plain vector has one dimension, labelled by its names.
func (v Value) Array() (Array, error) {
	values, err := v.Numbers()
	if err != nil {
		return Array{}, err
	}
	array := Array{Dim: v.Dim(), Values: values}
	if array.Dim == nil && v.Attr("dim").Exists() {
		return Array{}, v.Errorf("has %d values, which does not fit its dimensions", len(values))
	}
	if array.Dim == nil {
		return Array{Dim: []int{len(values)}, Labels: [][]string{v.Names()}, Values: values}, nil
	}
	for dimension := range array.Dim {
		array.Labels = append(array.Labels, v.DimNames(dimension))
	}
	return array, nil
}

// Shaped is Array, but refuses other dimensions than these. An extent of -1 allows any.
func (v Value) Shaped(dim ...int) (Array, error) {
	array, err := v.Array()
	if err != nil {
		return Array{}, err
	}
	fits := len(array.Dim) == len(dim)
	for i := 0; fits && i < len(dim); i++ {
		fits = dim[i] < 0 || dim[i] == array.Dim[i]
	}
	if !fits {
		return Array{}, v.Errorf("has dimensions %s, but should have %s", shapeText(array.Dim), shapeText(dim))
	}
	return array, nil
}

func shapeText(dim []int) (shape string) {
	for i, extent := range dim {
		if i > 0 {
			shape += " × "
		}
		if extent < 0 {
			shape += "any"
		} else {
			shape += strconv.Itoa(extent)
		}
	}
	return shape
}

// Matrix gives a numeric matrix as a list of rows.
func (v Value) Matrix() ([][]float64, error) {
	array, err := v.Shaped(-1, -1)
	if err != nil || len(array.Values) == 0 {
		return nil, err
	}
	rows := make([][]float64, array.Dim[0])
	for i := range rows {
		rows[i] = array.Along(1, i, 0)
	}
	return rows, nil
}

// At gives one element. It takes an index for each dimension, counted from 0, and panics if one is out of range.
func (a Array) At(index ...int) float64 { return a.Values[a.offset(index)] }

// Along gives the elements along one dimension, starting at the given index: a.Along(1, i, 0) is row i of a matrix.
func (a Array) Along(dimension int, index ...int) []float64 {
	stride := 1
	for _, extent := range a.Dim[:dimension] {
		stride *= extent
	}
	first := a.offset(index)
	values := make([]float64, a.Dim[dimension]-index[dimension])
	for i := range values {
		values[i] = a.Values[first+i*stride]
	}
	return values
}

func (a Array) offset(index []int) (offset int) {
	for i := len(a.Dim) - 1; i >= 0; i-- {
		if len(index) != len(a.Dim) || index[i] < 0 || index[i] >= a.Dim[i] {
			panic(fmt.Sprintf("rdata: index %v is outside an array of %v", index, a.Dim))
		}
		offset = offset*a.Dim[i] + index[i]
	}
	return offset
}
