package procedure

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// An adviser is a harvest rule or a procedure.
type adviser struct {
	rule      *harvest.Rule
	procedure *Procedure
	name      string // of the procedure's block
}

func decodeAdviser(c *eval.Context, v eval.Value) (a adviser, err error) {
	if a.procedure, err = Type.Decode(c, v); err != nil {
		a.rule, err = management.PlainRuleType.Decode(c, v)
	} else {
		a.name = page.FullName(v.(*eval.Instance))
	}
	return a, err
}

func adviceFunction() eval.Function {
	return eval.Func2("advice",
		"What a harvest rule allows at an SSB, or what a procedure advises on real data, as a map. "+
			"One of `f` and `catch` is the advice, and the other is null. "+
			"For a rule, `tier` is the name of the tier, `closed` says whether it is closed, and `catch_scale` "+
			"multiplies the catch at that F; it is 1 except in a rule with `scale_catch`. "+
			"For a procedure, the data are `{ year, advice?, index?, catch?, ssb? }`, all of which it sees, "+
			"and `steps` has the value of each step. An output of the whole map shows the arithmetic.",
		eval.Arg("rule", eval.Type[adviser]{Name: "a harvest_rule or a procedure block", Decode: decodeAdviser}),
		eval.Arg("at", eval.Type[eval.Value]{Name: "an SSB, or a map of data", Decode: eval.Anything.Decode}),
		func(c *eval.Context, a adviser, at eval.Value) (eval.Value, error) {
			if a.procedure != nil {
				return a.procedure.advise(c, a.name, at)
			}
			ssb, err := eval.NonNegative.Decode(c, at)
			if err != nil {
				return nil, err
			}
			return management.AdviceAt(c, a.rule, ssb), nil
		})
}

// advise runs the procedure on real data.
func (p *Procedure) advise(c *eval.Context, name string, data eval.Value) (eval.Value, error) {
	seen, err := decodeSight(c, data)
	if err != nil {
		return nil, err
	}
	work := p.newCalculation(seen)
	decision, err := work.decide(c)
	if err != nil {
		return nil, eval.Annotate(err, "This is in the advice for "+eval.Format(seen.year)+".")
	}
	warnOfYearsAssumed(c, work.yearsAssumed)
	needed := work.done.Keys()
	steps := eval.Map{}
	for _, name := range p.stepNames() {
		steps[name] = work.step(c, name)
		if !eval.Known(steps[name]) {
			steps[name] = values.NotApplicable("it is not needed for these data, and cannot be computed")
		}
	}
	gives, other, reason := "catch", "f", "the procedure gives a catch, not an F"
	if p.setsF {
		gives, other, reason = "f", "catch", "the procedure gives an F, not a catch"
	}
	advised := operate(formula.Max, decision, constant(0))
	result := eval.Map{gives: advised.value(), other: values.NotApplicable(reason), "steps": steps}
	if advised.isConstant() { // it is not, where one procedure calls another in a projection
		if !p.setsF {
			result[gives] = simulation.Biomass(c, advised.constant)
		}
		s := &sheet{procedure: name, gives: gives, advice: result[gives].(eval.Number)}
		s.writeOut(c, work, needed, decision.value())
		result[other] = eval.Null{Note: sheetNote{reason, s}}
	}
	return result, nil
}

