package forecast

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// scenarioKinds are the kinds of block that can stand for a scenario in a figure.
var scenarioKinds = []string{"projection", "tmin", "recovery"}

// ofScenarios lets a method of the scenarioComposer draw or list some blocks for any report.
func ofScenarios[T any](method func(*scenarioComposer, []page.Subject) T) func(*page.Composer, []page.Subject) T {
	return func(p *page.Composer, of []page.Subject) T { return method(withScenarios(p), of) }
}

func projectionOffer() page.Offer {
	return page.Offer{
		Prepare: func(p *page.Composer) { withScenarios(p).putAdviceFirst() },
		Figures: seriesFigures(),
		Tables: []page.TableKind{{
			Name: "scenarios", Of: []string{"projection"}, Needs: "a projection block",
			Make: ofScenarios((*scenarioComposer).scenarioTable),
		}},
		MainTables: func(p *page.Composer) []document.Table { return withScenarios(p).mainTables() },
		OwnFigures: map[page.Section]func(*page.Composer) []document.Block{
			page.ScenarioSection: func(p *page.Composer) []document.Block { return withScenarios(p).scenarioFigures() },
		},
		// The table of scenarios has said all that a projection's findings say.
		Results: func(*page.Composer) []document.Block { return nil },
		Data:    func(p *page.Composer) []document.Table { return withScenarios(p).dataByYear() },
	}
}

// seriesFigures gives a figure for each series that can be drawn by year.
func seriesFigures() (figures []page.FigureKind) {
	onlyOnRequest := []projectedQuantity{
		{"biomass", "Total biomass", project.Biomass},
		{"cumulative_catch", "Cumulative catch", project.CumulativeCatch},
	}
	for _, q := range slices.Concat(projectedQuantities(), onlyOnRequest) {
		panels := func(p *page.Composer, of []page.Subject) []document.Figure { return withScenarios(p).fans(q, of) }
		overlay := func(p *page.Composer, of []page.Subject) []document.Figure {
			return withScenarios(p).overlay(q, of)
		}
		figures = append(figures, page.FigureKind{
			Name: q.name, Of: scenarioKinds, Needs: "a projection block", Draw: panels,
			Layouts: map[string]page.Drawing{"panels": panels, "overlay": overlay},
		})
	}
	return figures
}

func recoveryOffer() page.Offer {
	const needs = "a recovery or a tmin block"
	return page.Offer{
		Figures: []page.FigureKind{
			{Name: "recovery", Of: scenarioKinds, Needs: needs, Draw: ofScenarios((*scenarioComposer).recoveryChances)},
			{Name: "recovery_time", Of: scenarioKinds, Needs: needs,
				Draw: ofScenarios((*scenarioComposer).recoveryTimes)},
			{
				Name: "catch_risk", Of: scenarioKinds, Draw: ofScenarios((*scenarioComposer).catchAgainstRisk),
				Needs: "a projection with a recovery block, or with a performance block that has a limit",
			},
		},
		Tables: []page.TableKind{{
			Name: "recovery", Of: []string{"recovery", "tmin"}, Needs: needs,
			Make: ofScenarios((*scenarioComposer).recoveryTable),
		}},
	}
}

func tminOffer() page.Offer {
	fact := func(p *page.Composer, s page.Subject) document.Facts { return withScenarios(p).tminFact(s) }
	ssbFans := func(p *page.Composer) []document.Block {
		return page.AsBlocks(withScenarios(p).fans(projectedQuantities()[0], p.All("tmin")))
	}
	return page.Offer{
		Headline: &page.Headline{
			Topic: page.TimeToRebuild, Fact: fact, Table: ofScenarios((*scenarioComposer).tminTable),
		},
		OwnFigures: map[page.Section]func(*page.Composer) []document.Block{page.NoFishingSection: ssbFans},
	}
}
