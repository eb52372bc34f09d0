package assessment

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A methodBlock declares one method inside an assessment block.
type methodBlock struct {
	shape *eval.Shape
	build func(*eval.Body, *assessment) (assess.Method, error)
	// oldest, if not nil, gives the last age that the method follows beyond the catches, or 0.
	oldest func(*eval.Body) int
}

func declareEquation(in eval.Holder) func(*eval.Body) assess.CatchEquation {
	equation := eval.Defaulted(in, "catch_equation", eval.Choice("pope", "baranov"), eval.Str("pope"),
		"Pope's takes the whole catch at mid-year; Baranov's spreads it over the year.")
	return func(b *eval.Body) assess.CatchEquation {
		return map[string]assess.CatchEquation{"pope": assess.Pope, "baranov": assess.Baranov}[equation.Of(b)]
	}
}

// declareXSA declares XSA's settings, which the survey-based method has too.
func declareXSA(in eval.Holder) func(*eval.Body, *assessment) (assess.XSA, error) {
	span := eval.WholeBetween(1, 1000)
	standardError := attr.NumberBetween(0.001, 100)
	plateau := eval.Optional(in, "plateau_age", eval.WholeBetween(0, attr.MaxAge),
		"Older ages share this one's catchability. By default, the last true age but one.")
	shrink := eval.Defaulted(in, "shrink", eval.Boolean, eval.Bool(true),
		"Shrinks each cohort's last F toward a mean F.")
	shrinkSE := eval.Defaulted(in, "shrink_se", standardError, eval.Num(0.5),
		"The standard error of that mean, on the log scale. The smaller, the stronger the pull.")
	shrinkYears := eval.Defaulted(in, "shrink_years", span, eval.Num(5),
		"In the last year, the mean is over this many years before.")
	shrinkAges := eval.Defaulted(in, "shrink_ages", span, eval.Num(2),
		"At the last true age, it is over this many ages below.")
	shrinkRecruits := eval.Defaulted(in, "shrink_recruits", eval.Boolean, eval.Bool(true),
		"Also shrinks survivors at a survey's `power_ages` toward their past mean.")
	minSE := eval.Defaulted(in, "min_se", standardError, eval.Num(0.3),
		"The least standard error that any index is credited with.")
	taper := eval.Optional(in, "taper_years", eval.WholeBetween(5, 1000),
		"Weighs old years down, tricubically, to nothing this many years before the last.")
	equation := declareEquation(in)
	return func(b *eval.Body, a *assessment) (assess.XSA, error) {
		trueAges := a.ages[:a.data.TrueAges()]
		x := assess.XSA{
			Equation: equation(b), PlateauAge: plateau.Or(b, trueAges[len(trueAges)-2]) - a.ages[0], MinSE: minSE.Of(b),
			TaperYears:  taper.Of(b),
			ShrinkYears: shrinkYears.Of(b), ShrinkAges: shrinkAges.Of(b), ShrinkRecruits: shrinkRecruits.Of(b),
		}
		if shrink.Of(b) {
			x.ShrinkSE = shrinkSE.Of(b)
		}
		if x.PlateauAge < 0 || x.PlateauAge >= len(trueAges) {
			return x, plateau.Errorf(b, "This must be one of the true ages, %s.", words.Range(trueAges))
		}
		return x, nil
	}
}

func xsaMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("xsa",
		"Extended survivors analysis. It needs catch at age in every year, and gives no uncertainty.")
	read := declareXSA(shape)
	return methodBlock{shape: shape, build: func(b *eval.Body, a *assessment) (assess.Method, error) {
		return read(b, a)
	}}
}

func surveyBasedMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("survey_based",
		"Numbers from one survey alone, over the catchabilities of an XSA of the early years, "+
			"whose settings it takes. Its uncertainty is the survey's sampling error and the change in catchability "+
			"from year to year.")
	until := eval.Optional(shape, "xsa_until", attr.Year,
		"The XSA's last year. By default, the last before one without catch at age.")
	years := eval.Defaulted(shape, "selectivity_years", eval.WholeBetween(1, 1000), eval.Num(3),
		"Later years have the mean selectivity of this many of the XSA's last.")
	draws := eval.Defaulted(shape, "draws", eval.WholeBetween(20, 1_000_000), eval.Num(4000),
		"How many histories to draw.")
	read := declareXSA(shape)
	return methodBlock{shape: shape, build: func(b *eval.Body, a *assessment) (assess.Method, error) {
		xsa, err := read(b, a)
		early, untilErr := a.places(
			[]int{until.Or(b, a.years[0]+max(a.data.YearsWithCatchAtAge(), minAssessedYears)-1)}, minAssessedYears-1)
		if err = errors.Join(err, until.Blame(b, untilErr), a.reserve(b, draws.Of(b))); err != nil {
			return nil, err
		}
		return assess.SurveyBased{XSA: xsa, XSAYears: early[0] + 1, SelectivityYears: years.Of(b), Draws: draws.Of(b),
			Seed: a.seed}, nil
	}}
}

func cohortMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("cohort_analysis",
		"Cohort analysis from an assumed last F for each cohort. It needs catch at age in every year and no survey, "+
			"and gives no uncertainty.")
	terminal := eval.Required(shape, "terminal_f", eval.OneOrMore(eval.Positive),
		"F in the last year: one for all true ages, or one for each.")
	oldest := eval.Optional(shape, "oldest_f", inputNamed("a number, or a list, map or column by year"),
		"F at the last true age in the years before.")
	oldestOf := eval.Defaulted(shape, "oldest_ages", eval.WholeBetween(1, attr.MaxAge), eval.Num(2),
		"Without `oldest_f`, that F is the mean over this many ages below.")
	carry := eval.Optional(shape, "carry_to", eval.WholeBetween(1, attr.MaxAge),
		"Follows fish beyond the catches' last age up to this one, at that age's mortality, as Rice and Evans did. "+
			"Weight, maturity and M must then reach this age.")
	equation := declareEquation(shape)
	return methodBlock{shape: shape, oldest: carry.Of, build: func(b *eval.Body, a *assessment) (assess.Method, error) {
		c := assess.CohortAnalysis{Equation: equation(b), TerminalF: terminal.Of(b), OldestOf: oldestOf.Of(b),
			Carried: a.data.Ages() - len(a.ages)}
		trueAges := a.ages[:a.data.TrueAges()-c.Carried]
		switch {
		case carry.Given(b) && (a.data.PlusGroup || c.Carried == 0):
			return nil, carry.Errorf(b,
				"Carrying older fish takes the place of a plus group. "+
					"It needs plus_group = false, and an age above %d.", a.lastAge())
		case a.peelCount > 0:
			return nil, errors.New("cohort analysis assumes its last F, so peels would show nothing but that " +
				"assumption. Remove \"peels\"")
		case len(c.TerminalF) == 1:
			c.TerminalF = slices.Repeat(c.TerminalF, len(trueAges))
		case len(c.TerminalF) != len(trueAges):
			return nil, terminal.Errorf(b,
				"There are %d values for %d true ages (%s). A plus group takes the F of the age below it.",
				len(c.TerminalF), len(trueAges), words.Range(trueAges))
		}
		if !oldest.Given(b) {
			return c, nil
		}
		var err error
		c.OldestF, err = a.yearly(oldest.Of(b), quantity.AboveZero)
		if gap := slices.IndexFunc(c.OldestF, math.IsNaN); gap >= 0 && gap < len(a.years)-1 {
			err = fmt.Errorf("there is no value for %d. Give one for each year but the last", a.years[gap])
		}
		return c, errors.Join(oldest.Blame(b, err), eval.AtMostOne(b, oldest, oldestOf))
	}}
}
