package project

import "github.com/stockplan/stockplan/internal/numeric/vec"

// recordSPR writes the spawning per recruit under this year's F, M and biology, over the same with no fishing.
func recordSPR(s *simulation, dst *vec.Lanes, _ Series) {
	if s.unfishedSurvival == nil { // made at first use, so that other runs do not pay for it
		natural := s.mortality.natural
		s.unfishedSurvival = s.Derive(func(dst []vec.Lanes) { vec.Survival(dst, natural.Rows) }, natural)
	}
	var escape []vec.Lanes
	if s.spawningDependsOnF() {
		escape = s.mortality.escapeToSpawn()
	}
	var fished, unfished lifetime
	fished.follow(s.layout, s.mortality.survivors(), s.ssbPerFish.Now(), escape)
	unfished.follow(s.layout, s.unfishedSurvival.Now(), s.ssbPerFish.Now(), nil)
	for i := range dst {
		dst[i] = fished.over(&unfished, i)
	}
}

// A lifetime is the spawning of one recruit, which is younger + last / leaving. It is kept in parts because that sum is
// infinite in a plus group that never dies.
type lifetime struct {
	younger vec.Lanes // at all ages but the last
	last    vec.Lanes // in its first year at the last age
	leaving vec.Lanes // the share that leaves the last age each year: all, unless it is a plus group
}

// follow takes a recruit through its life. escape is the share that fishing leaves to spawn, or nil for all.
func (life *lifetime) follow(l layout, survival, ssbPerFish, escape []vec.Lanes) {
	var alive vec.Lanes
	alive.Fill(1)
	for age := range l.ages {
		add(&life.younger, &life.last)
		multiply(&life.last, &alive, &ssbPerFish[age])
		if escape != nil {
			multiply(&life.last, &life.last, &escape[age])
		}
		multiply(&alive, &alive, &survival[age])
	}
	life.leaving.Fill(1)
	if l.plusGroup {
		for i, stays := range &survival[l.ages-1] {
			life.leaving[i] = 1 - stays
		}
	}
}

// over divides this lifetime's spawning by the unfished one's, in lane i. It is 1 where no fish would spawn anyway.
func (life *lifetime) over(unfished *lifetime, i int) float64 {
	endless := unfished.leaving[i] == 0 && unfished.last[i] > 0
	switch {
	case endless && life.leaving[i] == 0:
		return life.last[i] / unfished.last[i]
	case endless:
		return 0
	case unfished.total(i) == 0:
		return 1
	}
	return life.total(i) / unfished.total(i)
}

func (life *lifetime) total(i int) float64 {
	return life.younger[i] + ratio(life.last[i], life.leaving[i])
}
