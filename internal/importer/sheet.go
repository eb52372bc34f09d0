package importer

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// A sheet is a tidy table of numbers.
type sheet struct {
	header []string
	rows   [][]float64
}

// sheetByAge starts a sheet that has some labels, and then a column for each age.
func sheetByAge(firstAge, lastAge int, labels ...string) *sheet {
	for age := firstAge; age <= lastAge; age++ {
		labels = append(labels, "age"+strconv.Itoa(age))
	}
	return &sheet{header: labels}
}

func (s *sheet) addColumn(name string, values []float64) {
	s.header = append(s.header, name)
	for i, x := range values {
		if i == len(s.rows) {
			s.rows = append(s.rows, nil)
		}
		s.rows[i] = append(s.rows[i], x)
	}
}

func (s *sheet) csv() []byte {
	var b bytes.Buffer
	fmt.Fprintln(&b, strings.Join(s.header, ","))
	for _, row := range s.rows {
		fmt.Fprintln(&b, strings.Join(each(row, number), ","))
	}
	return b.Bytes()
}

func (d *draft) sheet(name, description string, s *sheet) string {
	return d.table(name, description, name+".csv", s.csv())
}

// sequence lists n whole numbers from the first.
func sequence(first, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = float64(first + i)
	}
	return xs
}

func scaled(xs []float64, by float64) []float64 {
	return each(xs, func(x float64) float64 { return x * by })
}
