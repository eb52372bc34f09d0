package dist

import (
	"slices"
	"strconv"
	"strings"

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

// A streamChooser gives the stream that a distribution draws on, in place of the one that its site has.
type streamChooser struct {
	choose func(q Quantity, stream string) string
}

// key gives the key of the draws that q makes at the site.
func (s Site) key(q Quantity) *vec.Key {
	if s.chooser != nil {
		return vec.NewKey(s.Seed, s.chooser.choose(q, s.Stream))
	}
	return vec.NewKey(s.Seed, s.Stream)
}

// levelDraws lists the distributions in some reference points.
func levelDraws(levels ...Quantity) (all []levelDraw) {
	for _, level := range levels {
		var own []levelDraw
		site := LevelSite(0)
		site.chooser = &streamChooser{func(q Quantity, stream string) string {
			if stream != levelStream && !strings.HasPrefix(stream, levelStream+"/") {
				return stream
			}
			sample, _ := q.Sampler(LevelSite(0)).At(0, 0)
			draw := levelDraw{sample: sample[0], stream: stream}
			for slices.ContainsFunc(own, draw.sameDistribution) {
				draw.repeat++
			}
			own = append(own, draw)
			return stream
		}}
		level.Sampler(site)
		all = append(all, own...)
	}
	return all
}

// LevelSites gives a site for each of some quantities that are used together, and beside some given reference points.
// A distribution then has the same value wherever it stands, and different ones are independent. One that is also in
// the given reference points has the value that it has there. Any other keeps its stream if that is still free.
func LevelSites(seed uint64, quantities, given []Quantity) []Site {
	sites := make([]Site, len(quantities))
	for i, streams := range levelStreams(quantities, given) {
		sites[i] = LevelSite(seed)
		sites[i].chooser = &streamChooser{func(_ Quantity, stream string) string {
			if chosen, isLevel := streams[stream]; isLevel {
				return chosen.stream
			}
			return stream
		}}
	}
	return sites
}

// levelStreams gives, for each quantity, the draws that take the place of those on each of its usual streams.
func levelStreams(quantities, given []Quantity) []map[string]levelDraw {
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
func LevelMismatch(level Quantity, others []Quantity) Mismatch {
	return mismatch(levelDraws(level), levelDraws(others...))
}

// SitesMismatch is [LevelMismatch] for quantities that are drawn at their [LevelSites].
func SitesMismatch(quantities, given []Quantity) Mismatch {
	var draws []levelDraw
	for _, streams := range levelStreams(quantities, given) {
		for _, draw := range streams {
			draws = append(draws, draw)
		}
	}
	return mismatch(draws, levelDraws(given...))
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
