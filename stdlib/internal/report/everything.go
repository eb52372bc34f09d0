package report

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// everything is the body of a report that has no content blocks.
func (offers *catalogue) everything(composer *page.Composer) []document.Block {
	return slices.Concat(
		under(composer.Say("Findings"), slices.Concat(
			offers.headlines(composer), offers.compareOptions(composer), offers.mainTables(composer),
			offers.drawSection(composer, page.SeedSection),
		)),
		under(composer.Say("Figures"), offers.drawBlocks(composer)),
		under(composer.Say("Results in full"), offers.results(composer)),
		under(composer.Say("Assumptions"), offers.assumptions(composer)),
	)
}

// drawAll draws all that can be drawn.
func (offers *catalogue) drawAll(composer *page.Composer) []document.Block {
	return slices.Concat(
		offers.compareOptions(composer), offers.drawSection(composer, page.SeedSection), offers.drawBlocks(composer),
	)
}

// compareOptions is what follows a decision table.
func (offers *catalogue) compareOptions(composer *page.Composer) []document.Block {
	in := func(s page.Section) []document.Block { return offers.drawSection(composer, s) }
	return slices.Concat(in(page.ComparisonSection), in(page.IndexSection))
}

// drawBlocks draws the plan's other blocks. The figures needed for a decision are open, and the others are folded.
func (offers *catalogue) drawBlocks(composer *page.Composer) []document.Block {
	in := func(s page.Section) []document.Block { return offers.drawSection(composer, s) }
	return slices.Concat(
		under(composer.Say("The stock so far"), in(page.HistorySection)),
		in(page.ScenarioSection),
		under(composer.Say("With no fishing"), in(page.NoFishingSection)),
		under(composer.Say("Harvest rules"), in(page.HarvestRuleSection)),
		under(composer.Say("Reference points"), slices.Concat(
			in(page.YieldSection),
			in(page.PerRecruitSection),
			page.FoldedUnder(composer.SayOfSSB("Long-run spawning stock biomass", "Long-run spawning output"),
				in(page.LongRunSSBSection)),
		)),
		under(composer.Say("Monitoring"), in(page.MonitoringSection)),
		page.FoldedUnder(composer.Say("Recruitment"), in(page.RecruitmentSection)),
		page.FoldedUnder(composer.Say("Searches"), in(page.SearchSection)),
		page.FoldedUnder(composer.Say("How well the assessment fits"), in(page.AssessmentFitSection)),
	)
}

func (offers *catalogue) drawSection(composer *page.Composer, s page.Section) []document.Block {
	blocks := gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Block {
		return o.OwnFigures[s]
	})
	for _, f := range offers.figures {
		if f.Section == s {
			subjects := composer.All(f.Of[0])
			subjects = subjects[:min(len(subjects), page.MostDrawn)]
			blocks = append(blocks, page.AsBlocks(f.Draw(composer, subjects))...)
		}
	}
	return blocks
}

// results holds the plan's outputs, and the tables that a run prints.
func (offers *catalogue) results(composer *page.Composer) []document.Block {
	blocks := gather(offers, composer, func(o page.Offer) func(*page.Composer) []document.Block { return o.Results })
	for _, kind := range offers.kinds {
		if page.OfferOf(kind).Results == nil {
			tables := composer.FindingTables(composer.All(kind.Name))
			blocks = append(blocks, page.FoldedTables(composer.Heading(kind.Name), "", tables)...)
		}
	}
	return blocks
}

// under puts parts of a document under a heading. It gives nothing if there are none.
func under(title string, blocks []document.Block) []document.Block {
	if len(blocks) == 0 {
		return nil
	}
	return []document.Block{document.Section{Title: title, Blocks: blocks}}
}
