package outdir

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Names turns labels into file names that are valid on every system, need no quoting in a link, and differ from each
// other even where case is ignored. The zero value is ready to use.
type Names struct {
	Longest int // in characters, before any number is added; 0 means 48

	taken map[string]bool
	last  map[string]int
}

// For gives a name without an extension. A name that is already taken gains -2, -3 and so on.
func (n *Names) For(label string) string {
	if n.taken == nil {
		n.taken = map[string]bool{}
		n.last = map[string]int{}
	}
	base := n.slug(label)
	name := base
	for n.taken[name] || reservedOnWindows(name) {
		n.last[base]++
		name = base + "-" + strconv.Itoa(n.last[base]+1)
	}
	n.taken[name] = true
	return name
}

// slug keeps a label's letters, digits and underscores, in lower case and without accents, and joins them by hyphens.
func (n *Names) slug(label string) string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(unicode.ToUpper(r))
	}, norm.NFKD.String(label))
	words := strings.FieldsFunc(bare, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	if len(words) == 0 {
		return "untitled"
	}
	longest := n.Longest
	if longest == 0 {
		longest = 48
	}
	slug := []rune(norm.NFC.String(strings.Join(words, "-")))
	return strings.TrimRight(string(slug[:min(len(slug), longest)]), "-")
}

func reservedOnWindows(name string) bool {
	switch name {
	case "con", "prn", "aux", "nul":
		return true
	}
	return len(name) == 4 && (name[:3] == "com" || name[:3] == "lpt") && unicode.IsDigit(rune(name[3]))
}
