package forecast

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// mostTogether is how many scenarios one figure can tell apart.
const mostTogether = 6

func (p *scenarioComposer) scenarioFigures() (blocks []document.Block) {
	all := p.All("projection")
	if len(all) > page.MostDrawn {
		blocks = append(blocks,
			document.Paragraph(fmt.Sprintf("Only the first %d of the %d scenarios are drawn.",
				page.MostDrawn, len(all))))
	}
	groups := groupsOf(all[:min(len(all), page.MostDrawn)])
	quantities := projectedQuantities()
	for i, g := range groups {
		main := slices.Concat(p.fans(quantities[0], g.members), p.recoveryChances(g.members))
		if len(g.members) > 1 {
			main = slices.Concat(p.overlay(quantities[0], g.members), main, p.catchAgainstRisk(g.members))
		}
		detail := p.recoveryTimes(g.members)
		title := words.If(detail == nil, "Catch", "Time to recover, catch") + ", fishing mortality and recruitment"
		for _, quantity := range quantities[1:] {
			detail = append(detail, p.fans(quantity, g.members)...)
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

// groupsOf parts scenarios into groups that one figure can hold: by their block, then by the start of keys such as
// "low/0.2", and at last evenly.
func groupsOf(all []page.Subject) (groups []subjectGroup) {
	if len(all) == 0 {
		return nil
	}
	groups = []subjectGroup{{"Projections", all}}
	for _, part := range []func(g subjectGroup, i int) string{
		func(g subjectGroup, i int) string {
			if g.members[i].Block.Key == nil {
				return "Single projections"
			}
			return "Projections: " + g.members[i].Block.Node.Label
		},
		func(g subjectGroup, i int) string {
			if key := g.members[i].Block.Key; key != nil && strings.ContainsAny(*key, "/,") {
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
			if strings.Contains(g.title, ": "+member.Block.Node.Label) && member.Block.Key != nil &&
				member.Name == page.FullName(member.Block) {
				g.members[i].Name = *member.Block.Key // the group's title has the rest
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
			k = len(groups)
			groups = append(groups, subjectGroup{title: title(g, i)})
		}
		groups[k].members = append(groups[k].members, member)
	}
	if len(groups) == len(g.members) {
		return []subjectGroup{g} // nothing is left to compare
	}
	return groups
}
