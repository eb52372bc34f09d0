// Package refit puts a plan's assessment in the loop of management. At each decision of each trajectory it is fitted
// again, to its real data followed by that trajectory's sampled catches and surveys.
package refit

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/assessment"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// leastYears is the shortest history that an assessment takes.
const leastYears = 3

// Fields are the attributes of a management block that put an assessment in the loop.
type Fields struct {
	management *eval.Shape
	assessment eval.Field[*chosen]
	catchError eval.Field[quantity.Quantity]
}

// Declare adds the attributes to a management block.
func Declare(management *eval.Shape) Fields {
	return Fields{
		management: management,
		assessment: eval.Optional(management, "assessment", setupType(),
			"An assessment by XSA or cohort analysis, which is fitted again at each decision, to its real data and "+
				"the trajectory's simulated catches and surveys. The rule or the procedure sees its estimate of SSB, "+
				"and a TAC is worked out on its estimate of the stock."),
		catchError: eval.Optional(management, "catch_at_age_error", quantity.AtAgeType(quantity.ZeroOrMore),
			"Multiplies the reported catch in numbers that `assessment` is given, at each of the stock's ages, as in "+
				"`lognormal({ mean = 1, cv = 0.15, age_rho = 0 })`."),
	}
}

// chosen is the assessment of one management block. All the cells of an option share it, and so fit its real data once.
type chosen struct {
	*assessment.Setup
	realFit     func() (*assess.Fit, error)
	madeSurveys func() ([]madeSurvey, error)
}

func newChosen(setup *assessment.Setup) *chosen {
	l := &loop{Setup: setup}
	realFit := sync.OnceValues(func() (*assess.Fit, error) {
		fits, errs := l.fit([]*assess.Data{l.Data})
		return fits[0], errs[0]
	})
	return &chosen{setup, realFit, sync.OnceValues(func() ([]madeSurvey, error) {
		fit, err := realFit()
		if err != nil {
			return nil, err
		}
		return l.makeSurveys(fit)
	})}
}

func setupType() eval.Type[*chosen] {
	return eval.Convert(assessment.SetupType, assessment.SetupType.Name,
		func(_ *eval.Context, setup *assessment.Setup) (*chosen, error) {
			switch setup.Method.(type) {
			case assess.XSA, assess.CohortAnalysis:
				return newChosen(setup), nil
			}
			return nil, fmt.Errorf("the %s method cannot be fitted at each decision. "+
				"Give an assessment that has an xsa or a cohort_analysis block", setup.MethodName)
		})
}

// Given reports whether a management block has an assessment.
func (f Fields) Given(management *eval.Body) bool { return f.assessment.Given(management) }

// A loop is an assessment made ready for one model. It is a [project.Assessment].
type loop struct {
	*assessment.Setup
	model   *project.Model
	dataLag int              // years from the last of a fit's data to its decision
	sources []source         // of the indices that go on
	matched []*survey.Survey // the model's survey blocks, if the sources are among them
	unit    fUnit
}

// AddTo gives a model the assessment of the management block nested in parent, if there is one.
// The model must have its management and its surveys already.
func (f Fields) AddTo(
	parent *eval.Body, model *project.Model, stock *population.Stock, surveys []*survey.Survey, dataLag int,
) error {
	if len(f.management.In(parent)) == 0 {
		return nil
	}
	b := f.management.In(parent)[0]
	if !f.assessment.Given(b) {
		if f.catchError.Given(b) {
			return eval.Errorf(f.catchError.Range(b), "Attribute has no effect",
				"This is the error of the catches that an assessment is given. Add \"assessment\", or remove this.")
		}
		return nil
	}
	// A year's catch is not known at its own decision.
	l := &loop{Setup: f.assessment.Of(b).Setup, model: model, dataLag: max(dataLag, 1)}
	if !model.Managed() {
		return eval.Errorf(f.assessment.Range(b), "Attribute has no effect",
			"An assessment informs a harvest rule or a procedure, and the projection has none. "+
				"Add \"harvest_rule\" or \"procedure\", or remove this.")
	}
	catchError, err := f.readCatchError(b, stock)
	err = errors.Join(err,
		f.assessment.Blame(b, checkStock(l.Setup, &model.Stock)), f.assessment.Blame(b, l.checkFirstDecision()))
	if err != nil {
		return err
	}
	if _, err := f.assessment.Of(b).realFit(); err != nil {
		return f.assessment.Errorf(b, "This assessment fails on its real data: %v.", err)
	}
	if l.needsMatch(surveys) {
		err = l.matchSurveys(surveys, func(text string) {
			b.Context().Warn(f.assessment.Range(b), "Survey at another time", "%s", text)
		})
	} else {
		var made []madeSurvey
		made, err = f.assessment.Of(b).madeSurveys()
		l.addSurveys(made)
	}
	var fleets int
	l.unit, fleets = unitOfF(model, l.Data)
	if fleets > 1 && model.HasQuotas() && (model.Rule != nil || model.Procedure.SetsF()) {
		b.Context().Warn(f.assessment.Range(b), "F has no common scale",
			"The assessment estimates one selectivity for all fleets, so it can only roughly turn their summed F into "+
				"a TAC. Give the stock fbar_ages, which puts every fleet's F on one scale.")
	}
	if usesTrueStock(model) {
		b.Context().Warn(f.assessment.Range(b), "Not all is estimated",
			"A tier's spr and a catch_limit are worked out on the true stock, and not on the assessment's estimate. "+
				"So they have no error, and the risk can be too low. To test them too, give the tiers an f, "+
				"and leave out the limit's cap.")
	}
	model.Management.Assessment = l
	model.Management.CatchAtAgeError = catchError
	return f.assessment.Blame(b, err)
}

