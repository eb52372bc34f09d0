package formula

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A levelDraw is one distribution within a reference point, if it names no stream. Its stream then depends on where it
// stands: x is on "level" in x·y, but on "level/factor2" in y·x.
type levelDraw struct {
	// sample tells distributions apart, since their fields hold caches. It is what this one draws on a fixed stream.
	sample vec.Lanes
	repeat int // of equal terms before it in the same reference point, which are independent of it
	stream string
}

func (d levelDraw) sameDistribution(other levelDraw) bool {
	return d.sample == other.sample && d.repeat == other.repeat
}

func (d levelDraw) sameStream(other levelDraw) bool { return d.stream == other.stream }

// levelDraws lists the distributions in some reference points.
func levelDraws(levels ...dist.Quantity) (all []levelDraw) {
	for _, level := range levels {
		var own []levelDraw
		site := dist.LevelSite(0)
		level.Sampler(site.Choosing(func(q dist.Quantity, stream string) string {
			if stream != site.Stream && !strings.HasPrefix(stream, site.Stream+"/") {
				return stream
			}
			sample, _ := q.Sampler(site).At(0, 0)
			draw := levelDraw{sample: sample[0], stream: stream}
			for slices.ContainsFunc(own, draw.sameDistribution) {
				draw.repeat++
			}
			own = append(own, draw)
			return stream
		}))
		all = append(all, own...)
	}
	return all
}

// levelSites gives a site for each of some quantities that are used together, and beside some given reference points.
// A distribution then has the same value wherever it stands, and different ones are independent. One that is also in
// the given reference points has the value that it has there. Any other keeps its stream if that is still free.
func levelSites(seed uint64, quantities, given []dist.Quantity) []dist.Site {
	sites := make([]dist.Site, len(quantities))
	for i, streams := range levelStreams(quantities, given) {
		sites[i] = dist.LevelSite(seed).Choosing(func(_ dist.Quantity, stream string) string {
			if chosen, isLevel := streams[stream]; isLevel {
				return chosen.stream
			}
			return stream
		})
	}
	return sites
}

// levelStreams gives, for each quantity, the draws that take the place of those on each of its usual streams.
func levelStreams(quantities, given []dist.Quantity) []map[string]levelDraw {
	used := levelDraws(quantities...)
	placed := slices.DeleteFunc(levelDraws(given...), func(d levelDraw) bool {
		return !slices.ContainsFunc(used, d.sameDistribution)
	})
	streams := make([]map[string]levelDraw, len(quantities))
	for i, q := range quantities {
		streams[i] = map[string]levelDraw{}
		for _, draw := range levelDraws(q) {
			usual := draw.stream
			if k := slices.IndexFunc(placed, draw.sameDistribution); k >= 0 {
				streams[i][usual] = placed[k]
				continue
			}
			if slices.ContainsFunc(placed, draw.sameStream) {
				draw.stream = "series/" + strconv.Itoa(len(placed)+1)
			}
			placed = append(placed, draw)
			streams[i][usual] = draw
		}
	}
	return streams
}

// A Mismatch is a way in which the draws of reference points differ from what a plan seems to say.
type Mismatch int

// The mismatches.
const (
	NoMismatch        Mismatch = iota
	SameApart                  // one distribution has two values in a trajectory
	DifferentTogether          // two distributions rise and fall together
)

// LevelMismatch compares the draws of a reference point with those of some others.
func LevelMismatch(level dist.Quantity, others []dist.Quantity) Mismatch {
	return mismatch(levelDraws(level), levelDraws(others...))
}

// Mismatch compares the program's draws with those of its Levels.
func (p *Program) Mismatch() Mismatch {
	var draws []levelDraw
	for _, streams := range levelStreams(p.Distributions(), p.Levels) {
		for _, draw := range streams {
			draws = append(draws, draw)
		}
	}
	return mismatch(draws, levelDraws(p.Levels...))
}

func mismatch(draws, others []levelDraw) Mismatch {
	found := NoMismatch
	for _, draw := range draws {
		for _, other := range others {
			switch {
			case draw.sameDistribution(other) && !draw.sameStream(other):
				return SameApart
			case draw.sameStream(other) && !slices.ContainsFunc(others, draw.sameDistribution):
				found = DifferentTogether
			}
		}
	}
	return found
}
