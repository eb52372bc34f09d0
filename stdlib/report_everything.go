package stdlib

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/document"
)

// everything is the body of a report that says nothing of its content.
func (p *composer) everything() []document.Block {
	return slices.Concat(under("Findings", p.findings()), under("Figures", p.figures()), under("Results in full", p.results()), under("Assumptions", p.assumptions()))
}

// figures draws every block that can be drawn. What a decision rests on is open, and the supporting detail folded.
func (p *composer) figures() []document.Block {
	all := func(names ...string) (blocks []document.Block) {
		for _, kind := range figureCatalogue() {
			if slices.Contains(names, kind.name) {
				subjects := p.all(kind.of[0])
				blocks = append(blocks, asBlocks(kind.draw(p, subjects[:min(len(subjects), mostDrawn)]))...)
			}
		}
		return blocks
	}
	return slices.Concat(
		under("The stock so far", all("history")),
		p.scenarioFigures(),
		under("With no fishing", asBlocks(p.fans(projectedQuantities()[0], p.all("tmin")))),
		under("Harvest rules", all("harvest_rule")),
		under("Reference points", slices.Concat(all("yield", "per_recruit"), foldedUnder("Long-run spawning stock biomass", all("production", "equilibrium_ssb")))),
		under("Monitoring", all("indicator")),
		foldedUnder("Recruitment", all("stock_recruit", "periodogram", "autocorrelation")),
		foldedUnder("Searches", all("search")),
		foldedUnder("How well the assessment fits", all("residuals", "priors", "traces", "retrospective")),
	)
}

const (
	// mostTogether is how many scenarios one figure can tell apart.
	mostTogether = 6
	// mostDrawn bounds the blocks of one kind that a report draws unasked. Its tables still list them all.
	mostDrawn = 60
)

func (p *composer) scenarioFigures() (blocks []document.Block) {
	all := p.all("projection")
	if len(all) > mostDrawn {
		blocks = append(blocks, document.Paragraph(fmt.Sprintf("Only the first %d of the %d scenarios are drawn.", mostDrawn, len(all))))
	}
	groups := groupsOf(all[:min(len(all), mostDrawn)])
	quantities := projectedQuantities()
	for i, g := range groups {
		main := slices.Concat(p.fans(quantities[0], g.members), p.recoveryChances(g.members))
		if len(g.members) > 1 {
			main = slices.Concat(p.overlay(quantities[0], g.members), main, p.catchAgainstRisk(g.members))
		}
		detail := p.recoveryTimes(g.members)
		title := pick(detail == nil, "Catch", "Time to recover, catch") + ", fishing mortality and recruitment"
		for _, quantity := range quantities[1:] {
			detail = append(detail, p.fans(quantity, g.members)...)
		}
		content := append(asBlocks(main), foldedUnder(title, asBlocks(detail))...)
		blocks = append(blocks, document.Section{Title: g.title, Folded: i > 0, Blocks: content})
	}
	return blocks
}

// A subjectGroup is scenarios that are drawn together.
type subjectGroup struct {
	title   string
	members []subject
}

// groupsOf parts scenarios into groups that one figure can hold: by their block, then by the start of keys such as
// "low/0.2", and at last evenly.
func groupsOf(all []subject) (groups []subjectGroup) {
	if len(all) == 0 {
		return nil
	}
	groups = []subjectGroup{{"Projections", all}}
	for _, part := range []func(g subjectGroup, i int) string{
		func(g subjectGroup, i int) string {
			if g.members[i].block.Key == nil {
				return "Single projections"
			}
			return "Projections: " + g.members[i].block.Node.Label
		},
		func(g subjectGroup, i int) string {
			if key := g.members[i].block.Key; key != nil && strings.ContainsAny(*key, "/,") {
				return g.title + ", " + (*key)[:strings.LastIndexAny(*key, "/,")]
			}
			return g.title
		},
		func(g subjectGroup, i int) string {
			parts := (len(g.members) + mostTogether - 1) / mostTogether
			return fmt.Sprintf("%s (%d of %d)", g.title, i*parts/len(g.members)+1, parts)
		},
	} {
		var parted []subjectGroup
		for _, g := range groups {
			parted = append(parted, g.partedBy(part)...)
		}
		groups = parted
	}
	for _, g := range groups {
		for i, member := range g.members {
			if strings.Contains(g.title, ": "+member.block.Node.Label) && member.block.Key != nil && member.name == fullName(member.block) {
				g.members[i].name = *member.block.Key // the group's title has the rest
			}
		}
	}
	return groups
}

func (g subjectGroup) partedBy(title func(subjectGroup, int) string) (groups []subjectGroup) {
	if len(g.members) <= mostTogether {
		return []subjectGroup{g}
	}
	for i, member := range g.members {
		k := slices.IndexFunc(groups, func(other subjectGroup) bool { return other.title == title(g, i) })
		if k < 0 {
			k, groups = len(groups), append(groups, subjectGroup{title: title(g, i)})
		}
		groups[k].members = append(groups[k].members, member)
	}
	if len(groups) == len(g.members) {
		return []subjectGroup{g} // nothing is left to compare
	}
	return groups
}

// results holds the plan's outputs, and the tables that a run prints.
func (p *composer) results() (blocks []document.Block) {
	singles, values := document.Table{Title: "Outputs", Columns: []string{"Output", "Value", "Description"}}, eval.Map{}
	for _, o := range built[output](p.all("output")) {
		about := o.block.Body.Description()
		switch o.value.value.(type) {
		case eval.Map, eval.List:
			blocks = append(blocks, foldedTables(o.name, about, p.valueTables(o.name, o.value.value))...)
		default:
			values[o.name] = o.value.value
			singles.Rows = append(singles.Rows, []document.Cell{document.Text(o.name), scalarCell(o.value.value), document.Text(about)})
		}
	}
	if len(values) > 0 {
		p.note(tidyValue("outputs", values))
		blocks = slices.Insert(blocks, 0, document.Block(withoutEmptyColumns(singles)))
	}
	for _, kind := range p.kinds {
		if kind != "projection" {
			blocks = append(blocks, foldedTables(asHeading(kind), "", p.findingTables(p.all(kind)))...)
		}
	}
	return blocks
}
