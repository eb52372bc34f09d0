package importer

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

// A Sheet is a tidy table of numbers. A NaN is a missing value.
type Sheet struct {
	Header []string
	Rows   [][]float64
}

// SheetByAge starts a sheet that has some labels, and then a column for each age.
func SheetByAge(firstAge, lastAge int, labels ...string) *Sheet {
	for age := firstAge; age <= lastAge; age++ {
		labels = append(labels, "age"+strconv.Itoa(age))
	}
	return &Sheet{Header: labels}
}

func (s *Sheet) AddColumn(name string, values []float64) {
	s.Header = append(s.Header, name)
	for i, x := range values {
		if i == len(s.Rows) {
			s.Rows = append(s.Rows, nil)
		}
		s.Rows[i] = append(s.Rows[i], x)
	}
}

func (s *Sheet) CSV() []byte {
	var b bytes.Buffer
	fmt.Fprintln(&b, strings.Join(s.Header, ","))
	for _, row := range s.Rows {
		fmt.Fprintln(&b, strings.Join(list.Map(row, cell), ","))
	}
	return b.Bytes()
}

func cell(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return write.Number(x)
}

// Sheet adds a sheet as a table, and gives the table's address.
func (d *Draft) Sheet(name, description string, s *Sheet) string {
	return d.Table(name, description, name+".csv", s.CSV())
}

// Sequence lists n whole numbers from the first.
func Sequence(first, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = float64(first + i)
	}
	return xs
}

func Scaled(xs []float64, by float64) []float64 {
	return list.Map(xs, func(x float64) float64 { return x * by })
}
