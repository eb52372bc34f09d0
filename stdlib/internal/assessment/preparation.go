package assessment

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// PreparationFunctions turn samples into an assessment's inputs.
func PreparationFunctions() []eval.Function {
	amounts := eval.ListOf(eval.NonNegative)
	numbers := eval.ListOf(eval.AnyNumber)
	return []eval.Function{
		eval.Func3("catch_at_age",
			"Numbers at age from numbers at length and an age-length key. The key is a table with a column `length` "+
				"and one for each age, or a map by length of lists at age, in counts or proportions.",
			eval.Arg("lengths", numbers), eval.Arg("numbers", amounts), eval.Arg("key", ageLengthKeyType), catchAtAge),
		eval.Func2("sum_of_products",
			"Σ numbers × weight, to set beside the reported catch: a number for lists at age, or a map by year for "+
				"tables. Years without numbers are left out, and an age with no catch needs no weight.",
			eval.Arg("numbers", inputType), eval.Arg("weight", inputType), sumOfProducts),
		eval.Func4("maturity_ogive",
			"A logistic regression of the numbers mature among those sampled, on age or length. "+
				"It gives `a50`, `slope` and their `_se`; `maturity` at each of `at` (by default the ages sampled); "+
				"90% limits in `a50_low`, `a50_high`, `low` and `high`; and `curves`, "+
				"ogives that span its uncertainty, for `resample`.",
			eval.Arg("ages", numbers), eval.Arg("mature", amounts),
			eval.Arg("sampled", eval.OneOrMore(eval.NonNegative)), eval.OptionalArg("at", numbers, nil), maturityOgive),
	}
}

// An ageLengthKey has the fish aged at each length.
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

func sumOfProducts(c *eval.Context, numbers, weight input) (eval.Value, error) {
	f := frame{context: c, years: numbers.years, ages: numbers.ages, source: numbers.source}
	if f.years == nil && !numbers.flat || numbers.flat && !weight.flat {
		return nil, errors.New("give two lists at age, or numbers that know their years: a table or a map by year")
	} else if numbers.flat {
		return sumOfLists(c, numbers.rows[0], weight.rows[0])
	}
	if f.ages == nil {
		f.ages = append(slices.Clone(weight.ages), values.Seq(1, numbers.width())...)[:numbers.width()]
	}
	if err := f.checkAges(weight); err != nil {
		return nil, err
	}
	sums := eval.Map{}
	for i, year := range f.years {
		row := slices.Index(weight.years, year)
		if weight.flat {
			row = 0
		}
		if !slices.ContainsFunc(numbers.rows[i], func(v eval.Value) bool { return !values.IsNull(v) }) {
			continue
		} else if row < 0 {
			return nil, fmt.Errorf("%s has no weights for %d", weight.source, year)
		}
		var err error
		if sums[strconv.Itoa(year)], err = sumOfLists(c, numbers.rows[i], weight.rows[row]); err != nil {
			return nil, fmt.Errorf("in %d: %w", year, err)
		}
	}
	return sums, nil
}

func sumOfLists(c *eval.Context, numbers, weight eval.List) (eval.Value, error) {
	if len(weight) != len(numbers) {
		return nil, fmt.Errorf("there are %d numbers but %d weights", len(numbers), len(weight))
	}
	if !slices.Equal(values.KeysOf(numbers), values.KeysOf(weight)) {
		if err := cmp.Or(values.RefuseTextOrder(numbers), values.RefuseTextOrder(weight)); err != nil {
			return nil, err
		}
	}
	n, err := eval.ListOf(eval.NonNegative).Decode(c, numbers)
	w := make([]float64, len(n))
	for i := 0; err == nil && i < len(n); i++ {
		if n[i] > 0 {
			w[i], err = eval.NonNegative.Decode(c, weight[i])
		}
	}
	return values.IfKnown(eval.Num(assess.SumOfProducts(n, w)), err)
}

func maturityOgive(_ *eval.Context, ages, mature, sampled, at []float64) (eval.Value, error) {
	if len(sampled) == 1 {
		sampled = slices.Repeat(sampled, len(ages))
	}
	if len(mature) != len(ages) || len(sampled) != len(ages) {
		return nil, fmt.Errorf("there are %d ages, %d numbers mature and %d numbers sampled. "+
			"Give one of each for each age", len(ages), len(mature), len(sampled))
	}
	for i := range ages {
		if mature[i] > sampled[i] {
			return nil, fmt.Errorf("at %s, %s fish are mature of %s sampled", eval.FormatNumber(ages[i]),
				eval.FormatNumber(mature[i]), eval.FormatNumber(sampled[i]))
		}
	}
	if at == nil {
		at = slices.Compact(slices.Sorted(slices.Values(ages)))
	}
	ogive, err := assess.FitOgive(ages, mature, sampled)
	curves := ogive.Spread()
	if err = errors.Join(err, eval.CheckSize(float64(len(curves)*len(at)))); err != nil {
		return nil, err
	}
	z := portmath.NormalQuantile(0.95)
	curve := func(o assess.Ogive, z float64) eval.List {
		return eval.ListFrom(at, func(x float64) eval.Number { return eval.Num(o.Limit(x, z)) })
	}
	a50, se := ogive.Midpoint()
	return eval.Map{
		"a50": eval.Num(a50), "a50_se": eval.Num(se), "a50_low": eval.Num(math.FMA(-z, se, a50)),
		"a50_high": eval.Num(math.FMA(z, se, a50)),
		"slope":    eval.Num(ogive.Slope), "slope_se": eval.Num(ogive.SlopeSE),
		"maturity": curve(ogive, 0), "low": curve(ogive, -z), "high": curve(ogive, z),
		"curves": eval.ListFrom(curves, func(o assess.Ogive) eval.List { return curve(o, 0) }),
	}, nil
}
