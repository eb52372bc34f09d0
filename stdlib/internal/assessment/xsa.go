package assessment

import (
	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func xsaMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("xsa",
		"Extended survivors analysis (XSA). It needs catch at age in every year, and gives no uncertainty.")
	read := declareXSA(shape)
	return methodBlock{shape: shape, build: func(b *eval.Body, a *assessment) (assess.Method, error) {
		return read(b, a)
	}}
}

// declareXSA declares XSA's settings, which the survey-based method has too.
func declareXSA(in eval.Holder) func(*eval.Body, *assessment) (assess.XSA, error) {
	count := eval.WholeBetween(1, 1000)
	standardError := attr.NumberBetween(0.001, 100)
	plateau := eval.Optional(in, "plateau_age", eval.WholeBetween(0, attr.MaxAge),
		"All older ages have the same catchability as this age. By default, the second oldest true age.")
	shrink := eval.Defaulted(in, "shrink", eval.Boolean, eval.Bool(true),
		"Whether to pull (shrink) the F of each cohort's last year toward a mean F.")
	shrinkSE := eval.Defaulted(in, "shrink_se", standardError, eval.Num(0.5),
		"The standard error of that mean, on the log scale. A smaller value gives a stronger pull.")
	shrinkYears := eval.Defaulted(in, "shrink_years", count, eval.Num(5),
		"In the last year, that mean is the mean F of this many earlier years.")
	shrinkAges := eval.Defaulted(in, "shrink_ages", count, eval.Num(2),
		"At the last true age, that mean is the mean F of this many younger ages.")
	shrinkRecruits := eval.Defaulted(in, "shrink_recruits", eval.Boolean, eval.Bool(true),
		"Also shrinks survivors at a survey's `power_ages` toward their past mean.")
	minSE := eval.Defaulted(in, "min_se", standardError, eval.Num(0.3),
		"The smallest standard error that an index may have. It limits the weight of any one index.")
	taper := eval.Optional(in, "taper_years", eval.WholeBetween(5, 1000),
		"Gives older years less weight, along a tricubic curve that reaches 0 this many years before the last.")
	equation := declareEquation(in)
	shrinkEquation := eval.Optional(in, "shrink_equation", equationType,
		"The equation that turns the mean F of the shrinkage into survivors. By default, `catch_equation`. "+
			"FLXSA uses Baranov's.")
	iterations := eval.Optional(in, "iterations", eval.WholeBetween(2, 5000),
		"Stops after this many iterations, converged or not, and starts from survivors equal to the catch. "+
			"FLXSA does so, with 30. By default, XSA runs until it converges.")
	return func(b *eval.Body, a *assessment) (assess.XSA, error) {
		trueAges := a.ages[:a.data.TrueAges()]
		x := assess.XSA{
			Equation:       equation(b),
			PlateauAge:     plateau.Or(b, trueAges[len(trueAges)-2]) - a.ages[0],
			MinSE:          minSE.Of(b),
			TaperYears:     taper.Of(b),
			ShrinkYears:    shrinkYears.Of(b),
			ShrinkAges:     shrinkAges.Of(b),
			ShrinkRecruits: shrinkRecruits.Of(b),
			Iterations:     iterations.Of(b),
		}
		a.stopsEarly = iterations.Given(b)
		if shrinkEquation.Given(b) {
			chosen := equationNamed(shrinkEquation.Of(b))
			x.ShrinkEquation = &chosen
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
