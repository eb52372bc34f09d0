package phrase

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Remark writes a remark on a result. That is done in English, before any report is made, since the terminal and lock
// files hold remarks too. [Book.Rephrase] knows it again by its phrase, in which %v is a number or another remark.
func Remark(phrase English, args ...any) string { return Book{}.Say(phrase, args...) }

// Rephrase translates what is already written in English: remarks parted by semicolons, or the heading of a warning.
// What it does not know stays in English, and is marked so.
func (b Book) Rephrase(english string) string {
	if !b.Rewords() || english == "" {
		return english
	}
	if said, known := b.recognise(english); known {
		return said
	}
	if first, rest, several := strings.Cut(english, "; "); several {
		return b.Rephrase(first) + "; " + b.Rephrase(rest)
	}
	return b.Untranslated(english)
}

// Untranslated marks text as English, in a report that is not.
func (b Book) Untranslated(english string) string {
	if b.code == "" {
		return english
	}
	return b.Say("[in English] %s", english)
}

var numberPattern = regexp.MustCompile(`^[-−]?\d[\d,.]*(e[-+]?\d+)?$`)

func (b Book) recognise(english string) (said string, known bool) {
	if said, known := b.phrases[English(english)]; known {
		return said, true
	}
	if numberPattern.MatchString(english) {
		return b.Respell(english), true
	}
	for _, form := range remarkForms() {
		if args := b.argumentsOf(form, english); args != nil {
			return b.Say(form.phrase, args...), true
		}
	}
	return "", false
}

// argumentsOf gives what fills a form's placeholders in a remark, or nil if the remark has another form.
func (b Book) argumentsOf(form remarkForm, english string) (args []any) {
	found := form.pattern.FindStringSubmatch(english)
	for i := 1; i < len(found); i++ {
		switch form.verbs[i] {
		case "d":
			year, _ := strconv.Atoi(found[i])
			args = append(args, year)
		case "s":
			args = append(args, found[i])
		case "v":
			said, known := b.recognise(found[i])
			if !known {
				return nil
			}
			args = append(args, said)
		}
	}
	return args
}

// A remarkForm matches the remarks that one phrase writes.
type remarkForm struct {
	phrase  English
	pattern *regexp.Regexp
	verbs   map[int]string
}

// remarkForms has the longest phrases first. It leaves out those such as "%s to %s", which would match any text.
var remarkForms = sync.OnceValue(func() (forms []remarkForm) {
	groups := strings.NewReplacer("%%", "%", "%d", `(-?\d+)`, "%s", "(.+?)", "%v", "(.+?)")
	for _, phrase := range All() {
		text := string(phrase)
		if strings.Contains(text, "%v") || strings.Contains(text, "%d") && !strings.Contains(text, "%s") {
			pattern := regexp.MustCompile(fmt.Sprintf("^%s$", groups.Replace(regexp.QuoteMeta(text))))
			forms = append(forms, remarkForm{phrase, pattern, placeholders(text)})
		}
	}
	slices.SortStableFunc(forms, func(a, b remarkForm) int { return cmp.Compare(len(b.phrase), len(a.phrase)) })
	return forms
})
