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

func cohortMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("cohort_analysis",
		"Cohort analysis from an assumed last F for each cohort. It needs catch at age in every year and no survey, "+
			"and gives no uncertainty.")
	terminal := eval.Required(shape, "terminal_f", eval.OneOrMore(eval.Positive),
		"F in the last year: one for all true ages, or one for each.")
	oldest := eval.Optional(shape, "oldest_f", rawTableTypeNamed("a number, or a list, map or column by year"),
		"F at the last true age, in each year before the last.")
	oldestOf := eval.Defaulted(shape, "oldest_ages", eval.WholeBetween(1, attr.MaxAge), eval.Num(2),
		"Without `oldest_f`, that F is the mean F of this many younger ages.")
	carry := eval.Optional(shape, "carry_to", eval.WholeBetween(1, attr.MaxAge),
		"Follows fish beyond the last age of the catches, up to this age, with the mortality of that last age "+
			"(the method of Rice and Evans). Weight, maturity and M must then be given up to this age.")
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
