package dsl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agext/levenshtein"
)

// Suggest advises on a name that is not among the known ones: the subtraction that it may be meant as, the
// nearest name, or the choices.
func Suggest(name string, known []string) string {
	if before, after, found := strings.Cut(name, "-"); found && slices.Contains(known, before) {
		return strings.TrimSpace(fmt.Sprintf("A hyphen is part of a name. To subtract, put spaces around it: %s - %s",
			before, after)) + "."
	}
	if nearest, ok := Nearest(name, known); ok {
		return fmt.Sprintf("Did you mean %q?", nearest)
	}
	const most = 24
	known = Quoted(slices.Sorted(slices.Values(known)))
	switch {
	case len(known) == 0:
		return "There are none to choose from."
	case len(known) > most:
		return fmt.Sprintf("The choices run from %s to %s.", strings.Join(known[:most/2], ", "), known[len(known)-1])
	}
	return "Choose " + Enumerate(known, "or") + "."
}

// Nearest finds the known name that is the fewest slips away, if any is near. Ties go to the first in lexical order.
func Nearest(name string, known []string) (nearest string, ok bool) {
	const longest = 100
	if _, err := strconv.Atoi(name); err == nil || len(name) > longest {
		return "", false // a year or an age one digit away is no slip
	}
	least := max(1, (len(name)+1)/3) + 1
	for _, candidate := range known {
		if len(candidate) > longest {
			continue
		}
		d := slips(strings.ToLower(name), strings.ToLower(candidate))
		if d < least || d == least && ok && candidate < nearest {
			nearest, least, ok = candidate, d, true
		}
	}
	return nearest, ok
}

// slips is the edit distance, with a swap of two neighbouring letters counted as one.
func slips(a, b string) int {
	for i := 1; i < len(a) && len(a) == len(b); i++ {
		if a != b && a[:i-1]+string([]byte{a[i], a[i-1]})+a[i+1:] == b {
			return 1
		}
	}
	return levenshtein.Distance(a, b, nil)
}

// Enumerate joins words as prose does: a, b or c.
func Enumerate(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Quoted puts each word in quotes.
func Quoted(words []string) []string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = strconv.Quote(word)
	}
	return quoted
}
