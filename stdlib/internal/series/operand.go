package series

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// An operand is a series, or a value that is combined with one.
type operand struct {
	*formula.Formula
	unit        string
	isSeries    bool
	isCondition bool   // it can only be 0 or 1
	doubt       string // the caveat of a number or a year that it was made from
}

func (o operand) value() eval.Value { return eval.Opaque{Payload: o.series()} }

func (o operand) series() Series {
	unit := o.unit
	if o.isCondition {
		unit = eval.Probability
	}
	return Series{Years: o.Years, Unit: unit, Source: derived{o.Formula, o.doubt}}
}

var (
	// operandType takes whatever can be combined with a series.
	operandType = eval.Type[operand]{Name: operandName, Decode: decodeOperand}
	// conditionType takes a series that is 0 or 1.
	conditionType = eval.Type[operand]{Name: conditionName, Decode: decodeCondition}
	// yearlyType takes a series that has years.
	yearlyType = eval.Type[operand]{Name: Type.Name, Decode: decodeYearly}
)

const (
	operandName   = "a series, a number, a distribution, or a map of numbers by year"
	conditionName = "a comparison of series, such as projection.x.ssb > 1000"
)

func decodeOperand(c *eval.Context, v eval.Value) (operand, error) {
	if s, ok := In(v); ok {
		return s.operand(v)
	}
	if q, ok := quantity.In(v); ok {
		return drawnOperand(q, v)
	}
	if byYear, ok := v.(eval.Map); ok && len(byYear) > 0 {
		return yearlyOperand(c, byYear)
	}
	x, err := eval.AnyNumber.Decode(c, v)
	if err != nil {
		return operand{}, eval.Mismatch(operandName, v)
	}
	return operand{Formula: formula.Constant(x), isCondition: x == 0 || x == 1, doubt: eval.MeasureOf(v).Inherited}, nil
}

// operand gives the series as an operand. v is the value that holds it.
func (s Series) operand(v eval.Value) (operand, error) {
	f, err := s.formula(identityOf(v))
	o := operand{Formula: f, isSeries: true, isCondition: s.Unit == eval.Probability, doubt: s.doubt()}
	if !o.isCondition {
		o.unit = s.Unit
	}
	return o, err
}

// formula gives the series as a formula. The key identifies its values, and is used if its source cannot do that.
func (s Series) formula(key string) (*formula.Formula, error) {
	switch source := s.Source.(type) {
	case derived:
		return source.formula, nil
	case Simulated:
		return formula.Read(source, s.Years), nil
	case Assessed:
		return formula.Read(&assessedInput{source, s.Years[0], key}, s.Years), nil
	case oneYear:
		whole, err := source.whole.formula(key)
		if err != nil {
			return nil, err
		}
		return whole.InYear(source.year), nil
	}
	return nil, errors.New("this series has no trajectories to pair. Take a statistic of it, such as median()")
}

func identityOf(v eval.Value) string {
	identity := eval.Fingerprint(v)
	return string(identity[:])
}

func drawnOperand(q quantity.Quantity, v eval.Value) (operand, error) {
	if q.IsByGroup() {
		return operand{}, quantity.ErrByGroup
	}
	if ages := q.Shape().Ages; ages > 1 {
		return operand{}, fmt.Errorf("this distribution has a value for each of %d ages, and a series has no ages. "+
			"Give the distribution of one age", ages)
	}
	if q.Shape().ByYear {
		return operand{}, errors.New("this distribution changes from year to year, but one that goes with a series " +
			`must be drawn once a trajectory. Give it per = "trajectory"`)
	}
	return operand{Formula: formula.Drawn(q.Quantity, identityOf(v))}, nil
}

// yearlyOperand takes a map by year, such as a median or a limit that changes.
func yearlyOperand(c *eval.Context, byYear eval.Map) (operand, error) {
	var years []int
	for _, key := range byYear.Keys() {
		year, isYear := values.WholeKey(key)
		if !isYear {
			return operand{}, fmt.Errorf("a map that goes with a series is by year, but one key is %q.%s", key,
				quantity.AdviceOnBareMap(byYear))
		}
		years = append(years, year)
	}
	slices.Sort(years)
	parts := make([]*formula.Formula, len(years))
	doubt := ""
	for i, year := range years {
		member := byYear[strconv.Itoa(year)]
		part, err := decodeOperand(c, member)
		if err == nil && part.Years != nil {
			err = errors.New("a map that goes with a series needs one value for each year, but this has years of " +
				"its own. If the map is by age, pick an age first, as in numbers[3]")
		}
		if err != nil {
			return operand{}, fmt.Errorf("at %d: %w", year, err)
		}
		parts[i] = part.Formula
		doubt = cmp.Or(doubt, part.doubt)
	}
	return operand{Formula: formula.ByYear(years, parts), doubt: doubt}, nil
}

// decodeBranch takes an operand, or true or false as 1 or 0.
func decodeBranch(c *eval.Context, v eval.Value) (operand, error) {
	if holds, isBool := v.(eval.Bool); isBool {
		v = eval.Num(vec.OneIf(bool(holds)))
	}
	return decodeOperand(c, v)
}

func decodeCondition(_ *eval.Context, v eval.Value) (operand, error) {
	s, isSeries := In(v)
	if _, isBool := v.(eval.Bool); isBool {
		return operand{}, fmt.Errorf("%w. Note that == and != compare whole series, not their values: "+
			"for x == 2, write x >= 2 && x <= 2. And && or || gives a series for certain only if a series comes first",
			eval.Mismatch(conditionName, v))
	}
	if !isSeries {
		return operand{}, eval.Mismatch(conditionName, v)
	}
	if s.Unit != eval.Probability {
		return operand{}, fmt.Errorf("this series can be other than 0 or 1, so it is not a condition. "+
			"Compare it with something, as in %s > 0", spell(v))
	}
	return s.operand(v)
}

func decodeYearly(c *eval.Context, v eval.Value) (operand, error) {
	s, err := Type.Decode(c, v)
	if err != nil {
		return operand{}, err
	}
	if s.Years == nil {
		return operand{}, errors.New("this series is of one year. Give the whole series, with no [year]")
	}
	return s.operand(v)
}
