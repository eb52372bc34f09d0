package grid

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

// IsRun tells whether the labels among some cells are two or more consecutive ages or years, in any order.
func IsRun(cells []Cell) bool {
	ages := make([]lexicon.Label, len(cells))
	for i, c := range cells {
		ages[i] = lexicon.ParseAge(c.Text)
	}
	var values []float64
	for i, age := range lexicon.WithoutInnerPlus(ages) {
		if label := cmp.Or(age, lexicon.ParseYear(cells[i].Text)); label.Known {
			values = append(values, float64(label.Value))
		}
	}
	return len(values) > 1 && IsConsecutive(values)
}

// IsConsecutive tells whether some values are whole numbers without a gap or a repeat, in any order.
func IsConsecutive(values []float64) bool {
	least := math.Trunc(slices.Min(values))
	for i, x := range slices.Sorted(slices.Values(values)) {
		if x != least+float64(i) {
			return false
		}
	}
	return true
}

func (c Cell) IsYear() bool { return lexicon.ParseYear(c.Text).Known }

func (c Cell) IsLabel() bool { return lexicon.ParseAge(c.Text).Known || c.IsYear() }

// AgesOf gives the ages of a column's cells, or nil unless most are ages.
func AgesOf(cells []Cell) []lexicon.Label {
	labels := make([]string, len(cells))
	for i, c := range cells {
		switch {
		case c.IsWhole() && c.Number >= 0 && c.Text[0] != '+':
			labels[i] = strconv.Itoa(int(c.Number))
		case c.Kind != Missing:
			labels[i] = c.Text
		}
	}
	ages := lexicon.ParseAges(labels)
	known, ageless := 0, 0
	for i, age := range ages {
		if age.Known {
			known++
		} else if cells[i].IsNumber() {
			return nil // a mean age, or half-years
		} else if strings.EqualFold(labels[i], "all") {
			ageless++
		}
	}
	if known == 0 || 2*known < len(cells)-ageless {
		return nil
	}
	return ages
}

// IsJumble recognises numbers run together by the wrong delimiter, such as "5;1" or "0.5 1.2".
func IsJumble(c Cell) bool {
	return c.Kind == Word && !c.Quoted && strings.ContainsAny(c.Text, "0123456789") &&
		strings.ContainsAny(c.Text, ",;|\t ") && strings.Trim(c.Text, "0123456789.,;|\t -NA") == ""
}

func (c Cell) NamesQuantity() bool {
	words := strings.FieldsFunc(c.Text, func(r rune) bool { return strings.ContainsRune(" _()", r) })
	return c.IsWord() && !c.IsFigure() && slices.ContainsFunc(words, func(w string) bool {
		return !strings.ContainsAny(w, "./") &&
			(lexicon.IsQuantityWord(lexicon.Bare(w)) || lexicon.IsExtraWord(lexicon.Bare(w)) ||
				lexicon.IsSummaryWord(lexicon.Bare(w)))
	})
}

func (c Cell) NamesKey() bool { return c.IsWord() && lexicon.KeyNamed(c.Text) != "" }

func (c Cell) OpensNote() bool {
	return strings.TrimLeft(c.Text, lexicon.FootnoteMarks) != c.Text || lexicon.IsRemark(c.Text) ||
		lexicon.IsSourceWord(lexicon.FirstWord(c.Text))
}

func (c Cell) IsBracketed() bool {
	return len(c.Text) > 1 && slices.Contains([]string{"()", "[]", "<>"}, c.Text[:1]+c.Text[len(c.Text)-1:])
}

// IsUnit is true of an empty cell and of a dash too, which stand for no unit. It is false of (1500).
func (c Cell) IsUnit() bool {
	if c.IsNumber() {
		return c.Text == "000" || c.Number == 1e3 || c.Number == 1e6
	}
	return len(c.Text) < 30 && lexicon.IsUnitName(lexicon.Bare(c.Text)) ||
		c.IsBracketed() && !NewCell(c.Text[1:len(c.Text)-1], false).IsNumber()
}

// IsAgeOfColumn recognises the "Age 2" that stands under "Recruits".
func (c Cell) IsAgeOfColumn() bool { return c.IsWord() && lexicon.MentionsAge(c.Text) && c.IsLabel() }

// IsSpan recognises the "Ages 2-4" that stands under "F".
func (c Cell) IsSpan() bool {
	_, _, ok := lexicon.ParseSpan(c.Text)
	return ok
}

// IsPlaceholder recognises what stands for a value that is not there, whether or not it is read as missing.
func (c Cell) IsPlaceholder() bool {
	return c.Kind < Word || c.IsError() || c.IsWord() && c.Text != "SD" && c.Text != "sd" && c.Text != "%" &&
		lexicon.IsPlaceholderWord(lexicon.Bare(c.Text))
}

// IsFigure recognises a word that is a number with something added: 9000*, (1500), <5, 12 kg or 2019/20.
// A ditto mark may stand for one.
func (c Cell) IsFigure() bool {
	rest := strings.TrimLeft(c.Text, lexicon.FootnoteMarks+"([<>≤≥=~≈±+-−.$€£")
	return c.IsWord() && (rest != "" && '0' <= rest[0] && rest[0] <= '9' || c.IsDitto())
}

func (c Cell) IsDitto() bool {
	return len(c.Text) < 6 &&
		slices.Contains([]string{`"`, "''", "”", "“", "„", "〃", "»", `-"-`, "do.", "id.", "idem", "ditto"},
			strings.ToLower(c.Text))
}