// decodeSight reads real data as a projection would show them to a procedure.
func decodeSight(c *eval.Context, v eval.Value) (seen sight, err error) {
	data, isMap := v.(eval.Map)
	if !isMap || data["year"] == nil {
		return seen, eval.Mismatch("the procedure's data, as in { year = 2026, advice = 1000, index = { … } }", v)
	}
	year, err := attr.Year.Decode(c, data["year"])
	if err != nil {
		return seen, fmt.Errorf("in year: %w", err)
	}
	number := func(v eval.Value) (eval.Value, error) {
		x, err := numberType.Decode(c, v)
		if err != nil {
			return nil, err
		}
		return x.value(), nil
	}
	parts := []struct {
		name   string
		into   *eval.Value
		decode func(eval.Value) (eval.Value, error)
	}{
		{"year", &seen.year, number},
		{"advice", &seen.advice, number},
		{"ssb", &seen.ssb, number},
		{"catch", &seen.catch, func(v eval.Value) (eval.Value, error) { return observations(c, v, year) }},
		{"index", &seen.index, func(v eval.Value) (eval.Value, error) { return indices(c, v, year) }},
	}
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
		*part.into = notSeen("the data given to advice() have no " + part.name)
		if given := data[part.name]; given != nil && !values.IsNull(given) {
			if *part.into, err = part.decode(given); err != nil {
				return seen, fmt.Errorf("in %s: %w", part.name, err)
			}
		}
	}
	for _, key := range data.Keys() {
		if !slices.Contains(names, key) {
			return seen, fmt.Errorf("a procedure's data have no %q. %s", key, dsl.Suggest(key, names))
		}
	}
	return seen, nil
}

// observations gives a list by year. One that does not know its years ends in the year before that of the advice.
func observations(c *eval.Context, v eval.Value, adviceYear int) (eval.Value, error) {
	y, err := yearlyType.Decode(c, v)
	if err != nil {
		return nil, err
	}
	terms, err := y.terms(c)
	if err != nil {
		return nil, err
	}
	if list, isList := v.(eval.List); isList && y.counted {
		y.counted = false
		for i := range y.years {
			y.years[i] += adviceYear - len(list)
		}
	}
	return y.with(terms), nil
}

// indices gives a map by survey of its observations, or of a map of them by age.
func indices(c *eval.Context, v eval.Value, adviceYear int) (eval.Value, error) {
	given, isMap := v.(eval.Map)
	if !isMap {
		return nil, eval.Mismatch("a map by survey, as in { trawl = table.x.index }", v)
	}
	all := eval.Map{}
	for _, name := range given.Keys() {
		columns, err := survey.ColumnsByAge(c, given[name])
		if err == nil && columns == nil {
			all[name], err = observations(c, given[name], adviceYear)
		} else if err == nil {
			all[name], err = observationsByAge(c, columns, adviceYear)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return all, nil
}

func observationsByAge(c *eval.Context, columns []survey.Column, adviceYear int) (byAge eval.Map, err error) {
	byAge = eval.Map{}
	for _, column := range columns {
		if byAge[strconv.Itoa(column.Age)], err = observations(c, column.ByYear, adviceYear); err != nil {
			return nil, fmt.Errorf("at age %d: %w", column.Age, err)
		}
	}
	return byAge, nil
}

// readRule is advice(rule, x) where x is a term. Its f has no value in the trajectories whose tier gives a catch, and
// its catch none in the others.
func readRule(c *eval.Context, block, at eval.Value) (eval.Value, error) {
	rule, err := management.PlainRuleType.Decode(c, block)
	if err != nil {
		return nil, err
	}
	x, err := numberType.Decode(c, at)
	if err != nil {
		return nil, err
	}
	read := func(part func(harvest.Advice) float64) *term {
		return each(func(ssb float64) float64 {
			if ssb < 0 {
				return math.NaN()
			}
			return part(rule.Advise(ssb))
		}, x)
	}
	amount := func(isCatch bool, otherwise string) eval.Value {
		if !slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.IsCatch == isCatch }) {
			return notSeen(otherwise)
		}
		return read(func(a harvest.Advice) float64 {
			if a.IsCatch != isCatch {
				return math.NaN()
			}
			return a.Value
		}).value()
	}
	tier := read(func(a harvest.Advice) float64 { return float64(a.Tier) })
	for _, t := range rule.Tiers {
		tier.tiers = append(tier.tiers, t.Name)
	}
	closed := read(func(a harvest.Advice) float64 { return float64(vec.OneIf(rule.Tiers[a.Tier].Closed)) })
	return eval.Map{
		"f":           amount(false, "the rule's tiers give catches, not Fs"),
		"catch":       amount(true, "the rule's tiers give Fs, not catches"),
		"catch_scale": read(func(a harvest.Advice) float64 { return a.Scale }).value(),
		"closed":      asCondition(closed).value(),
		"tier":        tier.value(),
	}, nil
}
