package management

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// HarvestRuleType takes a harvest_rule block.
var HarvestRuleType = eval.BlockOf[*harvest.Rule]("harvest_rule")

// PlainRuleType takes a harvest_rule block that gives one answer at each SSB.
var PlainRuleType = eval.Type[*harvest.Rule]{Name: HarvestRuleType.Name, Decode: decodePlainRule}

func decodePlainRule(c *eval.Context, v eval.Value) (*harvest.Rule, error) {
	rule, err := HarvestRuleType.Decode(c, v)
	if err != nil || !rule.Varies() {
		return rule, err
	}
	if hasSPR(rule) {
		return nil, errors.New("a tier of this harvest rule gives an spr, whose F only a projection can find. " +
			"Use a rule with f, such as the f_spr of a per_recruit block")
	}
	return nil, errors.New("one answer is needed here, but this harvest rule has a reference that is a distribution, " +
		"or a buffer or a tier whose f or catch is a distribution or is given by year. " +
		"Use a rule of plain numbers, such as the medians")
}

func hasSPR(rule *harvest.Rule) bool {
	return slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.IsSPR })
}

// HarvestRuleKind declares the harvest_rule block.
func HarvestRuleKind() *eval.Kind {
	k := eval.Declare[*harvest.Rule]("harvest_rule", eval.Step,
		"The F or catch allowed at each SSB, as tiers in rising order. "+
			"The rule reads each year's SSB as it would be with no fishing in that year.")
	reference := eval.Defaulted(k, "reference", simulation.LevelType(quantity.AboveZero), eval.Num(1),
		"The SSB that each tier's `from` is a multiple of, such as the limit reference point. "+
			"With a distribution, each trajectory has its own.")
	buffer := eval.Optional(k, "buffer", quantity.ByYearType(quantity.ZeroToOne),
		"Multiplies the F or the catch that each tier allows. In a rule with `scale_catch` it multiplies the catch, "+
			"and not the F. It is read by year as a tier's `f` is.")
	tier := k.NestNamed("tier",
		"One range of SSB, from its own `from` (included) to that of the next tier. The first tier starts at 0.")
	from := eval.Required(tier, "from", eval.NonNegative, "Where the tier starts, in multiples of `reference`.")
	byYear := quantity.ByYearType(quantity.ZeroOrMore)
	f := eval.Optional(tier, "f", byYear,
		"The fishing mortality allowed. By year, it is that of the year of the decision, and a list starts in the "+
			"stock's `year`.")
	catch := eval.Optional(tier, "catch", byYear, "The catch allowed. It is read by year as `f` is.")
	spr := eval.Optional(tier, "spr", quantity.ByYearType(quantity.AboveZeroToOne),
		"The spawning potential ratio allowed. It stands for the F that gives it in the year of the decision, "+
			"also at the end of a ramp. It is read by year as `f` is.")
	ramp := eval.Defaulted(tier, "ramp", eval.Boolean, eval.Bool(false),
		"Whether the F or catch changes with SSB, in a straight line from this tier's value to the next tier's.")
	scaleCatch := eval.Defaulted(tier, "scale_catch", eval.Boolean, eval.Bool(false),
		"For a ramp from `f = 0`: whether the catch, rather than F, rises in a straight line, as in the 40-10 rule. "+
			"It rises to the catch that the next tier's F would take at the SSB where that tier starts.")
	scaleF := eval.Defaulted(tier, "scale_f", eval.Boolean, eval.Bool(false),
		"For a ramp from `f = 0`: whether the factor of `scale_catch` multiplies the next tier's F, and not its "+
			"catch. This is the 40-10 rule as Stock Synthesis applies it.")
	closed := eval.Defaulted(tier, "closed", eval.Boolean, eval.Bool(false),
		"Whether the fishery counts as closed in this tier, so that any catch is by-catch under a moratorium. "+
			"Closures and re-openings are counted by it.")
	k.Build(func(b *eval.Body) (*harvest.Rule, error) {
		bodies := tier.In(b)
		if len(bodies) == 0 {
			return nil, b.Errorf(`A harvest rule needs at least one tier, as in: tier "all" { from = 0 … }.`)
		}
		rule := &harvest.Rule{Reference: reference.Of(b).Drawn()}
		setBuffer(rule, buffer, b)
		var errs []error
		for _, t := range bodies {
			start := tierStart(from.Of(t), reference.Of(b).SSB)
			errs = append(errs, eval.ExactlyOne(t, f, catch, spr))
			if math.IsInf(start, 0) {
				errs = append(errs, from.Errorf(t, "This times the reference is beyond any number."))
			}
			if rule.Reference != nil {
				start = from.Of(t)
			}
			made := harvest.Tier{
				Name: t.Label, From: start, IsCatch: catch.Given(t), IsSPR: spr.Given(t),
				Ramp: ramp.Of(t), ScaleCatch: scaleCatch.Of(t), ScaleF: scaleF.Of(t), Closed: closed.Of(t),
			}
			setAmount(&made, f, t)
			setAmount(&made, catch, t)
			setAmount(&made, spr, t)
			rule.Tiers = append(rule.Tiers, made)
		}
		if err := errors.Join(errs...); err != nil {
			return nil, err
		}
		warnOfTiers(bodies, from, reference.Of(b).SSB)
		fields := map[string]eval.AnyField{
			"from": from, "value": f, "ramp": ramp, "scale_catch": scaleCatch, "scale_f": scaleF,
		}
		for _, fault := range rule.Faults() {
			errs = append(errs, eval.Errorf(fields[fault.Field].Range(bodies[fault.Tier]), "Invalid tier", "%s", fault))
		}
		return rule, errors.Join(errs...)
	})
	eval.SetTrait(k.Kind, harvestRuleOffer())
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// tierStart gives from × reference. The product can differ in decimals and in binary: 1.1 × 100 is 110, or
// 110.00000000000001. It takes the lower, so that an SSB on the boundary is in the tier however a plan writes it.
func tierStart(from, reference float64) float64 {
	decimal := func(x float64) *big.Rat {
		r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
		return r
	}
	product, _ := new(big.Rat).Mul(decimal(from), decimal(reference)).Float64()
	return min(product, from*reference)
}

// AdviceAt gives what a rule allows at an SSB, as the function advice does.
func AdviceAt(c *eval.Context, rule *harvest.Rule, ssb float64) eval.Map {
	advice := rule.Advise(ssb)
	tier := rule.Tiers[advice.Tier]
	parts := eval.Map{
		"tier": eval.Str(tier.Name), "closed": eval.Bool(tier.Closed), "catch_scale": eval.Num(advice.Scale),
	}
	if advice.IsCatch {
		parts["f"] = values.NotApplicable("the tier gives a catch, not an F")
		parts["catch"] = simulation.Biomass(c, advice.Value)
	} else {
		parts["f"] = eval.Num(advice.Value)
		parts["catch"] = values.NotApplicable("the tier gives an F, not a catch")
	}
	return parts
}

// highestLikelyTier is a multiple of a reference point beyond any real tier, but low for a percentage.
const highestLikelyTier = 20

// warnOfTiers warns of the first tier that seems to start at a biomass or a percentage, in a rule whose tiers are
// multiples of a reference.
func warnOfTiers(tiers []*eval.Body, from eval.Field[float64], reference float64) {
	i := slices.IndexFunc(tiers, func(t *eval.Body) bool { return from.Of(t) >= highestLikelyTier })
	if i < 0 || reference == 1 {
		return
	}
	start := from.Of(tiers[i])
	tiers[i].Context().Warn(from.Range(tiers[i]), "Tier far above the reference",
		"This tier starts at %s times the reference, an SSB of %s. If from is a biomass, remove reference; "+
			"if it is in percent, divide by 100.", words.Roughly(start), words.Roughly(start*reference))
}
