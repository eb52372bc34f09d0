// Package stdlib is the vocabulary of plans: the kinds of block, the functions, and the reading and writing of
// files. It joins [eval], which knows no fish, to the engine, which knows no plans.
//
// Each kind is declared once, in a file named after it. Its checks, its page in the reference and its help in
// editors all come from that declaration.
package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// Language gives the kinds and the functions. The order of the kinds is that of the reference, and of a run's findings.
func Language() *eval.Language {
	kinds := []*eval.Kind{
		// settings and data
		planKind(),
		eval.Variable(),
		eval.Locals(),
		tableKind(),

		// the stock and its assessment
		assessmentKind(),
		stockKind(),
		mortalityKind(),
		recruitmentKind(),
		fleetKind(),
		recruitmentDiagnosticsKind(),

		// reference points
		perRecruitKind(),
		equilibriumKind(),
		targetKind(),

		// the future
		tminKind(),
		harvestRuleKind(),
		projectionKind(),
		recoveryKind(),
		performanceKind(),
		indicatorKind(),

		// answers
		solveKind(),
		checkKind(),
		outputKind(),
	}
	return &eval.Language{
		Kinds: append(kinds, reportKind(kinds)),
		Functions: slices.Concat(
			// of any plan
			numberFunctions(),
			listFunctions(),
			setFunctions(),
			mapFunctions(),
			textFunctions(),

			// of data
			tableFunctions(),
			preparationFunctions(),
			stockRecruitFunctions(),

			// of uncertainty and management
			distributionFunctions(),
			statisticFunctions(),
			seriesFunctions(),
			drawFunctions(),
			harvestFunctions(),
		),
		Habits:     functionHabits(),
		Arithmetic: distributionArithmetic,
	}
}
