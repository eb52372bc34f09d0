package dist

import "slices"

// Tabulate gives every value of a quantity that has one for each row of a table or for each trajectory, by age or in
// one column. It sees through arithmetic, Exp and Log, on numbers and on Draws of as many rows. The columns must not
// be changed.
func Tabulate(q Quantity) (columns [][]float64, ok bool) {
	switch q := q.(type) {
	case interface{ Columns() [][]float64 }:
		return q.Columns(), true
	case *transform:
		of, ok := Tabulate(q.of)
		for _, column := range of {
			columns = append(columns, mapped(column, q.at))
		}
		return columns, ok
	case *pair:
		return q.tabulate()
	}
	return nil, false
}

func (p *pair) tabulate() (columns [][]float64, ok bool) {
	a, aDrawn := Tabulate(p.a)
	b, bDrawn := Tabulate(p.b)
	switch {
	case aDrawn && bDrawn:
		ok = len(a[0]) == len(b[0]) && anyPart(p.a, isDraws) == anyPart(p.b, isDraws)
	case aDrawn:
		b, ok = repeatedRow(p.b, len(a[0]))
	case bDrawn:
		a, ok = repeatedRow(p.a, len(b[0]))
	}
	if !ok {
		return nil, false
	}
	for age := range max(len(a), len(b)) {
		x, y := a[min(age, len(a)-1)], b[min(age, len(b)-1)]
		column := make([]float64, len(x))
		for row := range column {
			if p.sum {
				column[row] = x[row] + y[row]
			} else {
				column[row] = x[row] * y[row]
			}
		}
		columns = append(columns, column)
	}
	return columns, true
}

// isDraws tells the rows of a table, which trajectories take in strides, from values that are by trajectory.
func isDraws(q Quantity) bool {
	_, is := q.(*draws)
	return is
}

// repeatedRow gives so many rows of a quantity, if it is the same in every year and trajectory.
func repeatedRow(q Quantity, count int) (columns [][]float64, ok bool) {
	shape := q.Shape()
	if shape.ByYear || shape.ByTrajectory || hasGroups(q) {
		return nil, false
	}
	for age := range max(shape.Ages, 1) {
		columns = append(columns, slices.Repeat([]float64{q.Mean(Site{}, 0, age)}, count))
	}
	return columns, true
}

func mapped(values []float64, f func(float64) float64) []float64 {
	results := make([]float64, len(values))
	for i, x := range values {
		results[i] = f(x)
	}
	return results
}
