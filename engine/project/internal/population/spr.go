package population

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// SPR writes the spawning per recruit under this year's F, M and biology, over the same with no fishing.
func (p *Population) SPR(dst *vec.Lanes) {
	if p.unfishedSurvival == nil { // made at first use, so that other runs do not pay for it
		p.unfishedSurvival = p.survivalUnder(p.Mortality.Natural)
	}
	var escape []vec.Lanes
	if p.SpawningDependsOnF() {
		escape = p.Mortality.EscapeToSpawn()
	}
	var fished, unfished lifetime
	fished.follow(&p.Layout, p.next, p.Mortality.Survivors(), p.SSBPerFish.Now(), escape)
	unfished.follow(&p.Layout, p.next, p.unfishedSurvival.Now(), p.SSBPerFish.Now(), nil)
	for i := range dst {
		dst[i] = fished.over(&unfished, i)
	}
}

// A lifetime is the spawning of one recruit, of which each group has its share.
type lifetime struct {
	total vec.Lanes // all but that in endless
	// endless is the yearly spawning of those that reach a plus group and never die. Their whole spawning is infinite.
	endless vec.Lanes
}

// follow takes a recruit through its life. escape is the share that fishing leaves to spawn, or nil for all. spawned is
// scratch.
func (life *lifetime) follow(l *Layout, spawned, survival, ssbPerFish, escape []vec.Lanes) {
	*life = lifetime{}
	table := l.LifeTable()
	table.Survivorship(vec.Flat(spawned), vec.Flat(survival))
	vec.Mul(spawned, spawned, ssbPerFish)
	if escape != nil {
		vec.Mul(spawned, spawned, escape)
	}
	for row := range spawned {
		if !table.IsPlusGroup(row) {
			lanes.Add(&life.total, &spawned[row])
			continue
		}
		for i, stays := range &survival[row] {
			if stays < 1 {
				life.total[i] += spawned[row][i] / (1 - stays)
			} else {
				life.endless[i] += spawned[row][i]
			}
		}
	}
}

// over divides this lifetime's spawning by the unfished one's, in lane i. It is 1 where no fish would spawn anyway.
func (life *lifetime) over(unfished *lifetime, i int) float64 {
	switch {
	case unfished.endless[i] > 0:
		return life.endless[i] / unfished.endless[i]
	case unfished.total[i] == 0:
		return 1
	}
	return life.total[i] / unfished.total[i]
}
