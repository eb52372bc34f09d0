package dist

import (
	"slices"
	"strings"
)

// DrawnApart looks for a distribution within a reference point that is also drawn for some other purpose, on another
// stream, so that the two do not pair. prepare must make the samplers of those other purposes, with the given store in
// their sites. It gives the other stream, or "".
func DrawnApart(level Quantity, prepare func(*Kept)) string {
	site := LevelSite(0)
	site.Kept = NewKept(0)
	level.Sampler(site)
	isLevel := func(k keptKey) bool { return strings.HasPrefix(k.site.Stream, site.Stream) }
	own := slices.DeleteFunc(site.Kept.keys(), func(k keptKey) bool { return k.Stream != "" || !isLevel(k) })
	if len(own) == 0 {
		return ""
	}
	others := NewKept(0)
	prepare(others)
	var streams []string
	for _, other := range slices.DeleteFunc(others.keys(), isLevel) {
		if slices.ContainsFunc(own, func(k keptKey) bool { return k.resembles(other.distribution) }) {
			streams = append(streams, other.site.Stream)
		}
	}
	if streams == nil {
		return ""
	}
	return slices.Min(streams)
}

// keys lists the distributions whose samplers were made with the store, and their sites.
func (k *Kept) keys() (keys []keptKey) {
	for key := range k.sites.Range {
		keys = append(keys, key.(keptKey))
	}
	return keys
}

// resembles reports whether two distributions have the same family, shape and parameters at their means.
func (d *distribution) resembles(other *distribution) bool {
	sameMean := func(a, b Quantity) bool { return a.Mean(Site{}, 0, 0) == b.Mean(Site{}, 0, 0) }
	return d.family == other.family && d.shape == other.shape &&
		sameMean(d.first, other.first) && sameMean(d.second, other.second)
}
