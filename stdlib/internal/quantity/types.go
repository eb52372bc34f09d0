package quantity

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// UncertainType takes a number or a distribution, without ages.
func UncertainType(r Range) eval.Type[Quantity] {
	one := oneAgeType(r)
	return eval.Type[Quantity]{Name: one.Name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		return refuseGroups(one.Decode(c, v))
	}}
}

// oneAgeType takes an element of a list at age, which may be by group.
func oneAgeType(r Range) eval.Type[Quantity] {
	name := "a number" + r.Phrase + ", or a distribution"
	return eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		q, err := decodeSingle(c, v, r, name)
		if err == nil && q.Shape().Ages > 1 {
			err = fmt.Errorf("this distribution has a value for each of %d ages, but only one is wanted here. "+
				"To change a parameter by year, give it a map: { 2025 = …, 2026 = … }", q.Shape().Ages)
		}
		if err == nil && dist.HasAgeRho(q.Quantity) {
			err = errors.New("this distribution has age_rho, but the quantity here has no ages. " +
				"Remove it, or write rho to link the years")
		}
		return q, err
	}}
}

// ByYearType takes a quantity without ages, so that a list is by year.
func ByYearType(r Range) eval.Type[Quantity] { return byYearOf(UncertainType(r), r) }

// byYearOf takes what one takes, or a list or a map of that by year.
func byYearOf(one eval.Type[Quantity], r Range) eval.Type[Quantity] {
	name := "a number" + r.Phrase + ", a distribution, or a list or map of them by year"
	return eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		switch v := v.(type) {
		case eval.List:
			return decodeYearList(c, v, one)
		case eval.Map:
			return decodeYearMap(c, v, one)
		}
		return one.Decode(c, v)
	}}
}

// AtAgeType takes a quantity at age. A list is at age, unless its elements have ages themselves: then it is by year.
func AtAgeType(r Range) eval.Type[Quantity] {
	name := "a number" + r.Phrase + ", a list of them at age, or a distribution; or a list or map of these by year"
	oneYear := eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		if list, ok := v.(eval.List); ok {
			return decodeAgeList(c, list, r)
		}
		return decodeSingle(c, v, r, "a number"+r.Phrase+", a list of them at age, or a distribution")
	}}
	return eval.Type[Quantity]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		switch v := v.(type) {
		case eval.List:
			if slices.ContainsFunc(v, HasAges) {
				return decodeYearList(c, v, oneYear)
			}
		case eval.Map:
			return decodeYearMap(c, v, oneYear)
		}
		return oneYear.Decode(c, v)
	}}
}

// DecodeSingle takes a number or a distribution, not by group. Its error for any other value says what is wanted.
func DecodeSingle(c *eval.Context, v eval.Value, r Range, wanted string) (Quantity, error) {
	return refuseGroups(decodeSingle(c, v, r, wanted))
}

func decodeSingle(c *eval.Context, v eval.Value, r Range, wanted string) (Quantity, error) {
	if q, ok := In(v); ok {
		return q, r.check(q.Quantity)
	}
	x, err := r.Number().Decode(c, v)
	if _, isNumber := v.(eval.Number); err != nil && !isNumber {
		err = eval.Mismatch(wanted, v)
	}
	return Quantity{Quantity: dist.Constant(x), size: 1}, err
}

// DecodeAgeList takes a list with a number or a distribution for each age, not by group.
func DecodeAgeList(c *eval.Context, list eval.List, r Range) (Quantity, error) {
	return refuseGroups(decodeAgeList(c, list, r))
}

func decodeAgeList(c *eval.Context, list eval.List, r Range) (Quantity, error) {
	if len(list) == 0 {
		return Quantity{}, eval.Mismatch("a value for each age", list)
	}
	if err := values.RefuseTextOrder(list); err != nil {
		return Quantity{}, err
	}
	if slices.ContainsFunc(list, IsDistribution) {
		parts, err := eval.ListOf(oneAgeType(r)).Decode(c, list)
		if err != nil {
			return Quantity{}, err
		}
		q, err := dist.AtAges(Distributions(parts))
		return fromParts(q, err, parts...)
	}
	if err := refuseYearsAsAges(list); err != nil {
		return Quantity{}, err
	}
	values, err := eval.ListOf(r.Number()).Decode(c, list)
	q := Quantity{Quantity: dist.Fixed(values), size: 1}
	q.addAgeLabels(AgeLabelsOf(list))
	return q, err
}

func decodeYearList(c *eval.Context, list eval.List, oneYear eval.Type[Quantity]) (Quantity, error) {
	if err := values.RefuseTextOrder(list); err != nil {
		return Quantity{}, err
	}
	parts, err := eval.ListOf(oneYear).Decode(c, list)
	if err != nil {
		return Quantity{}, err
	}
	q, err := dist.Yearly(Distributions(parts))
	made, err := fromParts(q, err, parts...)
	made.addYearLabels(YearLabelsOf(list))
	return made, err
}

func decodeYearMap(c *eval.Context, m eval.Map, oneYear eval.Type[Quantity]) (Quantity, error) {
	var years []int
	for _, key := range m.Keys() {
		year, ok := values.WholeKey(key)
		if !ok {
			return Quantity{}, fmt.Errorf("a map here is by year, as in { 2025 = … }, but one key is %q.%s", key,
				AdviceOnBareMap(m))
		}
		years = append(years, year)
	}
	slices.Sort(years)
	parts := make([]Quantity, len(years))
	for i, year := range years {
		var err error
		if parts[i], err = oneYear.Decode(c, m[strconv.Itoa(year)]); err != nil {
			return Quantity{}, fmt.Errorf("in %d: %w", year, err)
		}
	}
	q, err := dist.ByYear(years, Distributions(parts))
	return fromParts(q, err, parts...)
}

// AdviceOnBareMap gives a sentence to add to an error if a map looks like a distribution's parameters, and otherwise
// nothing.
func AdviceOnBareMap(m eval.Map) string {
	if m["mean"] != nil || m["median"] != nil {
		return " For a distribution, name its family: lognormal({ … })."
	}
	if m["female"] != nil || m["male"] != nil {
		return " For values by sex, write by_group({ … })."
	}
	return ""
}
