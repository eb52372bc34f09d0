package properties

import "fmt"

// A group is a part of the stock, such as a sex. The groups are in the order of their names.
type group struct {
	name  string
	share float64 // of the recruits
}

// addGroups sometimes divides the stock. An assessment's numbers are not by group.
func addGroups(g *generator) {
	if g.assessment != "" || !g.chance(0.3) {
		return
	}
	g.groups = pick(g.dice,
		[]group{{"female", 0.5}, {"male", 0.5}},
		[]group{{"female", 0.625}, {"male", 0.375}},
		[]group{{"centre", 0.5}, {"north", 0.125}, {"south", 0.375}})
}

// spellGroups gives the stock's groups attribute, or nothing.
func (d *description) spellGroups() string {
	if d.groups == nil {
		return ""
	}
	var pairs []string
	for _, group := range d.groups {
		pairs = append(pairs, group.name, number(group.share))
	}
	return object(pairs...)
}

// byGroup gives each group a quantity of its own, on a stream of its own.
func (g *generator) byGroup(r role, give func(role) quantity) quantity {
	var pairs []string
	values := each(len(g.groups), func(i int) quantity {
		own := r
		if i > 0 && r.stream != "" {
			own.stream = fmt.Sprintf("group%d/%s", i+1, r.stream)
		}
		q := give(own)
		pairs = append(pairs, g.groups[i].name, q.hcl)
		return q
	})
	return quantity{"by_group(" + object(pairs...) + ")", func(p point) float64 { return values[p.group].at(p) }}
}

// sometimesByGroup gives a quantity at age that may differ between the groups: in full, or by a factor.
func (g *generator) sometimesByGroup(r role, give func(role) quantity) quantity {
	switch {
	case g.groups == nil || g.chance(0.4):
		return give(r)
	case g.chance(0.2):
		factor := g.byGroup(role{}, func(role) quantity { return constant(g.within(0.5, 1)) })
		return product(factor, give(r))
	}
	return g.byGroup(r, give)
}

// firstNumbers gives the stock's numbers, which must be by group if it has groups.
func (g *generator) firstNumbers(abundance []float64) quantity {
	if g.groups == nil {
		return g.steadyAtAge(role{stream: "numbers", typical: abundance})
	}
	inEach := each(g.ages, func(a int) float64 { return abundance[a] / float64(len(g.groups)) })
	return g.byGroup(role{stream: "numbers", typical: inEach}, g.steadyAtAge)
}

// useSpawningOutput sometimes puts a spawning output in place of the stock's maturity and spawning weight.
func (g *generator) useSpawningOutput(weight, maturity []float64) {
	if !g.chance(0.2) {
		return
	}
	s := &g.stock
	typical := each(g.ages, func(a int) float64 { return weight[a] * maturity[a] })
	s.spawningOutput = g.atAge(role{stream: "spawning_output", typical: typical})
	s.spawningUnit = g.sometimes(0.5, "million eggs")
	s.maturity = quantity{}
	s.spawningWeight = quantity{}
}

// groupSeriesNames lists series of one of the groups, for the scalar model to check.
func (g *generator) groupSeriesNames() (names []string) {
	if g.groups == nil {
		return nil
	}
	one := pick(g.dice, g.groups...)
	for _, name := range []string{"ssb", "biomass", "mean_biomass", "recruits", "catch", "landings", "discards"} {
		names = append(names, groupSeries(one, name))
	}
	for _, atAge := range []string{"numbers", "m_at_age", "f_at_age", "catch_at_age"} {
		names = append(names, groupSeries(one, fmt.Sprintf("%s[%d]", atAge, g.between(g.firstAge, g.lastAge()))))
	}
	return names
}

func groupSeries(one group, name string) string { return "group." + one.name + "." + name }
