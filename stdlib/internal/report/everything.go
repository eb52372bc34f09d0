package report

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// everything is the body of a report that says nothing of its content.
func (all *catalogue) everything(p *page.Composer) []document.Block {
	return slices.Concat(
		page.Under("Findings", all.findings(p)),
		page.Under("Figures", all.drawAll(p)),
		page.Under("Results in full", all.results(p)),
		page.Under("Assumptions", all.assumptions(p)),
	)
}

// drawAll draws every block that can be drawn. What a decision rests on is open, and the supporting detail folded.
func (all *catalogue) drawAll(p *page.Composer) []document.Block {
	in := func(s page.Section) []document.Block { return all.drawSection(p, s) }
	return slices.Concat(
		page.Under("The stock so far", in(page.HistorySection)),
		in(page.ScenarioSection),
		page.Under("With no fishing", in(page.NoFishingSection)),
		page.Under("Harvest rules", in(page.HarvestRuleSection)),
		page.Under("Reference points", slices.Concat(
			in(page.YieldSection),
			in(page.PerRecruitSection),
			page.FoldedUnder("Long-run spawning stock biomass", in(page.LongRunSSBSection)),
		)),
		page.Under("Monitoring", in(page.MonitoringSection)),
		page.FoldedUnder("Recruitment", in(page.RecruitmentSection)),
		page.FoldedUnder("Searches", in(page.SearchSection)),
		page.FoldedUnder("How well the assessment fits", in(page.AssessmentFitSection)),
	)
}

func (all *catalogue) drawSection(p *page.Composer, s page.Section) []document.Block {
	blocks := gather(all, p, func(o page.Offer) func(*page.Composer) []document.Block { return o.OwnFigures[s] })
	for _, f := range all.figures {
		if f.Section == s {
			subjects := p.All(f.Of[0])
			blocks = append(blocks, page.AsBlocks(f.Draw(p, subjects[:min(len(subjects), page.MostDrawn)]))...)
		}
	}
	return blocks
}

// results holds the plan's outputs, and the tables that a run prints.
func (all *catalogue) results(p *page.Composer) []document.Block {
	blocks := gather(all, p, func(o page.Offer) func(*page.Composer) []document.Block { return o.Results })
	for _, kind := range all.kinds {
		if page.OfferOf(kind).Results == nil {
			blocks = append(blocks,
				page.FoldedTables(words.AsHeading(kind.Name), "", p.FindingTables(p.All(kind.Name)))...)
		}
	}
	return blocks
}