// usesTrueStock reports whether a model's decisions depend on something that an assessment does not estimate for them.
func usesTrueStock(model *project.Model) bool {
	bySPR := model.Rule != nil && slices.ContainsFunc(model.Rule.Tiers, func(t harvest.Tier) bool { return t.IsSPR })
	return bySPR || model.CatchLimit != nil && model.CatchLimit.Cap
}

func (f Fields) readCatchError(b *eval.Body, stock *population.Stock) (dist.Quantity, error) {
	if !f.catchError.Given(b) {
		return nil, nil
	}
	if f.catchError.Of(b).IsByGroup() {
		return nil, f.catchError.Errorf(b,
			"An assessment is given one catch for all groups, so this cannot be by group.")
	}
	r := stock.Reader()
	q := r.AtAge(f.catchError, b)
	if q != nil && dist.OneDrawForAllAges(q) {
		return nil, f.catchError.Errorf(b,
			"This distribution has a single spread and no age_rho, so each year all ages would have the same error. "+
				"Add age_rho = 0 to draw each age on its own, or age_rho = 1 if one error is meant.")
	}
	return q, r.Err
}

// checkStock says where a stock's years or ages do not line up with an assessment's.
func checkStock(setup *assessment.Setup, stock *project.Stock) error {
	d := setup.Data
	first, last := d.FirstAge, lastCaughtAge(setup)
	oldest := stock.FirstAge + stock.Ages - 1
	switch next := d.FirstYear + d.Years(); {
	case next != stock.Year:
		return fmt.Errorf("the assessment ends in %d, so the simulated data must follow from %d, but the stock starts "+
			"in %d. Change the stock's year, or the assessment's last_year", next-1, next, stock.Year)
	case first < stock.FirstAge || last > oldest:
		return fmt.Errorf("the assessment has catches at ages %d to %d, but the stock has only %d to %d. "+
			"Give the stock all those ages", first, last, stock.FirstAge, oldest)
	case last == oldest && stock.PlusGroup && !d.PlusGroup:
		return fmt.Errorf("age %d is a plus group in the stock, but a single age in the assessment. "+
			"Give both the same plus_group, or give the stock older ages", last)
	case stock.SpawningUnit != "":
		return fmt.Errorf("the assessment estimates SSB as a biomass, but the stock's is in %s. "+
			"Use a stock without a spawning_unit", stock.SpawningUnit)
	}
	for _, age := range stock.FbarAges {
		if age < first || age >= first+d.Ages() {
			return fmt.Errorf("age %d is one of the stock's fbar_ages, but the assessment has no F at that age. "+
				"Keep them within %d to %d", age, first, first+d.Ages()-1)
		}
	}
	return nil
}

// lastCaughtAge is the oldest age that has a column in the assessment's catches.
func lastCaughtAge(setup *assessment.Setup) int {
	cohorts, _ := setup.Method.(assess.CohortAnalysis)
	return setup.Data.FirstAge + setup.Data.Ages() - 1 - cohorts.Carried
}

func (l *loop) checkFirstDecision() error {
	year, _ := l.model.FirstRuleYear()
	before := year - l.Data.FirstYear
	switch delay := l.model.Management.Delay; {
	case year == 0: // no fleet ever follows the rule
	case before-l.dataLag+1 < leastYears:
		return fmt.Errorf("the assessment starts in %d, so a data_lag of %d leaves it fewer than %d years at the "+
			"decision for %d. Shorten the lag", l.Data.FirstYear, l.dataLag, leastYears, year)
	case delay > before:
		return fmt.Errorf("the decision for %d reads the SSB of %d, but the assessment starts in %d. Shorten the delay",
			year, year-delay, l.Data.FirstYear)
	}
	return nil
}
