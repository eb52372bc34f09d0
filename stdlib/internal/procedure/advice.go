package procedure

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// An adviser is a harvest rule, a procedure, or a procedure under its management.
type adviser struct {
	rule      *harvest.Rule
	procedure *Procedure
	name      string            // of the procedure's block
	terms     *management.Terms // nil for a procedure alone
}

// A Managing is the trait of a kind whose blocks can put a procedure under management. It gives a block's terms.
type Managing func(*eval.Body) management.Terms

const adviserName = "a harvest_rule or a procedure block, or an option or a projection that has a procedure"

func decodeAdviser(c *eval.Context, v eval.Value) (a adviser, err error) {
	block, isBlock := v.(*eval.Instance)
	if !isBlock {
		return a, notAnAdviser(v)
	}
	if termsOf := eval.TraitOf[Managing](block.Kind); termsOf != nil {
		inner, hasProcedure := block.Body.Inputs()["procedure"].(*eval.Instance)
		if !hasProcedure {
			return a, fmt.Errorf("%s has no procedure. For a harvest rule's advice, give the rule itself",
				block.Address)
		}
		a.terms = new(termsOf(block.Body))
		block = inner
	}
	if p, isProcedure := eval.Native[*Procedure](block); isProcedure {
		a.procedure = p
		a.name = page.FullName(block)
		return a, nil
	}
	if block.Kind.Name != "harvest_rule" {
		return a, notAnAdviser(v)
	}
	a.rule, err = management.PlainRuleType.Decode(c, v)
	return a, err
}

func notAnAdviser(v eval.Value) error {
	mismatch := eval.Mismatch(adviserName, v)
	switch v := v.(type) {
	case eval.Null:
		return fmt.Errorf("%w. If it comes from a search, widen \"between\", "+
			"or ask for the advice only where the search's \"found\" is true", mismatch)
	case eval.Text:
		return fmt.Errorf("%w. Refer to the block, with no quotes", mismatch)
	case eval.Map:
		for _, key := range v.Keys() {
			if member, isBlock := v[key].(*eval.Instance); isBlock {
				return fmt.Errorf("%w. Pick one, as in %s", mismatch, member.Address)
			}
		}
	}
	return mismatch
}

func adviceFunction() eval.Function {
	return eval.Func2("advice",
		"What a harvest rule allows at an SSB, or what a procedure advises on real data, as a map. "+
			"One of `f` and `catch` is the advice, and the other is null. "+
			"For a rule, `tier` is the name of the tier, `closed` says whether it is closed, and `catch_scale` "+
			"multiplies the catch at that F; it is 1 except in a rule with `scale_catch`. "+
			"For a procedure, the data are `{ year, advice?, index?, catch?, ssb? }`, all of which it sees, "+
			"and `steps` has the value of each step. An output of the whole map shows the arithmetic. "+
			"For an option or a projection, its procedure's catch is then held within the caps of its `management`, "+
			"and `before_caps` is the procedure's own figure.",
		eval.Arg("rule", eval.Type[adviser]{Name: adviserName, Decode: decodeAdviser}),
		eval.Arg("at", eval.Type[eval.Value]{Name: "an SSB, or a map of data", Decode: eval.Anything.Decode}),
		func(c *eval.Context, a adviser, at eval.Value) (eval.Value, error) {
			if a.procedure != nil {
				return a.advise(c, at)
			}
			ssb, err := eval.NonNegative.Decode(c, at)
			if err != nil {
				return nil, err
			}
			return management.AdviceAt(c, a.rule, ssb), nil
		})
}

// advise runs the procedure on real data.
func (a adviser) advise(c *eval.Context, data eval.Value) (eval.Value, error) {
	seen, err := decodeSight(c, data)
	if err != nil {
		return nil, err
	}
	work := a.procedure.newCalculation(seen)
	decision, err := work.decide(c)
	if err != nil {
		return nil, eval.Annotate(err, "This is in the advice for "+eval.Format(seen.year)+".")
	}
	warnOfYearsAssumed(c, work.yearsAssumed)
	needed := work.done.Keys()
	capped, err := a.applyCaps(c, operate(formula.Max, decision, constant(0)), seen)
	if err != nil {
		return nil, err
	}
	gives, other, reason := "catch", "f", "the procedure gives a catch, not an F"
	if work.setsF {
		gives, other, reason = "f", "catch", "the procedure gives an F, not a catch"
	}
	amount := func(t *term) eval.Value {
		if t.isConstant() && !work.setsF {
			return simulation.Biomass(c, t.constant)
		}
		return t.value()
	}
	result := eval.Map{gives: amount(capped.after), other: values.NotApplicable(reason), "steps": work.allSteps(c)}
	if a.terms != nil {
		result["before_caps"] = amount(capped.before)
	}
	if !capped.after.isConstant() { // one procedure calls another in a projection
		return result, nil
	}
	s := &sheet{procedure: a.name, gives: gives, advice: result[gives].(eval.Number), caps: capped}
	s.writeOut(c, work, needed, decision.value())
	result[other] = eval.Null{Note: sheetNote{reason, s}}
	if !inProcedure(c) {
		a.checkDates(c, seen, s.data)
	}
	return result, nil
}

// checkDates holds the data to management's lag. Without management, that may be 0, and is usually 1.
func (a adviser) checkDates(c *eval.Context, seen sight, read dataRead) {
	leastLag, usualLag := 0, 1
	if a.terms != nil {
		leastLag, usualLag = a.terms.DataLag, a.terms.DataLag
	}
	given := dataRead{}
	given.addValues([]string{"index"}, seen.index)
	given.addValues([]string{"catch"}, seen.catch)
	warnOfDates(c, given, read, int(seen.year.(eval.Number).X), leastLag, usualLag)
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
