package oracle

import (
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/eval"
)

// A pool holds the expressions that may be operands, under the letter of each hole that they fit.
type pool map[byte][]Case

func (p pool) add(operand Case) {
	for _, hole := range []byte("ntblm") {
		if fits(operand.Theirs, hole) {
			p[hole] = append(p[hole], operand)
		}
	}
	p['a'] = append(p['a'], operand) // errors too, which show what is not evaluated
}

// fill puts an operand into each hole of a form.
func (p pool) fill(draws *rapid.T, form string) Case {
	var operands []Case
	for _, piece := range strings.Split(form, "@")[1:] {
		hole := piece[0]
		operands = append(operands, pick(draws, p[pick(draws, []byte{hole, hole, hole, hole, 'a'})]))
	}
	return write(form, operands)
}

// pick takes a remainder, since rapid favours small numbers and would mostly give the first choices.
func pick[T any](draws *rapid.T, choices []T) T {
	return choices[rapid.Uint32().Draw(draws, "choice")%uint32(len(choices))]
}

func write(form string, operands []Case) Case {
	pieces := strings.Split(form, "@")
	text := pieces[0]
	for i, operand := range operands {
		text += "(" + operand.Text + ")" + pieces[i+1][1:]
	}
	return Case{Form: form, Text: text, Operands: operands}
}

// withLiterals writes a case again, with the value of each operand in place of its expression.
func withLiterals(c Case) Case {
	operands := slices.Clone(c.Operands)
	for i, operand := range operands {
		if operand.Ours != nil {
			operands[i].Text = strings.ReplaceAll(eval.Format(operand.Ours), "${", "$${")
		}
	}
	return write(c.Form, operands)
}
