package dist

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist/internal/standard"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

func checkAgeRho(rho Quantity) error {
	return checkParameter("age_rho", rho, "from -1 to 1", func(low, high float64) bool {
		return low >= -1 && high <= 1
	})
}

// linksAges reports whether an AgeRho is given and can be other than 0.
func linksAges(rho Quantity) bool {
	if rho == nil {
		return false
	}
	for age := range max(rho.Shape().Ages, 1) {
		if low, high := rho.Bounds(age); low != 0 || high != 0 {
			return true
		}
	}
	return false
}

// An ageLink makes independent normals into an AR(1) series over ages.
type ageLink struct {
	rho    Sampler
	weight []vec.Lanes // √(1 − ρ²)
}

func newAgeLink(rho Quantity, site Site) *ageLink {
	return &ageLink{rho.Sampler(site.part("age_rho")), make([]vec.Lanes, site.Ages)}
}

// apply is z[a] = ρ[a]·z[a−1] + √(1 − ρ[a]²)·z[a], from the second age on.
func (l *ageLink) apply(z []vec.Lanes, first, year int) {
	rho, changed := l.rho.At(first, year)
	if changed {
		standard.SetInnovationWeights(l.weight, rho)
	}
	vec.Mul(z[1:], z[1:], l.weight[1:])
	for age := 1; age < len(z); age++ {
		own := z[age : age+1]
		vec.MulAdd(own, rho[age:], z[age-1:], own)
	}
}

// HasAgeRho reports whether a part of q has an AgeRho. Its ages may then differ, although it has no lists.
func HasAgeRho(q Quantity) bool {
	switch q := q.(type) {
	case *distribution:
		return q.hasAgeRho
	case composite:
		return slices.ContainsFunc(q.parts(), HasAgeRho)
	}
	return false
}

// OneDrawForAllAges reports whether q, or a term or factor of it, is a distribution with a spread that has no lists
// and no AgeRho, and so moves all ages together. Parameters are not looked at, nor are rows picked from a table.
func OneDrawForAllAges(q Quantity) bool {
	switch q := q.(type) {
	case *distribution:
		return q.spread && q.shape.Ages == 0 && !q.hasAgeRho
	case *walk:
		return OneDrawForAllAges(q.step)
	case *atAges:
		return false
	case composite:
		return slices.ContainsFunc(q.parts(), OneDrawForAllAges)
	}
	return false
}
