package lexicon

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/pattern"
)

// A Label is an age or a year, if Known.
type Label struct {
	Value       int
	Plus, Known bool
}

const (
	OldestAge           = 500
	firstYear, lastYear = 1000, 2999

	andOlder = `(?:and|or|et|ou|y|o|e|und)?(?:\+|plus|older|over|above|up|more|mas|mayores|mais|alter)`
)

var (
	isAgeUnit    = whole(timeUnit + `(?:old)?|` + groupWord)
	isPlusSuffix = whole(`p|` + timeUnit + `?` + andOlder + `(?:` + timeUnit + `|` + groupWord + `)*`)
	plusGroup    = whole(`pg|(?:` + ageWord + `|` + groupWord + `)*(?:\+|plus)` + groupWord + `?|older`)
	ageZero      = whole(`yoy|youngof(?:the)?year`)
	isOverPrefix = whole(ageWord + `?(?:over|above|olderthan|plusde|masde|mayor(?:es)?de|gt)`)
	spanSuffix   = pattern.Lazy(`^(?:-|–|_|to|à|a) ?(\d{1,3}\D*)$`)
	datePattern  = pattern.Lazy(`(?:^|\D)((?:1[89]|2[01])\d\d)(?:.*\D(?:\d\d)?(\d\d)\b|\D|$)`)
)

// SplitLabel cuts a label around its first run of digits, and drops the mark of a footnote. Without digits the value
// is -1.
func SplitLabel(label string) (prefix string, value int, suffix string) {
	label = strings.Trim(label, FootnoteMarks)
	start := strings.IndexAny(label, Digits)
	if start < 0 || len(label) > 40 {
		return "", -1, ""
	}
	x, err := strconv.ParseFloat(label, 64)
	if err == nil && start == 0 && x <= lastYear && x == float64(int(x)) && !strings.Contains(label, "_") {
		return "", int(x), "" // 8.0 or 8E+00
	}
	suffix = strings.TrimLeft(label[start:], Digits)
	value, _ = strconv.Atoi(label[start : len(label)-len(suffix)])
	return Trim(label[:start]), value, Trim(suffix)
}

// ParseYear reads 2019, X2019 and Year 2019.
func ParseYear(label string) Label {
	prefix, year, suffix := SplitLabel(label)
	if year < firstYear || year > lastYear || suffix != "" ||
		prefix != "" && Bare(prefix) != "x" && Bare(prefix) != "y" && KeyNamed(prefix) != YearKey {
		return Label{}
	}
	return Label{Value: year, Known: true}
}

// YearIn gives the first year in a word such as 2021/22, or NaN.
func YearIn(label string) float64 {
	if found := datePattern().FindStringSubmatch(label); found != nil {
		year, _ := strconv.ParseFloat(found[1], 64)
		return year
	}
	return math.NaN()
}

// IsPeriod tells 2015-2020 and 2015/16-2019/20 from a split year.
func IsPeriod(label string) bool {
	found := datePattern().FindStringSubmatch(label)
	return found != nil && found[2] != "" && !strings.HasSuffix(fmt.Sprint(YearIn(label)+1), found[2])
}

// splitAge takes apart "Age >7 years": the sign is ">", and a suffix that is only a unit is dropped. The age is -1 if
// the label does not start like one.
func splitAge(label string) (sign string, age int, suffix string) {
	prefix, age, suffix := SplitLabel(label)
	noun := strings.TrimRight(prefix, "<>=≥≤+ ")
	sign = strings.ReplaceAll(prefix[len(noun):], " ", "")
	switch name := Bare(noun); {
	case age < 0, age > OldestAge:
		return "", -1, ""
	case noun == "":
	case name == "x", name == "a", name == "age", KeyNamed(noun) == AgeKey:
		if suffix == "." { // what R makes of a plus sign
			suffix = "+"
		}
	case isOverPrefix(name):
		sign = ">"
	default:
		return "", -1, ""
	}
	if suffix == "" || suffix == "." || suffix == ",0" || isAgeUnit(Bare(suffix)) {
		return sign, age, ""
	}
	return sign, age, suffix
}

// ParseAge reads a label that needs no other to explain it: 8, 8+, age8, "8 ans et +", and the X8 and X8. of R.
func ParseAge(label string) Label {
	sign, age, suffix := splitAge(label)
	orOlder := slices.Contains([]string{"+", ">=", "=>", "≥"}, sign)
	if age < 0 || sign != "" && !orOlder || suffix != "" && !isPlusSuffix(Bare(suffix)) {
		return Label{}
	}
	return Label{age, orOlder || suffix != "", true}
}

// ParseSpan reads 8-14 and "Ages 8 to 14+". It gives -1 for other labels.
func ParseSpan(label string) (from, to int) {
	sign, from, suffix := splitAge(label)
	if end := spanSuffix().FindStringSubmatch(suffix); end != nil && sign == "" && ParseAge(end[1]).Value > from {
		return from, ParseAge(end[1]).Value
	}
	return -1, -1
}

// ParseAges reads the labels of a header or a column together, since YOY, +gp, >7 and 8-14 have an age only beside
// others.
func ParseAges(labels []string) []Label {
	plain := make([]Label, len(labels))
	youngest, oldest, lastSpan := OldestAge, -1, -1
	for i, label := range labels {
		plain[i] = ParseAge(label)
		if age := plain[i]; age.Known {
			youngest, oldest = min(youngest, age.Value), max(oldest, age.Value)
		} else {
			from, _ := ParseSpan(label)
			lastSpan = max(lastSpan, from)
		}
	}
	ages := slices.Clone(plain)
	before, next := 0, 0 // the last age above, and the place of the first below
	for i, label := range labels {
		if plain[i].Known || oldest < 0 {
			before = plain[i].Value
			continue
		}
		for next < len(plain)-1 && (next < i || !plain[next].Known) {
			next++
		}
		sign, age, suffix := splitAge(label)
		switch from, _ := ParseSpan(label); {
		case plusGroup.Is(label): // ages may run either way
			ages[i] = Label{max(before, plain[next].Value) + 1, true, true}
		case sign == ">" && suffix == "" && (age == oldest || age == oldest+1), // >8 after 7 is meant as ≥8
			from == oldest+1 && from == lastSpan:
			ages[i] = Label{oldest + 1, true, true}
		case youngest == 1 && (sign == "<" && age == 1 && suffix == "" || ageZero.Is(label)):
			ages[i] = Label{Known: true}
		}
	}
	return ages
}

// WithoutInnerPlus takes the age from a plus group that is not the oldest, such as 2+ beside 3 and 4: it sums up
// others.
func WithoutInnerPlus(ages []Label) []Label {
	oldest := Oldest(ages)
	return list.Map(ages, func(age Label) Label {
		if age.Plus && age.Value < oldest {
			return Label{}
		}
		return age
	})
}

func Oldest(ages []Label) int {
	return slices.Max(append(list.Map(ages, func(a Label) int { return a.Value }), 0))
}

func IsLabel(s string) bool { return ParseAge(s).Known || ParseYear(s).Known }

// MeansLabel is true of an age or a year, also of one that needs others to explain it.
func MeansLabel(s string) bool {
	_, age, _ := splitAge(s)
	return age >= 0 || ParseYear(s).Known || plusGroup.Is(s) || ageZero.Is(s)
}
