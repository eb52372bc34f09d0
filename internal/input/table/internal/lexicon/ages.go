package lexicon

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Label is an age or a year, if Known.
type Label struct {
	Value       int
	Plus, Known bool
}

const (
	OldestAge           = 500
	firstYear, lastYear = 1000, 2999
	FootnoteMarks       = "*†‡§ ⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾ᵃᵇᶜᵈᵉ"
)

const andOlder = `(?:and|or|et|ou|y|o|e|und)?(?:\+|plus|older|over|above|up|more|mas|mayores|mais|alter)`

var (
	isAgeUnit       = whole(timeUnit + `(?:old)?|` + groupWord)
	isPlusSuffix    = whole(`p|` + timeUnit + `?` + andOlder + anyOf(timeUnit, groupWord))
	isPlusGroupName = whole(`pg|` + anyOf(ageWord, groupWord) + `(?:\+|plus)` + groupWord + `?|older`)
	IsAgeZeroName   = whole(`yoy|youngof(?:the)?year`)
	isOverPrefix    = whole(ageWord + `?(?:over|above|olderthan|plusde|masde|mayor(?:es)?de|gt)`)
	rangeSuffix     = regexp.MustCompile(`^(?:-|–|_|to|à|a) ?(\d{1,3})(\D*)$`)
)

// A spelledAge is a label that starts like an age, in parts: "Age >7 years" has the sign ">" and the suffix "years".
type spelledAge struct {
	sign   string
	age    int
	suffix string
}

func SplitAge(label string) (s spelledAge, ok bool) {
	prefix, age, suffix, ok := SplitLabel(label)
	if !ok || age > OldestAge {
		return s, false
	}
	noun := strings.TrimRight(prefix, "<>=≥≤+ ")
	s = spelledAge{strings.ReplaceAll(prefix[len(noun):], " ", ""), age, suffix}
	unitless, _, _ := strings.Cut(noun, "(")
	switch name := Bare(unitless); {
	case noun == "":
	case name == "x", name == "a", name == "age", isAgeHeader(name) && !strings.ContainsAny(noun, "%/"):
		if suffix == "." { // what R makes of a plus sign
			s.suffix = "+"
		}
	case isOverPrefix(name):
		s.sign = ">"
	default:
		return spelledAge{}, false
	}
	return s, true
}

func isTrueAgeSuffix(suffix string) bool {
	return suffix == "" || suffix == "." || suffix == ",0" || isAgeUnit(Bare(suffix))
}

// ParseAge reads a label that needs no other to explain it: 8, 8+, age8, "8 ans et +", and the X8 and X8. of R.
func ParseAge(label string) Label {
	s, ok := SplitAge(label)
	orOlder := slices.Contains([]string{"+", ">=", "=>", "≥"}, s.sign)
	switch {
	case !ok || s.sign != "" && !orOlder:
		return Label{}
	case isTrueAgeSuffix(s.suffix):
		return Label{s.age, orOlder, true}
	case isPlusSuffix(Bare(s.suffix)):
		return Label{s.age, true, true}
	}
	return Label{}
}

// ParseAges reads the labels of a header or a column together, since YOY, +gp, >7 and 8-14 have an age only beside
// others.
func ParseAges(labels []string) []Label {
	ages := make([]Label, len(labels))
	youngest := OldestAge
	oldest := -1
	lastSpan := -1
	for i, label := range labels {
		ages[i] = ParseAge(label)
		if ages[i].Known {
			youngest = min(youngest, ages[i].Value)
			oldest = max(oldest, ages[i].Value)
		} else if from, _, ok := ParseSpan(label); ok {
			lastSpan = max(lastSpan, from)
		}
	}
	if oldest < 0 || !slices.ContainsFunc(ages, func(age Label) bool { return !age.Known }) {
		return ages
	}
	beside := olderNeighbours(ages)
	for i, label := range labels {
		if ages[i].Known {
			continue
		}
		s, _ := SplitAge(label)
		from, _, isSpan := ParseSpan(label)
		switch {
		case IsPlusGroup(label):
			ages[i] = Label{beside[i] + 1, true, true}
		// >8 after 7 is meant as ≥8
		case s.sign == ">" && isTrueAgeSuffix(s.suffix) && (s.age == oldest || s.age == oldest+1),
			isSpan && from == oldest+1 && from == lastSpan:
			ages[i] = Label{oldest + 1, true, true}
		case youngest == 1 && (s.sign == "<" && s.age == 1 && isTrueAgeSuffix(s.suffix) ||
			len(label) < 20 && IsAgeZeroName(Bare(label))):
			ages[i] = Label{Known: true}
		}
	}
	return ages
}

// olderNeighbours gives, for each place, the older of the nearest ages on its two sides, so that ages may run either
// way.
func olderNeighbours(ages []Label) []int {
	beside := make([]int, len(ages))
	for _, direction := range []iter.Seq2[int, Label]{slices.All(ages), slices.Backward(ages)} {
		nearest := 0
		for i, age := range direction {
			if age.Known {
				nearest = age.Value
			}
			beside[i] = max(beside[i], nearest)
		}
	}
	return beside
}

// ParseSpan reads 8-14 and "Ages 8 to 14+".
func ParseSpan(label string) (from, to int, ok bool) {
	s, ok := SplitAge(label)
	end := rangeSuffix.FindStringSubmatch(s.suffix)
	if !ok || s.sign != "" || end == nil {
		return 0, 0, false
	}
	last := ParseAge(end[1] + end[2])
	return s.age, last.Value, last.Known && last.Value > s.age
}

// StartsAsAge tells whether a label could be an age beside others, as "Ages 8 to 14" and "over 7" could.
func StartsAsAge(label string) bool {
	_, ok := SplitAge(label)
	return ok
}

// IsPlusGroup recognises the label that VPA programs give the age after the last true one.
func IsPlusGroup(label string) bool { return len(label) < 20 && isPlusGroupName(Bare(label)) }

// ParseYear reads 2019, X2019 and Year 2019.
func ParseYear(label string) Label {
	prefix, year, suffix, ok := SplitLabel(label)
	if !ok || year < firstYear || year > lastYear || suffix != "" {
		return Label{}
	}
	if name := Bare(prefix); prefix != "" && name != "x" && name != "y" && KeyNamed(prefix) != YearKey {
		return Label{}
	}
	return Label{Value: year, Known: true}
}

// SplitLabel cuts a label around its first run of digits, and drops the mark of a footnote.
func SplitLabel(label string) (prefix string, value int, suffix string, ok bool) {
	label = strings.Trim(label, FootnoteMarks)
	start := strings.IndexAny(label, "0123456789")
	if start < 0 || len(label) > 40 {
		return "", 0, "", false
	}
	if x, err := strconv.ParseFloat(label, 64); err == nil && 0 <= x && x <= lastYear && x == float64(int(x)) &&
		label[0] != '+' && !strings.Contains(label, "_") {
		return "", int(x), "", true // 8.0 or 8E+00
	}
	suffix = strings.TrimLeft(label[start:], "0123456789")
	value, err := strconv.Atoi(label[start : len(label)-len(suffix)])
	return strings.TrimSpace(label[:start]), value, strings.TrimSpace(suffix), err == nil
}

// WithoutInnerPlus takes the age from a plus group that is not the oldest, such as 2+ beside 3 and 4: it sums up
// others.
func WithoutInnerPlus(ages []Label) []Label {
	oldest := 0
	for _, age := range ages {
		oldest = max(oldest, age.Value)
	}
	for i, age := range ages {
		if age.Plus && age.Value < oldest {
			ages[i] = Label{}
		}
	}
	return ages
}
