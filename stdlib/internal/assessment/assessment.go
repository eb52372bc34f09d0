// Package assessment declares the assessment block, which estimates a stock's history from catches and surveys, and
// the functions that prepare its inputs.
package assessment

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// An assessment is an assessment block.
type assessment struct {
	frame      // the years and ages of its catches
	data       *assess.Data
	methodName string
	mPriors    []assess.Prior // nil if M is known
	seed       uint64

	fit       *eval.Later[*assess.Fit]
	peels     *eval.Later[[]*assess.Fit] // without the last year, the last two, and so on
	peelCount int

	recentYears  int
	recruitYears []int // places among the years
	lenient      bool  // a fit that has not converged is only warned of
}

func Kind() *eval.Kind {
	k := eval.Declare[*assessment]("assessment", eval.Step,
		"Estimates a stock's history from its catches and surveys, by one method. Its results feed a projection, "+
			"each trajectory on one draw.")
	inputs := declareAssessed(k)
	peels := eval.Defaulted(k, "peels", eval.WholeBetween(0, 30), eval.Num(0),
		"How many times to assess again, each time with one year fewer, for Mohn's rho.")
	recent := eval.Defaulted(k, "recent_years", eval.WholeBetween(1, 1000), eval.Num(3),
		"How many of the last years give `recent`, `selectivity`, `recent_f`, `f01` and a projection's `m`.")
	recruitYears := eval.Optional(k, "recruit_years", eval.ListOf(attr.Year),
		"The years of recruitment that `recruits_per_spawner` draws from. By default, all whose parents are assessed.")
	lenient := eval.Defaulted(k, "allow_unconverged", eval.Boolean, eval.Bool(false),
		"Goes on, with a warning, from a fit that has not converged.")
	surveys := declareSurvey(&k.Shape)
	methods := []methodBlock{bayesianMethod(&k.Shape), xsaMethod(&k.Shape), surveyBasedMethod(&k.Shape),
		cohortMethod(&k.Shape)}
	k.Build(func(b *eval.Body) (*assessment, error) {
		a := &assessment{seed: simulation.SettingsOf(b.Context()).Sampling.Seed, peelCount: peels.Of(b),
			recentYears: recent.Of(b), lenient: lenient.Of(b)}
		method, settings, err := chooseMethod(b, methods)
		if err != nil {
			return nil, err
		}
		a.methodName = method.shape.Name
		if a.frame, err = inputs.frame(b); err != nil {
			return nil, err
		}
		older := 0
		if method.oldest != nil {
			older = max(method.oldest(settings)-a.lastAge(), 0)
		}
		a.data, err = inputs.data(b, a.frame, older)
		indices, surveyErr := a.readSurveys(b, surveys, inputs.plusGroup.Of(b))
		if err = errors.Join(err, surveyErr, inputs.m.Blame(b, a.setMPriors(inputs.m.Of(b).priors)),
			peels.Blame(b, a.checkPeels()), recruitYears.Blame(b, a.setRecruitYears(recruitYears.Of(b)))); err != nil {
			return nil, err
		}
		a.data.Indices = indices
		chosen, err := method.build(settings, a)
		if err != nil {
			return nil, err
		}
		a.deferFits(b, chosen)
		return a, chosen.Check(a.data)
	})
	declareHistory(k)
	declareDiagnostics(k)
	declareFuture(k)
	k.Findings(assessmentFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.HeldFit, MinorFindings: []string{"rhat", "bulk_ess", "tail_ess"}})
	eval.SetTrait(k.Kind, assessmentOffer())
	return k.Kind
}

// chooseMethod finds the one method block. Without any, the first method has its defaults.
func chooseMethod(b *eval.Body, methods []methodBlock) (methodBlock, *eval.Body, error) {
	method := methods[0]
	settings := (*eval.Body)(nil)
	for _, nested := range b.Nested {
		i := slices.IndexFunc(methods, func(m methodBlock) bool { return m.shape == nested.Shape })
		if i >= 0 && settings != nil {
			return method, nil, eval.Errorf(nested.Range, "Too many methods",
				"An assessment takes one method, and line %d has it. Give each method an assessment block of its own.",
				settings.Range.Start.Line)
		} else if i >= 0 {
			method, settings = methods[i], nested
		}
	}
	if settings == nil {
		settings = method.shape.Defaults(b)
	}
	return method, settings, nil
}

