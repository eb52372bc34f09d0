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

// A lifetime is the spawning of one recruit, of which each group has its share.
type lifetime struct {
	total vec.Lanes // all but that in endless
	// endless is the yearly spawning of those that reach a plus group and never die. Their whole spawning is infinite.
	endless vec.Lanes
}

// follow takes a recruit through its life. escape is the share that fishing leaves to spawn, or nil for all.
func (life *lifetime) follow(l layout, survival, ssbPerFish, escape []vec.Lanes) {
	*life = lifetime{}
	for group, share := range l.shares {
		var alive, spawned vec.Lanes
		alive.Fill(share)
		oldest := l.row(group, l.firstAge+l.ages-1)
		for row := l.row(group, l.firstAge); row <= oldest; row++ {
			add(&life.total, &spawned)
			multiply(&spawned, &alive, &ssbPerFish[row])
			if escape != nil {
				multiply(&spawned, &spawned, &escape[row])
			}
			multiply(&alive, &alive, &survival[row])
		}
		for i, stays := range &survival[oldest] {
			switch {
			case !l.plusGroup:
				life.total[i] += spawned[i]
			case stays < 1:
				life.total[i] += spawned[i] / (1 - stays)
			default:
				life.endless[i] += spawned[i]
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
