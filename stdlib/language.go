// Package stdlib is the vocabulary of plans: the kinds of block, the functions, and the reading and writing of
// files. It joins [eval], which knows no fish, to the engine, which knows no plans.
//
// To run a plan from Go, call [Run].
//
// Each subject has a package under internal, and this one only gathers them. A kind is declared once. Its checks, its
// page in the reference, its help in editors and its part in reports and diffs all come from that declaration.
package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/answer"
	"github.com/stockplan/stockplan/stdlib/internal/assessment"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/evaluation"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
	"github.com/stockplan/stockplan/stdlib/internal/functions"
	"github.com/stockplan/stockplan/stdlib/internal/indicator"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/procedure"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/recruitment"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/report"
	"github.com/stockplan/stockplan/stdlib/internal/samples"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// Language gives the kinds and the functions. The order of the kinds is that of the reference, and of a run's findings.
func Language() *eval.Language {
	index := survey.Kind()
	model := operating.Kind()
	projection := forecast.ProjectionKind()
	kinds := []*eval.Kind{
		// settings and data
		simulation.SettingsKind(),
		eval.Variable(),
		eval.Locals(),
		data.TableKind(),

		// the stock and its assessment
		assessment.Kind(),
		population.StockKind(),
		population.MortalityKind(),
		recruitment.Kind(),
		population.FleetKind(),
		recruitment.DiagnosticsKind(),
		index,
		model,

		// reference points
		reference.PerRecruitKind(),
		reference.EquilibriumKind(),
		reference.TargetKind(),

		// the future
		forecast.TminKind(),
		management.HarvestRuleKind(),
		procedure.Kind(index),
		forecast.OptionKind(),
		projection,
		forecast.RecoveryKind(),
		forecast.PerformanceKind(),
		indicator.Kind(),
		evaluation.Kind(model, projection),

		// answers
		answer.SolveKind(),
		answer.CheckKind(),
		answer.OutputKind(),
	}
	return &eval.Language{
		Kinds: append(kinds, report.Kind(kinds)),
		Functions: slices.Concat(
			// of any plan
			functions.OfNumbers(),
			functions.OfLists(),
			functions.OfSets(),
			functions.OfMaps(),
			functions.OfText(),

			// of data
			data.Functions(),
			samples.Functions(),
			[]eval.Function{assessment.SumOfProducts()},
			recruitment.Functions(),

			// of uncertainty and management
			quantity.Functions(),
			series.StatisticFunctions(),
			series.ProbabilityFunctions(),
			series.TrajectoryFunctions(),
			assessment.DrawFunctions(),
			procedure.Functions(),
			quantity.OrderFunctions(),
		),
		Habits:     functions.Habits(),
		Arithmetic: quantity.Arithmetic,
	}
}
