// Package assessment declares the assessment block, which estimates a stock's history from catches and surveys, and
// the functions that read its tables and its draws.
package assessment

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

type declaration = eval.Declaration[*assessment]

// An assessment is an assessment block whose data have been read and checked.
type assessment struct {
	dimensions // the years and ages of its catches
	data       *assess.Data
	methodName string
	method     assess.Method
	zeroCatch  float64
	mPriors    []assess.Prior // nil if M is known
	seed       uint64
	fStepSD    float64 // as the Bayesian method was first set

	indicesToNextYear []assess.Index // with one more year than the data; nil without next_year_surveys

	fit       *work.Later[*assess.Fit]
	peels     *work.Later[[]*assess.Fit] // without the last year, the last two, and so on
	peelCount int

	recentYears      int
	recruitYears     []int // as offsets from the first year
	allowUnconverged bool  // a fit that has not converged gives a warning, not an error
	stopsEarly       bool  // XSA has a set number of iterations, which has the same effect
}

// assessmentFields are the attributes and the nested blocks of an assessment block.
type assessmentFields struct {
	inputs             dataFields
	peels, recentYears eval.Field[int]
	recruitYears       eval.Field[[]int]
	allowUnconverged   eval.Field[bool]
	nextYearSurveys    eval.Field[bool]
	surveys            surveyFields
	methods            []methodBlock // the first is the default
}

// Kind declares the assessment block.
func Kind() *eval.Kind {
	k := eval.Declare[*assessment]("assessment", eval.Step,
		"Estimates a stock's history from its catches and surveys, by one method. A draw is one history that fits "+
			"the data. In a projection that starts from the results, each trajectory uses one draw throughout.")
	k.Build(declareFields(k).build)
	declareHistory(k)
	declareDiagnostics(k)
	declareProjectionInputs(k)
	k.Findings(assessmentFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.HeldFit, MinorFindings: []string{"rhat", "bulk_ess", "tail_ess"}})
	eval.SetTrait(k.Kind, assessmentOffer())
	return k.Kind
}

func declareFields(k declaration) assessmentFields {
	return assessmentFields{
		inputs: declareData(k),
		peels: eval.Defaulted(k, "peels", eval.WholeBetween(0, 30), eval.Num(0),
			"How many times to repeat the assessment, each time with one more of the last years left out. "+
				"Each repeat is a peel. The peels give `retrospective` and `mohns_rho`."),
		recentYears: eval.Defaulted(k, "recent_years", eval.WholeBetween(1, 1000), eval.Num(3),
			"How many of the last years are averaged for the results `recent`, `m`, `selectivity`, `recent_f` "+
				"and `f01`."),
		recruitYears: eval.Optional(k, "recruit_years", eval.ListOf(attr.Year),
			"The years of recruitment that `recruits_per_spawner` draws from. "+
				"By default, every year whose recruits were spawned in an assessed year."),
		allowUnconverged: eval.Defaulted(k, "allow_unconverged", eval.Boolean, eval.Bool(false),
			"If true, a fit that has not converged gives a warning instead of an error, and the run continues."),
		nextYearSurveys: eval.Defaulted(k, "next_year_surveys", eval.Boolean, eval.Bool(false),
			"If true, the surveys may have one more year than the catches, and it informs `next_numbers`. That year "+
				"has the biology of the year before, and an F close to it. Bayesian only."),
		surveys: declareSurvey(&k.Shape),
		methods: []methodBlock{
			bayesianMethod(&k.Shape),
			xsaMethod(&k.Shape),
			surveyBasedMethod(&k.Shape),
			cohortMethod(&k.Shape),
		},
	}
}

