package dist

import (
	"errors"
	"maps"
	"slices"
	"strconv"
)

// ByGroup gives each group of a stock, such as a sex, a quantity of its own. Site.Group picks one. They draw
// independently, whereas a distribution outside any ByGroup has the same draws in every group.
func ByGroup(values map[string]Quantity) (Quantity, error) {
	if len(values) == 0 {
		return nil, errors.New("there must be a value for at least one group")
	}
	g := &byGroup{names: slices.Sorted(maps.Keys(values))}
	for _, name := range g.names {
		g.values = append(g.values, values[name])
	}
	var err error
	if g.shape, err = commonShape(g.values...); err != nil {
		return nil, err
	}
	return g, nil
}

// GroupNames gives the sorted names of each ByGroup within q. It is empty if q is the same in every group.
func GroupNames(q Quantity) (lists [][]string) {
	anyPart(q, func(part Quantity) bool {
		if g, ok := part.(*byGroup); ok {
			lists = append(lists, slices.Clone(g.names))
		}
		return false
	})
	return lists
}

func hasGroups(q Quantity) bool {
	return anyPart(q, func(part Quantity) bool {
		_, isGroups := part.(*byGroup)
		return isGroups
	})
}

type byGroup struct {
	names  []string
	values []Quantity
	shape  Shape
}

// index gives the place of a site's group. A site without one of these groups has the first.
func (g *byGroup) index(site Site) int { return max(slices.Index(g.names, site.Group), 0) }

func (g *byGroup) Shape() Shape                       { return g.shape }
func (g *byGroup) parts() []Quantity                  { return g.values }
func (g *byGroup) Bounds(age int) (low, high float64) { return boundsOfAll(g.values, age) }

func (g *byGroup) Mean(site Site, year, age int) float64 {
	return g.values[g.index(site)].Mean(site, year, age)
}

func (g *byGroup) Sampler(site Site) Sampler {
	i := g.index(site)
	if i > 0 {
		site.Stream = "group" + strconv.Itoa(i+1) + "/" + site.Stream
	}
	return g.values[i].Sampler(site)
}
