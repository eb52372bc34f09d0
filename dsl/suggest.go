package dsl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agext/levenshtein"
)

// Suggest gives a sentence of advice on a name that is not among the known ones. It suggests a subtraction for a name
// such as age-1, or else the nearest known name, or else lists the known names.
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

// Nearest finds the known name with the least edit distance, if that is at most about a third of the name's length.
// Ties go to the first in lexical order.
func Nearest(name string, known []string) (nearest string, ok bool) {
	const longest = 100
	if _, err := strconv.Atoi(name); err == nil || len(name) > longest {
		return "", false // a year or an age that differs by one digit is another one, not a misspelling
	}
	least := max(1, (len(name)+1)/3) + 1
	for _, candidate := range known {
		if len(candidate) > longest {
			continue
		}
		d := editDistance(strings.ToLower(name), strings.ToLower(candidate))
		if d < least || d == least && ok && candidate < nearest {
			nearest = candidate
			least = d
			ok = true
		}
	}
	return nearest, ok
}

// editDistance is the Levenshtein distance, with a swap of two neighbouring letters counted as one.
func editDistance(a, b string) int {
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
