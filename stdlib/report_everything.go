package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
)

// everything is the body of a report that says nothing of its content.
func (all *catalogue) everything(p *composer) []document.Block {
	return slices.Concat(
		under("Findings", all.findings(p)),
		under("Figures", all.drawAll(p)),
		under("Results in full", all.results(p)),
		under("Assumptions", all.assumptions(p)),
	)
}

// drawAll draws every block that can be drawn. What a decision rests on is open, and the supporting detail folded.
func (all *catalogue) drawAll(p *composer) []document.Block {
	in := func(s section) []document.Block { return all.drawSection(p, s) }
	return slices.Concat(
		under("The stock so far", in(historySection)),
		in(scenarioSection),
		under("With no fishing", in(noFishingSection)),
		under("Harvest rules", in(harvestRuleSection)),
		under("Reference points", slices.Concat(
			in(yieldSection),
			in(perRecruitSection),
			foldedUnder("Long-run spawning stock biomass", in(longRunSSBSection)),
		)),
		under("Monitoring", in(monitoringSection)),
		foldedUnder("Recruitment", in(recruitmentSection)),
		foldedUnder("Searches", in(searchSection)),
		foldedUnder("How well the assessment fits", in(assessmentFitSection)),
	)
}

func (all *catalogue) drawSection(p *composer, s section) []document.Block {
	blocks := gather(all, p, func(o offer) func(*composer) []document.Block { return o.ownFigures[s] })
	for _, f := range all.figures {
		if f.section == s {
			subjects := p.all(f.of[0])
			blocks = append(blocks, asBlocks(f.draw(p, subjects[:min(len(subjects), mostDrawn)]))...)
		}
	}
	return blocks
}

// results holds the plan's outputs, and the tables that a run prints.
func (all *catalogue) results(p *composer) []document.Block {
	blocks := gather(all, p, func(o offer) func(*composer) []document.Block { return o.results })
	for _, kind := range all.kinds {
		if offerOf(kind).results == nil {
			blocks = append(blocks, foldedTables(asHeading(kind.Name), "", p.findingTables(p.all(kind.Name)))...)
		}
	}
	return blocks
}
