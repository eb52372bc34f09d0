package phrase

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WithTerms gives the book with a plan's own wording of some phrases, each of which has passed [CheckWording].
// A phrase that is a term, such as "SSB", is also replaced within all the phrases that use it.
func (b Book) WithTerms(own map[English]string) Book {
	if len(own) == 0 {
		return b
	}
	terms := slices.DeleteFunc(slices.Sorted(maps.Keys(own)), func(phrase English) bool { return !phrase.isTerm() })
	slices.SortStableFunc(terms, func(x, y English) int { return cmp.Compare(len(b.Say(y)), len(b.Say(x))) })
	phrases := map[English]string{}
	for _, phrase := range All() {
		var swaps []swap
		for _, term := range terms {
			if phrase.uses(term) {
				swaps = append(swaps, swapsFor(b.Say(term), own[term], phrase)...)
			}
		}
		phrases[phrase] = cmp.Or(own[phrase], replaceWords(b.Say(phrase), swaps))
	}
	return Book{b.code, phrases}
}

// isTerm is true of a heading without placeholders. Small words, such as "no", mean other things within a sentence.
func (phrase English) isTerm() bool {
	first, _ := utf8.DecodeRuneInString(string(phrase))
	return unicode.IsUpper(first) && placeholders(string(phrase)) == nil
}

func (phrase English) uses(term English) bool {
	return replaceWords(string(phrase), swapsFor(string(term), "", phrase)) != string(phrase)
}

type swap struct{ old, new string }

// swapsFor replaces a term both at the start of a phrase and within it.
func swapsFor(old, new string, in English) []swap {
	if placeholders(string(in)) != nil {
		new = strings.ReplaceAll(new, "%", "%%")
	}
	return []swap{{old, new}, {Uncapitalised(old), Uncapitalised(new)}}
}

// replaceWords makes the first swap that fits at each place. It replaces only whole words.
func replaceWords(text string, swaps []swap) string {
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	var replaced strings.Builder
	for at := 0; at < len(text); {
		before, _ := utf8.DecodeLastRuneInString(text[:at])
		i := slices.IndexFunc(swaps, func(s swap) bool {
			rest, found := strings.CutPrefix(text[at:], s.old)
			after, _ := utf8.DecodeRuneInString(rest)
			return found && !inWord(before) && !inWord(after)
		})
		if i < 0 {
			replaced.WriteByte(text[at])
			at++
			continue
		}
		replaced.WriteString(swaps[i].new)
		at += len(swaps[i].old)
	}
	return replaced.String()
}

// symbols are those that look like words.
var symbols = []string{"Blim", "Bmsy", "Brmd", "Brms", "Fbar", "Fmax", "Fmsy", "Frmd", "Frms", "Tmin"}

// Uncapitalised gives a heading as it stands within a sentence. An abbreviation or a symbol keeps its capital.
func Uncapitalised(heading string) string {
	word, _, _ := strings.Cut(heading, " ")
	first, size := utf8.DecodeRuneInString(word)
	rest := word[size:]
	isSymbol := rest == "" || strings.ContainsFunc(rest, unicode.IsUpper) || strings.ContainsFunc(rest, unicode.IsDigit)
	if isSymbol || slices.Contains(symbols, word) {
		return heading
	}
	return string(unicode.ToLower(first)) + heading[size:]
}

var placeholderPattern = regexp.MustCompile(`%(?:\[(\d)\])?([sdv%])`)

// placeholders gives the verb of each argument that a format takes, by its number from 1. It is nil if there are none.
func placeholders(format string) (verbs map[int]string) {
	next := 1
	for _, found := range placeholderPattern.FindAllStringSubmatch(format, -1) {
		if found[2] == "%" {
			continue
		}
		if verbs == nil {
			verbs = map[int]string{}
		}
		if found[1] != "" {
			next, _ = strconv.Atoi(found[1])
		}
		if verbs[next] != found[2] {
			verbs[next] += found[2]
		}
		next++
	}
	return verbs
}

// CheckWording says why some words cannot stand for a phrase.
func CheckWording(phrase English, wording string) error {
	wanted := placeholders(string(phrase))
	switch {
	case strings.TrimSpace(wording) == "":
		return fmt.Errorf("the wording of %q is empty. Give some words, or remove it", phrase)
	case wanted == nil && placeholders(wording) != nil:
		return fmt.Errorf("%q has no placeholder such as %%s, so its wording can have none", phrase)
	case !maps.Equal(wanted, placeholders(wording)):
		return fmt.Errorf("the wording of %q must have the same placeholders, in the same order. "+
			"To change their order, number them, as in %%[2]s", phrase)
	case wanted != nil && strings.Contains(placeholderPattern.ReplaceAllString(wording, ""), "%"):
		return fmt.Errorf("the wording of %q has placeholders, so write its per cent sign as %%%%", phrase)
	}
	return nil
}