func (a *assessment) readSurveys(b *eval.Body, fields surveyFields, plusGroup bool) (all []assess.Index, err error) {
	blocks := fields.In(b)
	if tuned := a.methodName != "cohort_analysis"; tuned && blocks == nil {
		return nil, errors.New("this method needs at least one survey block. With catches alone, use cohort_analysis")
	} else if !tuned && blocks != nil {
		b.Context().Warn(blocks[0].Range, "Survey not used", "Cohort analysis takes no account of surveys.")
	}
	// The order of surveys in the file must not change the draws.
	slices.SortFunc(blocks, func(a, b *eval.Body) int { return strings.Compare(a.Label, b.Label) })
	for _, survey := range blocks {
		indices, surveyErr := fields.indices(survey, a.frame, plusGroup)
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

// setRecruitYears takes the first age as the lag from spawning to recruitment.
func (a *assessment) setRecruitYears(years []int) (err error) {
	if lag := a.ages[0]; len(years) == 0 && lag < len(a.years) {
		years = a.years[lag:]
	}
	a.recruitYears, err = a.places(years, a.ages[0])
	return err
}

func (a *assessment) deferFits(b *eval.Body, method assess.Method) {
	a.fit = eval.Defer(b, "fit", func(c *eval.Context) (*assess.Fit, error) {
		fit, err := assess.Assess(c, method, a.data)
		if err != nil {
			return nil, err
		}
		return fit, a.requireConverged(fit)
	})
	a.peels = eval.Defer(b, "peels", func(c *eval.Context) ([]*assess.Fit, error) {
		fits, err := assess.Peel(c, method, a.data, a.peelCount)
		for i := 0; err == nil && i < len(fits); i++ {
			err = a.requireConverged(fits[i])
		}
		return fits, err
	})
}

func (a *assessment) requireConverged(fit *assess.Fit) error {
	if why := whyUnconverged(fit); why != "" && !a.lenient {
		return fmt.Errorf("%s has not converged: %s. To look at it all the same, set allow_unconverged = true",
			a.nameOf(fit), why)
	}
	return nil
}

func (a *assessment) nameOf(fit *assess.Fit) string {
	if years := fit.Data.Years(); years < len(a.years) {
		return fmt.Sprintf("the peel to %d", a.years[years-1])
	}
	return "the fit"
}

// assessmentFindings gives the last year's state, and says if the fit is in doubt.
func assessmentFindings(c *eval.Context, a *assessment) ([]eval.Finding, error) {
	fit, peels, err := a.withPeels(c)
	if err != nil {
		return nil, err
	}
	for _, each := range append([]*assess.Fit{fit}, peels...) {
		if why := whyUnconverged(each); why != "" {
			c.Warn(c.Block().Body.Range, "Not converged", "Do not rely on %s of %s: %s.", a.nameOf(each),
				c.Block().Address, why)
		}
	}
	last := func(summary assess.Summary, unit string) eval.Value {
		return eval.Number{X: stat.Median(fit.Across(summary, len(a.years)-1)), Note: eval.Measure{Unit: unit}}
	}
	findings := []eval.Finding{
		{Name: "method", Value: eval.Str(a.methodName)}, {Name: "year", Value: eval.Num(a.lastYear())},
		{Name: "ssb", Value: last((*assess.Data).SSB, simulation.SettingsOf(c).BiomassUnit)},
		{Name: "fbar", Value: last((*assess.Data).Fbar, "")},
	}
	if s := fit.Sampling; s != nil {
		findings = append(findings, eval.Finding{Name: "rhat", Value: eval.Num(s.Worst.RHat)},
			eval.Finding{Name: "bulk_ess", Value: eval.Num(math.Round(s.Worst.BulkESS))},
			eval.Finding{Name: "tail_ess", Value: eval.Num(math.Round(s.Worst.TailESS))},
			eval.Finding{Name: "divergences", Value: eval.Num(s.Divergences)})
	}
	if len(peels) > 0 {
		findings = append(findings,
			eval.Finding{
				Name: "mohns_rho", Value: values.NumberOrNull(assess.MohnsRho(fit, peels, (*assess.Data).SSB)),
			})
	}
	return findings, nil
}

func (a *assessment) withPeels(c *eval.Context) (*assess.Fit, []*assess.Fit, error) {
	fit, err := a.fit.Get(c)
	if err != nil || a.peelCount == 0 {
		return fit, nil, err
	}
	peels, err := a.peels.Get(c)
	return fit, peels, err
}
