package lowestoft

import (
	"slices"
	"strings"
	"unicode"
)

// A role is the quantity that a data file holds. It names the file's table in the plan.
type role string

const (
	catchNumbers    role = "catch_numbers"
	catchWeight     role = "catch_weight"
	stockWeight     role = "weight"
	naturalM        role = "m"
	maturity        role = "maturity"
	fBeforeSpawning role = "f_before_spawning"
	mBeforeSpawning role = "m_before_spawning"
	fishingF        role = "f"
	stockNumbers    role = "numbers"
	landedShare     role = "landed_share"
	landedNumbers   role = "landed_numbers"
	landedWeight    role = "landed_weight"
	discardNumbers  role = "discard_numbers"
	discardWeight   role = "discard_weight"
	total           role = "total" // of catch, landings or discards by year, which no plan needs
)

// A convention is how files of a role are named, and coded on their second line.
type convention struct {
	role        role
	description string
	names       []string
	codes       []int
}

// conventions lists the roles. Codes 2 and 3 serve for both landings and catch; see assign.
func conventions() []convention {
	return []convention{
		{catchNumbers, "Catch in numbers", []string{"cn", "canum"}, []int{25}},
		{catchWeight, "Weight in the catch", []string{"cw", "weca"}, []int{26}},
		{stockWeight, "Weight in the stock", []string{"sw", "west"}, []int{4}},
		{naturalM, "Natural mortality", []string{"nm", "natmor"}, []int{5}},
		{maturity, "Share mature", []string{"mo", "matprop"}, []int{6}},
		{fBeforeSpawning, "Share of F before spawning", []string{"pf", "fprop"}, []int{7}},
		{mBeforeSpawning, "Share of M before spawning", []string{"pm", "mprop"}, []int{8}},
		{fishingF, "Fishing mortality", []string{"f", "harvest"}, []int{11, 27}},
		{stockNumbers, "Numbers on 1 January", []string{"n"}, []int{13, 28}},
		{landedShare, "Share of the catch that is landed", []string{"lf"}, nil},
		{landedNumbers, "Landings in numbers", []string{"lanum"}, []int{2}},
		{landedWeight, "Weight of landed fish", []string{"lw", "weland"}, []int{3}},
		{discardNumbers, "Discards in numbers", []string{"disnum"}, []int{22}},
		{discardWeight, "Weight of discarded fish", []string{"dw", "wedis"}, []int{23}},
		{total, "Totals by year", []string{"la", "caton", "laton", "diston"}, []int{1, 21, 24}},
	}
}

func (r role) convention() convention {
	return conventions()[slices.IndexFunc(conventions(), func(c convention) bool { return c.role == r })]
}

func (r role) noun() string {
	description := r.convention().description
	return strings.ToLower(description[:1]) + description[1:]
}

// roleByName looks for a role's usual name among the words of a file's name. A name of up to four letters could mean
// something else, so it counts only as the last word.
func (f *stockFile) roleByName() role {
	words := strings.FieldsFunc(f.stem(), func(r rune) bool { return !unicode.IsLetter(r) })
	if f.endsWithFleet(words) {
		return ""
	}
	for i, word := range slices.Backward(words) {
		for _, c := range conventions() {
			// "west" is also a place, so it counts only as the last word.
			if slices.Contains(c.names, word) && (i == len(words)-1 || len(word) > 4) {
				return c.role
			}
		}
	}
	return ""
}

// endsWithFleet reports whether the last letter of a name such as cn_F.dat stands for a fleet, and not for F or
// numbers. The word before it is then the name of a role that suits the file's code.
func (f *stockFile) endsWithFleet(words []string) bool {
	last := len(words) - 1
	return last > 0 && len(words[last]) == 1 && slices.ContainsFunc(conventions(), func(c convention) bool {
		return slices.Contains(c.names, words[last-1]) && (f.Data == nil || c.role.acceptsCode(f.Code))
	})
}

// ambiguousCode means stock numbers in the Lowestoft suite, but F in FLR. The file's title decides.
const ambiguousCode = 12

// role finds a file's role from its name, or else from its code, which is more often wrong.
func (f *stockFile) role() role {
	if named := f.roleByName(); named != "" || f.Data == nil {
		return named
	}
	if f.Code == ambiguousCode {
		title := strings.ToLower(f.Title)
		if strings.Contains(title, "mortality") || strings.Contains(title, "harvest") {
			return fishingF
		}
		return stockNumbers
	}
	for _, c := range conventions() {
		if slices.Contains(c.codes, f.Code) {
			return c.role
		}
	}
	return ""
}
