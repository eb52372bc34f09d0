package samples

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// An ageLengthKey has a row for each length, with the count or share of the sampled fish at each age.
type ageLengthKey struct {
	lengths []float64
	quantity.DrawnRows
}

var ageLengthKeyType = eval.Type[ageLengthKey]{Name: "a table by length and age, or a map by length",
	Decode: decodeAgeLengthKey}

func decodeAgeLengthKey(c *eval.Context, v eval.Value) (key ageLengthKey, err error) {
	columns, err := eval.AnyMap.Decode(c, v)
	if err != nil {
		return key, err
	}
	lengths, isTable := columns.Lookup("length")
	if isTable {
		columns = maps.Clone(columns)
		delete(columns, "length")
		v = columns
	} else {
		lengths = eval.ListFrom(columns.Keys(), eval.Str)
		v = values.InKeyOrder(columns)
	}
	if key.lengths, err = eval.ListOf(eval.AnyNumber).Decode(c, lengths); err != nil {
		return key, fmt.Errorf("a key needs a column \"length\", or lengths for its keys: %w", err)
	}
	if key.DrawnRows, err = quantity.DecodeRows(c, v, false); err != nil {
		return key, err
	}
	for i, row := range key.Values {
		length := eval.FormatNumber(key.lengths[min(i, len(key.lengths)-1)])
		switch {
		case len(key.Values) != len(key.lengths) || len(row) != len(key.Values[0]) || len(row) == 0:
			return key, errors.New("a key needs one value for each age at each length")
		case slices.Min(row) < 0:
			return key, fmt.Errorf("the key has a value below 0 at length %s", length)
		case slices.Index(key.lengths, key.lengths[i]) < i:
			return key, fmt.Errorf("the key has length %s twice. Add the two rows together", length)
		}
	}
	return key, nil
}

func catchAtAge(_ *eval.Context, lengths, numbers []float64, key ageLengthKey) (eval.Value, error) {
	if len(lengths) != len(numbers) {
		return nil, fmt.Errorf("there are %d lengths but %d numbers", len(lengths), len(numbers))
	}
	atAge := make([]float64, len(key.Values[0]))
	for i, length := range lengths {
		var aged []float64
		if row := slices.Index(key.lengths, length); row >= 0 {
			aged = key.Values[row]
		}
		if !assess.AddAged(atAge, numbers[i], aged) {
			return nil, fmt.Errorf("%s fish were caught at length %s, but the key has none aged at that length. "+
				"Pool lengths, or fill that row of the key",
				eval.FormatNumber(numbers[i]), eval.FormatNumber(length))
		}
	}
	list := eval.Nums(atAge)
	for _, labels := range key.Labelled.AgeLabels {
		for i, age := range labels.Ages {
			list[i] = eval.Number{
				X: atAge[i], Note: &data.Cell{File: labels.File, Header: strconv.Itoa(age), Position: i,
					Age: data.Label{Value: age, Known: true}},
			}
		}
	}
	return list, nil
}
