package data

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// boundType takes a number or text, and leaves it as it is.
var boundType = eval.Type[eval.Value]{Name: eval.Printed.Name,
	Decode: func(c *eval.Context, v eval.Value) (eval.Value, error) {
		_, err := eval.Printed.Decode(c, v)
		return v, err
	}}

func subset(c *eval.Context, columns eval.Map, name string, low, high eval.Value) (eval.Value, error) {
	if high == nil {
		high = low
	}
	keep := func(v eval.Value) (bool, error) {
		fromLow, lowErr := compareToBound(c, v, low)
		fromHigh, highErr := compareToBound(c, v, high)
		return fromLow >= 0 && fromHigh <= 0, cmp.Or(lowErr, highErr)
	}
	column, err := columnOf(columns, name)
	if err != nil {
		if kept, ok := subsetAcross(columns, name, keep); ok {
			return kept, nil
		}
		return nil, err
	}
	var rows []int
	for i, v := range column {
		ok, err := keep(v)
		if err != nil {
			return nil, fmt.Errorf("cannot compare %s with its bounds: %w", text.Quote(name), err)
		}
		if ok {
			rows = append(rows, i)
		}
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("no row has %s from %s to %s. The column starts with %s and ends with %s",
			text.Quote(name), eval.Format(low), eval.Format(high), eval.Format(column[0]),
			eval.Describe(column[len(column)-1]))
	}
	kept := make(eval.Map, len(columns))
	for name, values := range columns {
		kept[name] = eval.ListFrom(rows, func(i int) eval.Value { return values.(eval.List)[i] })
	}
	return kept, nil
}

// compareToBound compares as numbers if either is a number, and otherwise as text.
func compareToBound(c *eval.Context, v, bound eval.Value) (int, error) {
	_, isNumber := v.(eval.Number)
	_, numericBound := bound.(eval.Number)
	if isNumber || numericBound {
		x, err := eval.AnyNumber.Decode(c, v)
		y, boundErr := eval.AnyNumber.Decode(c, bound)
		return cmp.Compare(x, y), cmp.Or(err, boundErr)
	}
	s, err := eval.Printed.Decode(c, v)
	limit, _ := eval.Printed.Decode(c, bound)
	return strings.Compare(s, limit), err
}

// subsetAcross picks columns where the ages or years run along the header, so that a plan need not
// know which way round its table was saved.
func subsetAcross(columns eval.Map, name string, keep func(eval.Value) (bool, error)) (kept eval.Map, found bool) {
	kept = eval.Map{}
	for key, column := range columns {
		label := labelNamed(CellOf(column.(eval.List)[0]), name)
		if !label.Known {
			kept[key] = column
			continue
		}
		if ok, err := keep(eval.Num(label.Value)); ok && err == nil {
			kept[key] = column
			found = true
		}
	}
	return kept, found
}

// labelNamed gives a cell's "age" or "year". The cell may be nil.
func labelNamed(c *Cell, name string) Label {
	switch {
	case c != nil && strings.EqualFold(name, "age"):
		return c.Age
	case c != nil && strings.EqualFold(name, "year"):
		return c.Year
	}
	return Label{}
}
