package rdata

import (
	"math"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// altrep reads a vector that version 3 stores in a compact form: the name of the form, its state, and the attributes.
func (d *decoder) altrep() *node {
	form := d.item()
	state := d.item()
	attrs := d.attributes()
	if d.skipping || d.err != nil {
		return null
	}
	if len(form.items) == 0 {
		d.damaged("a compact vector does not name its form")
		return null
	}
	var n node
	switch name := firstText(form.items[0]); {
	case name == "compact_intseq" && len(state.numbers) == 3:
		n = node{kind: Integer, numbers: d.sequence(state.numbers)}
	case name == "compact_realseq" && len(state.numbers) == 3:
		n = node{kind: Real, numbers: d.sequence(state.numbers)}
	case name == "deferred_string" && len(state.items) > 0:
		n = node{kind: Character, texts: d.asCharacter(state.items[0].numbers)}
	case strings.HasPrefix(name, "wrap_") && len(state.items) > 0:
		n = *state.items[0]
	default: // only the package that defines the form could read it
		return skipped("a vector in the form " + text.Quote(name))
	}
	n.attrs = attrs
	return &n
}

// sequence expands a length, a first value and a step.
func (d *decoder) sequence(state []float64) []float64 {
	numbers, err := sequence(state[0], state[1], state[2], d.memory)
	d.fail(err)
	return numbers
}

func sequence(length, first, step float64, memory *budget) ([]float64, error) {
	if !(0 <= length && length <= maxLength) {
		return nil, errLength
	}
	if err := memory.spend(int(length), numberBytes); err != nil {
		return nil, err
	}
	numbers := make([]float64, int(length))
	for i := range numbers {
		numbers[i] = first + float64(float64(i)*step)
	}
	return numbers, nil
}

// asCharacter writes numbers with the 15 digits that R gives them.
func (d *decoder) asCharacter(numbers []float64) []string {
	const longest = 24
	d.spend(len(numbers), stringBytes+longest)
	if d.err != nil {
		return nil
	}
	texts := make([]string, len(numbers))
	for i, x := range numbers {
		texts[i] = strings.TrimPrefix(strconv.FormatFloat(x, 'g', 15, 64), "+")
		if math.IsNaN(x) {
			texts[i] = naText
		}
	}
	return texts
}
