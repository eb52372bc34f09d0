package stdlib

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/document"
)

// A figureKind is a sort of figure that a report can show. To add one, write its drawing function in a figure_*.go file
// and list it in figureCatalogue.
type figureKind struct {
	name    string
	of      []string // the kinds of block that it draws; the first by default
	needs   string   // for the message when there is nothing to draw
	draw    drawing
	layouts map[string]drawing
}

// A drawing makes the figures of some blocks: none if they have nothing of its sort to show.
type drawing func(*composer, []subject) []document.Figure

func figureCatalogue() (kinds []figureKind) {
	simulated, recovering := []string{"projection", "tmin", "recovery"}, "a recovery or a tmin block"
	for _, q := range append(projectedQuantities(), projectedQuantity{"biomass", "Total biomass", project.Biomass},
		projectedQuantity{"cumulative_catch", "Cumulative catch", project.CumulativeCatch}) {
		panels := func(p *composer, of []subject) []document.Figure { return p.fans(q, of) }
		overlay := func(p *composer, of []subject) []document.Figure { return p.overlay(q, of) }
		kinds = append(kinds, figureKind{q.name, simulated, "a projection block", panels, map[string]drawing{"panels": panels, "overlay": overlay}})
	}
	add := func(name string, draw drawing, needs string, of ...string) {
		kinds = append(kinds, figureKind{name: name, of: of, needs: needs, draw: draw})
	}
	add("recovery", (*composer).recoveryChances, recovering, simulated...)
	add("recovery_time", (*composer).recoveryTimes, recovering, simulated...)
	add("catch_risk", (*composer).catchAgainstRisk, "a projection with a recovery block, or with a performance block that has a limit", simulated...)
	add("harvest_rule", (*composer).harvestRules, "a harvest_rule block", "harvest_rule")
	add("stock_recruit", (*composer).stockRecruit, "a recruitment block that has observed pairs or depends on SSB", "recruitment")
	add("periodogram", (*composer).periodograms, "a recruitment_diagnostics block", "recruitment_diagnostics")
	add("autocorrelation", (*composer).autocorrelations, "a recruitment_diagnostics block", "recruitment_diagnostics")
	for _, plot := range longRunPlots() {
		kinds = append(kinds, figureKind{plot.name, []string{"equilibrium"}, "an equilibrium block", plot.panels, map[string]drawing{"panels": plot.panels, "overlay": plot.overlay}})
	}
	add("per_recruit", (*composer).perRecruitCurves, "a per_recruit block", "per_recruit")
	add("search", (*composer).searches, "a solve block", "solve")
	add("indicator", (*composer).indicators, "an indicator block", "indicator")
	add("history", (*composer).histories, "an assessment block", "assessment")
	add("residuals", (*composer).residualBubbles, "an assessment that is fitted to a survey", "assessment")
	add("priors", (*composer).priorsAndPosteriors, "a Bayesian assessment", "assessment")
	add("traces", (*composer).traces, "a Bayesian assessment", "assessment")
	add("retrospective", (*composer).retrospectives, "an assessment with peels", "assessment")
	return kinds
}
