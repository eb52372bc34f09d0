package scenario

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// mostTogether is how many scenarios one figure can tell apart.
const mostTogether = 6

// scenarioFigures gives a section of figures for each group of projections. Only the first section is open.
func (c *composer) scenarioFigures() (blocks []document.Block) {
	all := c.All("projection")
	if len(all) > page.MostDrawn {
		note := c.Say("Only the first %d of the %d scenarios are drawn.", page.MostDrawn, len(all))
		blocks = append(blocks, document.Paragraph(note))
	}
	groups := c.groupsOf(all[:min(len(all), page.MostDrawn)])
	quantities := projectedQuantities()
	for i, g := range groups {
		fans := func(q projectedQuantity) []document.Figure { return c.withRecentPast(c.fans(q, g.members), g.members) }
		main := slices.Concat(fans(quantities[0]), c.recoveryChances(g.members))
		if len(g.members) > 1 {
			main = slices.Concat(c.overlay(quantities[0], g.members), main)
		}
		if len(g.members) > 1 && !g.isOfOneEvaluation() {
			main = append(main, c.catchAgainstRisk(g.members)...)
		}
		detail := c.recoveryTimes(g.members)
		title := c.Say("Time to recover, catch, fishing mortality and recruitment")
		if detail == nil {
			title = c.Say("Catch, fishing mortality and recruitment")
		}
		for _, quantity := range quantities[1:] {
			detail = append(detail, fans(quantity)...)
		}
		content := append(page.AsBlocks(main), page.FoldedUnder(title, page.AsBlocks(detail))...)
		blocks = append(blocks, document.Section{Title: g.title, Folded: i > 0, Blocks: content})
	}
	return blocks
}

// A subjectGroup is scenarios that are drawn together.
type subjectGroup struct {
	title   string
	members []page.Subject
}

// isOfOneEvaluation reports whether all the members are cells of an evaluation, which draws catch against risk itself.
func (g subjectGroup) isOfOneEvaluation() bool {
	node := g.members[0].Block.Node
	return node.Kind != g.members[0].Block.Kind &&
		!slices.ContainsFunc(g.members, func(s page.Subject) bool { return s.Block.Node != node })
}

// groupsOf splits scenarios into groups that one figure can hold: by their block, then by the start of keys such as
// "low/0.2", and at last into equal parts.
func (c *composer) groupsOf(all []page.Subject) (groups []subjectGroup) {
	if len(all) == 0 {
		return nil
	}
	groups = []subjectGroup{{c.Say("Projections"), all}}
	for _, title := range []groupTitle{c.titleByBlock, titleByKeyPrefix, c.titleByPosition} {
		var split []subjectGroup
		for _, g := range groups {
			split = append(split, g.splitBy(title)...)
		}
		groups = split
	}
	for _, g := range groups {
		g.shortenNames()
	}
	return groups
}

// A groupTitle gives the title of the smaller group that member i of a group goes into.
type groupTitle func(g subjectGroup, i int) string

func (c *composer) titleByBlock(g subjectGroup, i int) string {
	if g.members[i].Block.Key == nil {
		return c.Say("Single projections")
	}
	return c.Say("Projections: %s", g.members[i].Block.Node.Label)
}

func titleByKeyPrefix(g subjectGroup, i int) string {
	if key := g.members[i].Block.Key; key != nil && strings.ContainsAny(*key, "/,") {
		return g.title + ", " + (*key)[:strings.LastIndexAny(*key, "/,")]
	}
	return g.title
}

func (c *composer) titleByPosition(g subjectGroup, i int) string {
	parts := (len(g.members) + mostTogether - 1) / mostTogether
	return c.Say("%s (%d of %d)", g.title, i*parts/len(g.members)+1, parts)
}

// shortenNames names members by their key alone where the group's title has their label.
func (g subjectGroup) shortenNames() {
	for i, member := range g.members {
		labelInTitle := strings.Contains(g.title, ": "+member.Block.Node.Label)
		if labelInTitle && member.Block.Key != nil && member.Name == page.FullName(member.Block) {
			g.members[i].Name = *member.Block.Key
		}
	}
}

// splitBy splits a group that is too large for one figure.
func (g subjectGroup) splitBy(title groupTitle) (groups []subjectGroup) {
	if len(g.members) <= mostTogether {
		return []subjectGroup{g}
	}
	for i, member := range g.members {
		k := slices.IndexFunc(groups, func(other subjectGroup) bool { return other.title == title(g, i) })
		if k < 0 {
			k = len(groups)
			groups = append(groups, subjectGroup{title: title(g, i)})
		}
		groups[k].members = append(groups[k].members, member)
	}
	if len(groups) == len(g.members) {
		return []subjectGroup{g} // groups of one would compare nothing
	}
	return groups
}
