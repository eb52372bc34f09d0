package lockfile

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
)

// A Difference is a line that differs between a run and its lock. The value is nil on a side that lacks the line.
type Difference struct {
	Name        string
	Input       bool // the name is an address, and the values are fingerprints
	Locked, Now eval.Value
}

// Compare lists what differs in a later lock of the same format.
func (l *Lock) Compare(now *Lock) []Difference {
	var settings, inputs, forms, results, gained []Difference
	gone := slices.DeleteFunc(slices.Clone(l.names), func(name string) bool { return now.values[name] != nil })
	for _, name := range slices.Concat(now.names, gone) {
		d := Difference{Name: name, Locked: l.values[name], Now: now.values[name]}
		switch {
		case plandiff.Same(d.Locked, d.Now) || isNotCompared(name) || l.lacksOnlyParentheses(d):
		case strings.HasPrefix(name, inputGroup):
			inputs = append(inputs, d.ofInput(inputGroup))
		case strings.HasPrefix(name, formGroup):
			forms = append(forms, d.ofInput(formGroup))
		case d.Locked == nil && now.mayGain(name):
			gained = append(gained, d)
		case isResult(name):
			results = append(results, d)
		default:
			settings = append(settings, d)
		}
	}
	// As in a diff, order and form are a change only where a result moved.
	if len(results) > 0 {
		inputs = append(inputs, l.onlyInForm(now, forms)...)
	}
	if len(inputs) > 0 {
		settings = slices.DeleteFunc(settings, func(d Difference) bool { return d.Name == inputsName })
	}
	differences := slices.Concat(settings, inputs, results)
	if len(differences) == 0 {
		return nil // results that a later version of the program adds are no difference by themselves
	}
	return append(differences, gained...)
}

// mayGain reports whether a line is one that a later version of the program can add: a finding, or a named member
// of a block that an output holds whole.
func (l *Lock) mayGain(name string) bool {
	return isFinding(name) || slices.ContainsFunc(l.blocks, func(block string) bool {
		return strings.HasPrefix(name, block+".")
	})
}

// isNotCompared reports whether a line gives a version or only repeats other lines, so that it is not compared.
func isNotCompared(name string) bool {
	return slices.Contains([]string{
		formatName, programName, findingsName, flagGroup + "seed", flagGroup + "trajectories",
	}, name)
}

func (d Difference) ofInput(group string) Difference {
	d.Name = strings.TrimPrefix(d.Name, group)
	d.Input = true
	return d
}

// onlyInForm keeps the differences of form in the nodes whose content is the same.
func (l *Lock) onlyInForm(now *Lock, forms []Difference) []Difference {
	return slices.DeleteFunc(forms, func(d Difference) bool {
		return !plandiff.Same(l.values[inputGroup+d.Name], now.values[inputGroup+d.Name])
	})
}
