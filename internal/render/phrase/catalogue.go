package phrase

import (
	_ "embed" // for the catalogues
	"maps"
	"slices"
	"strings"
	"sync"
)

var (
	//go:embed fr.tsv
	french string
	//go:embed es.tsv
	spanish string
)

// catalogues are parsed on first use, so a run in English pays nothing.
var catalogues = map[string]func() map[English]string{
	"fr": sync.OnceValue(func() map[English]string { return parse(french) }),
	"es": sync.OnceValue(func() map[English]string { return parse(spanish) }),
}

// parse reads a catalogue. A line has the English, a tab and the translation. Any other line is a comment.
func parse(catalogue string) map[English]string {
	// The files have plain spaces, which a translator can see and type. No line may break at these.
	unbroken := strings.NewReplacer(
		" :", "\u00a0:", "« ", "«\u00a0", " »", "\u00a0»", "0 %", "0\u202f%", "5 %", "5\u202f%")
	phrases := map[English]string{}
	for line := range strings.Lines(catalogue) {
		if english, translation, found := strings.Cut(strings.TrimRight(line, "\r\n"), "\t"); found {
			phrases[English(english)] = unbroken.Replace(translation)
		}
	}
	return phrases
}

// All lists every phrase that a report can say, in order. Every catalogue has the same.
func All() []English { return slices.Sorted(maps.Keys(catalogues["fr"]())) }

// Phrases gives the book's wording of each phrase. It is empty for plain English.
func (b Book) Phrases() map[English]string { return maps.Clone(b.phrases) }
