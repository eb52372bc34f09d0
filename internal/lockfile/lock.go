// Package lockfile records a plan's results in a small text file, and compares a later run with it.
//
// A file is lines of NAME = VALUE, where a value is one JSON number, string, true, false, null, [] or {}. Lines that
// start with # are comments. Every version of the program must read every format that an earlier one wrote.
package lockfile

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/meaning"
	"github.com/stockplan/stockplan/internal/text"
	"github.com/stockplan/stockplan/internal/version"
	"github.com/stockplan/stockplan/stdlib"
)

// A Lock is named values, in the order of its file.
type Lock struct {
	names  []string
	values eval.Map
}

// The names of the lines, and the prefixes of their groups.
const (
	formatName, programName, inputsName = "format", "stockplan", "inputs"

	flagGroup     = "flag."
	variableGroup = flagGroup + "var"
	inputGroup    = "input."
)

func (l *Lock) set(name string, v eval.Value) {
	l.names, l.values[name] = append(l.names, name), v
}

// Of records a finished run, and the options that it had in place of the plan's own values.
func Of(run *eval.Run, options eval.Options) *Lock {
	l, results := &Lock{values: eval.Map{}}, stdlib.ResultsOf(run)
	prints, all := meaning.Fingerprints(run), sha256.New()
	addresses := slices.SortedFunc(maps.Keys(prints), text.CompareNatural)
	for _, address := range addresses {
		fmt.Fprintln(all, address, prints[address])
	}
	l.set(formatName, eval.Num(format))
	l.set(programName, eval.Str(version.String()))
	l.set("seed", eval.Num(float64(results.Seed)))
	l.set("trajectories", eval.Num(results.Trajectories))
	l.set(inputsName, eval.Str(fmt.Sprintf("%x", all.Sum(nil)[:16])))
	for _, name := range options.Settings.Keys() {
		l.set(flagGroup+name, options.Settings[name])
	}
	for _, name := range options.Variables.Keys() {
		l.set(meaning.Member(variableGroup, name), eval.Str(spellVariable(options.Variables[name])))
	}
	for _, address := range addresses {
		l.set(inputGroup+address, eval.Str(prints[address]))
	}
	for _, block := range run.Instances("check") {
		check, _ := eval.Native[stdlib.Check](block)
		l.set(block.Address, eval.Bool(check.Passed))
	}
	l.flatten("output", results.Outputs)
	return l
}

// spellVariable writes a variable's value as a plan would.
func spellVariable(v eval.Value) string {
	if number, ok := v.(eval.Number); ok {
		return meaning.Number(number.X)
	}
	return strings.NewReplacer("${", "$${", "%{", "%%{").Replace(eval.Format(v))
}

func (l *Lock) flatten(address string, v eval.Value) {
	switch v := v.(type) {
	case eval.Map:
		for _, key := range slices.SortedFunc(maps.Keys(v), text.CompareNatural) {
			if address == "output" {
				l.flatten(meaning.Member(address, key), v[key])
			} else {
				l.flatten(meaning.Part(address, key), v[key])
			}
		}
		if len(v) == 0 && address != "output" {
			l.set(address, v)
		}
	case eval.List:
		for i, item := range v {
			l.flatten(meaning.Part(address, strconv.Itoa(i)), item)
		}
		if len(v) == 0 {
			l.set(address, v)
		}
	case eval.Opaque, *eval.Instance:
		l.set(address, eval.Str(eval.Format(v)))
	default:
		l.set(address, v)
	}
}

// Restore gives a run the settings and variables that flags gave the locked one, except where it has its own. It
// lists them.
func (l *Lock) Restore(plan *eval.Plan, options eval.Options) (restored []string) {
	for _, name := range []string{"seed", "trajectories"} {
		if v, ok := l.values[flagGroup+name]; ok && options.Settings[name] == nil {
			options.Settings[name], restored = v, append(restored, "--"+name+" "+Spell(v))
		}
	}
	for _, node := range plan.Nodes {
		spelt, ok := l.values[meaning.Member(variableGroup, node.Label)].(eval.Text)
		if !ok || node.Kind.Name != "variable" || options.Variables[node.Label] != nil {
			continue
		}
		// A value that no longer suits its variable is left out, and so shows as a difference.
		if v, err := parseVariable(plan, node.Label, spelt.S); err == nil {
			options.Variables[node.Label], restored = v, append(restored, "--var "+node.Label+"="+spelt.S)
		}
	}
	return restored
}

func parseVariable(plan *eval.Plan, name, spelt string) (eval.Value, error) {
	if syntax, _, diags := dsl.ParseExpression(name, spelt); !diags.HasErrors() {
		if words, ok := meaning.Text(syntax); ok {
			return eval.Str(words), nil
		}
	}
	return plan.ParseVariable(name, spelt)
}

// Program gives the version of the program that wrote the lock.
func (l *Lock) Program() string {
	program, _ := l.values[programName].(eval.Text)
	return program.S
}

// Results counts the outputs' values and the checks.
func (l *Lock) Results() (n int) {
	for _, name := range l.names {
		if isResult(name) {
			n++
		}
	}
	return n
}

func isResult(name string) bool {
	return strings.HasPrefix(name, "output") || strings.HasPrefix(name, "check")
}

// A Difference is a line on which a run departs from its lock. A side that lacks it is nil.
type Difference struct {
	Name        string
	Input       bool // the name is an address, and the values are fingerprints
	Locked, Now eval.Value
}

// Compare lists what differs in a later lock. The program's version is no difference.
func (l *Lock) Compare(now *Lock) (differences []Difference) {
	gone := slices.DeleteFunc(slices.Clone(l.names), func(name string) bool { return now.values[name] != nil })
	for _, name := range slices.Concat(now.names, gone) {
		if name != formatName && name != programName && !meaning.Same(l.values[name], now.values[name]) {
			address, isInput := strings.CutPrefix(name, inputGroup)
			differences = append(differences, Difference{address, isInput, l.values[name], now.values[name]})
		}
	}
	// The fingerprint of all inputs, and a flag that repeats a setting, add nothing to the lines that they sum up.
	anyInput := slices.ContainsFunc(differences, func(d Difference) bool { return d.Input })
	return slices.DeleteFunc(differences, func(d Difference) bool {
		return !d.Input && (d.Name == inputsName && anyInput || d.Name == flagGroup+"seed" || d.Name == flagGroup+"trajectories")
	})
}

// Failed lists the checks that did not hold.
func (l *Lock) Failed() []string {
	return slices.DeleteFunc(slices.Clone(l.names), func(name string) bool {
		return !strings.HasPrefix(name, "check") || !eval.Equal(l.values[name], eval.Bool(false))
	})
}