// build reads and checks the data. The fit is put off until a result needs it.
func (fields assessmentFields) build(b *eval.Body) (*assessment, error) {
	block, settings, err := chooseMethod(b, fields.methods)
	if err != nil {
		return nil, err
	}
	a := &assessment{
		methodName:       block.shape.Name,
		seed:             simulation.SettingsOf(b.Context()).Sampling.Seed,
		zeroCatch:        fields.inputs.zeroCatch.Of(b),
		peelCount:        fields.peels.Of(b),
		recentYears:      fields.recentYears.Of(b),
		allowUnconverged: fields.allowUnconverged.Of(b),
	}
	if a.dimensions, err = fields.inputs.readDimensions(b); err != nil {
		return nil, err
	}
	older := 0
	if block.oldest != nil {
		older = max(block.oldest(settings)-a.lastAge(), 0)
	}
	if err := fields.readData(b, a, older); err != nil {
		return nil, err
	}
	method, err := block.build(settings, a)
	if err != nil {
		return nil, err
	}
	a.deferFits(b, method)
	return a, method.Check(a.data)
}

// readData fills in what every method needs, and reports all the mistakes in it together.
func (fields assessmentFields) readData(b *eval.Body, a *assessment, older int) error {
	inputs := fields.inputs
	data, dataErr := inputs.read(b, a.dimensions, older)
	surveyed := a.dimensions
	if fields.nextYearSurveys.Of(b) {
		if a.methodName != "bayesian" {
			return fields.nextYearSurveys.Errorf(b,
				"Only the Bayesian method can use a survey in a year without catches.")
		}
		surveyed.years = append(slices.Clone(a.years), a.lastYear()+1)
	}
	indices, surveyErr := a.readSurveys(b, fields.surveys, surveyed, inputs.plusGroup.Of(b))
	err := errors.Join(
		dataErr,
		surveyErr,
		inputs.m.Blame(b, a.setMPriors(inputs.m.Of(b).priors)),
		fields.peels.Blame(b, a.checkPeels()),
		fields.recruitYears.Blame(b, a.setRecruitYears(fields.recruitYears.Of(b))),
	)
	if err != nil {
		return err
	}
	a.data = data
	a.data.Indices = indices
	if fields.nextYearSurveys.Of(b) {
		a.indicesToNextYear = indices
		a.data = data.First(len(a.years))
	}
	return nil
}

func (a *assessment) readSurveys(
	b *eval.Body, fields surveyFields, dims dimensions, plusGroup bool,
) (all []assess.Index, err error) {
	blocks := fields.In(b)
	usesSurveys := a.methodName != "cohort_analysis"
	if usesSurveys && blocks == nil {
		return nil, errors.New("this method needs at least one survey block. With catches alone, use cohort_analysis")
	}
	if !usesSurveys && blocks != nil {
		b.Context().Warn(blocks[0].Range, "Survey not used", "Cohort analysis takes no account of surveys.")
	}
	// The order of surveys in the file must not change the draws.
	slices.SortFunc(blocks, func(a, b *eval.Body) int { return strings.Compare(a.Label, b.Label) })
	for _, survey := range blocks {
		indices, surveyErr := fields.indices(survey, dims, plusGroup)
		all = append(all, indices...)
		err = errors.Join(err, surveyErr)
		if a.methodName != "bayesian" {
			fields.warnOfPriors(survey)
		}
	}
	return all, err
}

func (a *assessment) setMPriors(m priors) error {
	a.mPriors = m.each
	if m.each != nil && a.methodName != "bayesian" {
		return errors.New("only the Bayesian method can estimate M. Give it as numbers")
	}
	return nil
}

func (a *assessment) checkPeels() error {
	if most := len(a.years) - minAssessedYears; a.peelCount > most {
		return fmt.Errorf("%d years allow at most %d peels", len(a.years), most)
	}
	return nil
}

// setRecruitYears checks the years, or by default takes all that have parents. The lag from spawning to recruitment is
// the first age.
func (a *assessment) setRecruitYears(years []int) (err error) {
	if lag := a.ages[0]; len(years) == 0 && lag < len(a.years) {
		years = a.years[lag:]
	}
	a.recruitYears, err = a.yearOffsets(years, a.ages[0])
	return err
}
