package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
)

// scenarioKinds are the kinds of block that can stand for a scenario in a figure.
var scenarioKinds = []string{"projection", "tmin", "recovery"}

// ofScenarios lets a method of the scenarioComposer draw or list some blocks for any report.
func ofScenarios[T any](method func(*scenarioComposer, []subject) T) func(*composer, []subject) T {
	return func(p *composer, of []subject) T { return method(withScenarios(p), of) }
}

func projectionOffer() offer {
	return offer{
		prepare: func(p *composer) { withScenarios(p).putAdviceFirst() },
		figures: seriesFigures(),
		tables: []tableKind_{{
			name: "scenarios", of: []string{"projection"}, needs: "a projection block",
			lay: ofScenarios((*scenarioComposer).scenarioTable),
		}},
		findingTables_: func(p *composer) []document.Table { return withScenarios(p).mainTables() },
		ownFigures: map[section]func(*composer) []document.Block{
			scenarioSection: func(p *composer) []document.Block { return withScenarios(p).scenarioFigures() },
		},
		// The table of scenarios has said all that a projection's findings say.
		results: func(*composer) []document.Block { return nil },
		data:    func(p *composer) []document.Table { return withScenarios(p).dataByYear() },
	}
}

// seriesFigures gives a figure for each series that can be drawn by year.
func seriesFigures() (figures []figureKind) {
	onlyOnRequest := []projectedQuantity{
		{"biomass", "Total biomass", project.Biomass},
		{"cumulative_catch", "Cumulative catch", project.CumulativeCatch},
	}
	for _, q := range slices.Concat(projectedQuantities(), onlyOnRequest) {
		panels := func(p *composer, of []subject) []document.Figure { return withScenarios(p).fans(q, of) }
		overlay := func(p *composer, of []subject) []document.Figure { return withScenarios(p).overlay(q, of) }
		figures = append(figures, figureKind{
			name: q.name, of: scenarioKinds, needs: "a projection block", draw: panels,
			layouts: map[string]drawing{"panels": panels, "overlay": overlay},
		})
	}
	return figures
}

func recoveryOffer() offer {
	const needs = "a recovery or a tmin block"
	return offer{
		figures: []figureKind{
			{name: "recovery", of: scenarioKinds, needs: needs, draw: ofScenarios((*scenarioComposer).recoveryChances)},
			{name: "recovery_time", of: scenarioKinds, needs: needs, draw: ofScenarios((*scenarioComposer).recoveryTimes)},
			{
				name: "catch_risk", of: scenarioKinds, draw: ofScenarios((*scenarioComposer).catchAgainstRisk),
				needs: "a projection with a recovery block, or with a performance block that has a limit",
			},
		},
		tables: []tableKind_{{
			name: "recovery", of: []string{"recovery", "tmin"}, needs: needs,
			lay: ofScenarios((*scenarioComposer).recoveryTable),
		}},
	}
}

func tminOffer() offer {
	fact := func(p *composer, s subject) document.Facts { return withScenarios(p).tminFact(s) }
	ssbFans := func(p *composer) []document.Block {
		return asBlocks(withScenarios(p).fans(projectedQuantities()[0], p.all("tmin")))
	}
	return offer{
		headline:   &headline{topic: timeToRebuild, fact: fact, table: ofScenarios((*scenarioComposer).tminTable)},
		ownFigures: map[section]func(*composer) []document.Block{noFishingSection: ssbFans},
	}
}
