package scenario

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// scenarioKinds are the kinds of block that can stand for a scenario in a figure.
var scenarioKinds = []string{"projection", "tmin", "recovery"}

// ofScenarios turns a method of the composer into the function that an offer needs.
func ofScenarios[T any](method func(*composer, []page.Subject) T) func(*page.Composer, []page.Subject) T {
	return func(report *page.Composer, of []page.Subject) T { return method(composerOf(report), of) }
}

// ProjectionOffer is what the projection kind gives to reports.
func ProjectionOffer() page.Offer {
	return page.Offer{
		Prepare: func(report *page.Composer) { composerOf(report).sortByImportance() },
		Figures: seriesFigures(),
		Tables: []page.TableKind{{
			Name: "scenarios", Of: []string{"projection"}, Needs: "a projection block",
			Make: ofScenarios((*composer).scenarioTable),
		}},
		MainTables: func(report *page.Composer) []document.Table { return composerOf(report).mainTables() },
		OwnFigures: map[page.Section]func(*page.Composer) []document.Block{
			page.ScenarioSection: func(report *page.Composer) []document.Block {
				return composerOf(report).scenarioFigures()
			},
		},
		Caveats: func(report *page.Composer) []document.Block { return composerOf(report).otherSpreadCaveats() },
		// A table of findings would only repeat the table of scenarios.
		Results: func(*page.Composer) []document.Block { return nil },
		Data:    func(report *page.Composer) []document.Table { return composerOf(report).dataByYear() },
	}
}

// seriesFigures gives a figure for each series that can be drawn by year.
func seriesFigures() (figures []page.FigureKind) {
	onlyOnRequest := []projectedQuantity{
		{"biomass", "Total biomass", project.Biomass},
		{"cumulative_catch", "Cumulative catch", project.CumulativeCatch},
	}
	for _, q := range slices.Concat(projectedQuantities(), onlyOnRequest) {
		panels := func(report *page.Composer, of []page.Subject) []document.Figure {
			return composerOf(report).fans(q, of)
		}
		overlay := func(report *page.Composer, of []page.Subject) []document.Figure {
			return composerOf(report).overlay(q, of)
		}
		figures = append(figures, page.FigureKind{
			Name: q.name, Of: scenarioKinds, Needs: "a projection block", Draw: panels,
			Layouts: map[string]page.Drawing{"panels": panels, "overlay": overlay},
		})
	}
	return figures
}

// RecoveryOffer is what the recovery kind gives to reports.
func RecoveryOffer() page.Offer {
	const needs = "a recovery or a tmin block"
	return page.Offer{
		Figures: []page.FigureKind{
			{Name: "recovery", Of: scenarioKinds, Needs: needs, Draw: ofScenarios((*composer).recoveryChances)},
			{Name: "recovery_time", Of: scenarioKinds, Needs: needs,
				Draw: ofScenarios((*composer).recoveryTimes)},
			{
				Name: "catch_risk", Of: scenarioKinds, Draw: ofScenarios((*composer).catchAgainstRisk),
				Needs: "a projection with a recovery block, or with a performance block that has a limit",
			},
		},
		Tables: []page.TableKind{{
			Name: "recovery", Of: []string{"recovery", "tmin"}, Needs: needs,
			Make: ofScenarios((*composer).recoveryTable),
		}},
	}
}

// ComparisonFigures are the figures that the evaluation kind gives to reports.
func ComparisonFigures() []page.FigureKind {
	return []page.FigureKind{
		{
			Name: "trade_off", Section: page.ComparisonSection, Draw: ofScenarios((*composer).tradeOffs),
			Needs: "an evaluation, and a level for risk: its target, a limit in its models' values, or the report's",
		},
		{
			Name: "kobe", Section: page.ComparisonSection, Draw: ofScenarios((*composer).kobePlots),
			Needs: "an evaluation with a model that has bmsy and fmsy, both above 0, in its values",
		},
	}
}

// TminOffer is what the tmin kind gives to reports. fact gives the headline of one block.
func TminOffer(fact func(*page.Composer, page.Subject) document.Facts) page.Offer {
	ssbFans := func(report *page.Composer) []document.Block {
		return page.AsBlocks(composerOf(report).fans(projectedQuantities()[0], report.All("tmin")))
	}
	return page.Offer{
		Headline: &page.Headline{
			Topic: page.TimeToRebuild, Fact: fact, Table: ofScenarios((*composer).tminTable),
		},
		OwnFigures: map[page.Section]func(*page.Composer) []document.Block{page.NoFishingSection: ssbFans},
	}
}
