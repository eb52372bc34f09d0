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
	return &eval.Language{
		Kinds: []*eval.Kind{
			planKind(),
			eval.Variable(),
			eval.Locals(),
			// data
			tableKind(),

			// the stock and its assessment
			assessmentKind(),
			stockKind(),
			mortalityKind(),
			recruitmentKind(),
			fleetKind(),

			// reference points
			recruitmentDiagnosticsKind(),
			perRecruitKind(),
			equilibriumKind(),

			// projections
			targetKind(),
			tminKind(),
			harvestRuleKind(),
			projectionKind(),
			recoveryKind(),
			performanceKind(),

			indicatorKind(),
			solveKind(),
			checkKind(),
			outputKind(),
			reportKind(),
		},
		Habits:     functionHabits(),
		Arithmetic: distributionArithmetic,
		Functions: slices.Concat(
			numberFunctions(),
			statisticFunctions(),
			everFunctions(),
			distributionFunctions(),

			listFunctions(),
			tableFunctions(),

			mapFunctions(),
			[]eval.Function{stockRecruitFunction()},

			textFunctions(),
			harvestFunctions(),
			preparationFunctions(),
			[]eval.Function{meanByDrawFunction()},
		),
	}
}
