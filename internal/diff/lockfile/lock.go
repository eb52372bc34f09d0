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

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/version"
	"github.com/stockplan/stockplan/stdlib"
)

// A Lock is named values, in the order of its file.
type Lock struct {
	names  []string
	values eval.Map
	// blocks holds the addresses within outputs at which a whole block stands. It is not in the file.
	blocks []string
}

// A Format is a version of the file. The line that gives it comes first in every version.
type Format int

// Newest is the format that is written. Format 1 has no findings, leaves out what only reports use, and has coarser
// fingerprints.
const Newest Format = 2

// HoldsFindings reports whether a lock of this format has the blocks' findings, beside the outputs and checks.
func (f Format) HoldsFindings() bool { return f >= 2 }

// The names of the lines, and the prefixes of their groups.
const (
	formatName   = "format"
	programName  = "stockplan"
	inputsName   = "inputs"
	findingsName = "findings"

	flagGroup     = "flag."
	variableGroup = flagGroup + "var"
	inputGroup    = "input."
	formGroup     = "form."
	findingGroup  = "finding."
)

func (l *Lock) set(name string, v eval.Value) {
	l.names = append(l.names, name)
	l.values[name] = v
}

// Format gives the lock's format.
func (l *Lock) Format() Format {
	version, _ := l.values[formatName].(eval.Number)
	return Format(version.X)
}

// Options adjusts a run's options so that it gives what a lock of this format holds.
func (f Format) Options(plan *eval.Plan, options eval.Options) eval.Options {
	options.Nodes = plandiff.Inputs(plan)
	options.NoFindings = !f.HoldsFindings()
	if f == 1 {
		options.Nodes = plan.Without("report")
	}
	return options
}

// Of records a finished run in the newest format.
func Of(run *eval.Run, options eval.Options) *Lock { return Newest.Of(run, options) }

// Of records a run that was made with [Format.Options]. It also records the settings and variables of the options.
func (f Format) Of(run *eval.Run, options eval.Options) *Lock {
	results := stdlib.ResultsOf(run)
	inputs, forms := f.fingerprints(run)
	findings := findingsOf(results.Findings)
	all := sha256.New()
	for _, name := range inputs.names {
		fmt.Fprintln(all, strings.TrimPrefix(name, inputGroup), inputs.values[name].(eval.Text).S)
	}

	l := newLock()
	l.set(formatName, eval.Num(int(f)))
	l.set(programName, eval.Str(version.String()))
	l.set("seed", eval.Num(float64(results.Seed)))
	l.set("trajectories", eval.Num(results.Trajectories))
	l.set(inputsName, eval.Str(fmt.Sprintf("%x", all.Sum(nil)[:16])))
	if f.HoldsFindings() {
		l.set(findingsName, eval.Num(len(findings.names)))
	}
	for _, name := range options.Settings.Keys() {
		l.set(flagGroup+name, options.Settings[name])
	}
	for _, name := range options.Variables.Keys() {
		l.set(plandiff.Member(variableGroup, name), eval.Str(f.spellVariable(options.Variables[name])))
	}
	l.add(inputs)
	l.add(forms)
	for _, block := range run.Instances("check") {
		check, _ := eval.Native[stdlib.Check](block)
		l.set(block.Address, eval.Bool(check.Passed))
	}
	l.flatten("output", results.Outputs)
	for _, block := range run.Instances("output") {
		l.findBlocks(plandiff.Member("output", block.Name()), block.Body.Inputs()["value"])
	}
	if f.HoldsFindings() {
		l.add(findings)
	}
	return l
}

func newLock() *Lock { return &Lock{values: eval.Map{}} }

func (l *Lock) add(lines *Lock) {
	for _, name := range lines.names {
		l.set(name, lines.values[name])
	}
}

// fingerprints gives the lines that say what each node holds, and those that say in what order and form.
func (f Format) fingerprints(run *eval.Run) (inputs, forms *Lock) {
	inputs, forms = newLock(), newLock()
	all := plandiff.Fingerprints(run)
	for _, address := range slices.SortedFunc(maps.Keys(all), text.CompareNatural) {
		if f == 1 {
			inputs.set(inputGroup+address, eval.Str(all[address].Format1))
			continue
		}
		inputs.set(inputGroup+address, eval.Str(all[address].Content))
		if form := all[address].Form; form != "" {
			forms.set(formGroup+address, eval.Str(form))
		}
	}
	return inputs, forms
}

func findingsOf(rows []eval.Row) *Lock {
	findings := newLock()
	for _, row := range rows {
		for _, finding := range row.Findings {
			findings.flatten(findingGroup+row.Block.Address+"."+finding.Name, finding.Value)
		}
	}
	return findings
}

// flatten adds a line for each single value within v, and for each empty collection.
func (l *Lock) flatten(address string, v eval.Value) {
	switch v := v.(type) {
	case eval.Map:
		for _, key := range slices.SortedFunc(maps.Keys(v), text.CompareNatural) {
			if address == "output" {
				l.flatten(plandiff.Member(address, key), v[key])
			} else {
				l.flatten(plandiff.Part(address, key), v[key])
			}
		}
		if len(v) == 0 && address != "output" {
			l.set(address, v)
		}
	case eval.List:
		for i, item := range v {
			l.flatten(plandiff.Part(address, strconv.Itoa(i)), item)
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

// findBlocks records the addresses within an output at which a whole block stands.
func (l *Lock) findBlocks(address string, v eval.Value) {
	if _, isBlock := v.(*eval.Instance); isBlock {
		l.blocks = append(l.blocks, address)
		return
	}
	members, _ := display.Members(v)
	for key, member := range members {
		l.findBlocks(plandiff.Part(address, key), member)
	}
}

// Program gives the version of the program that wrote the lock.
func (l *Lock) Program() string {
	program, _ := l.values[programName].(eval.Text)
	return program.S
}

// Results counts the checks, and the values in outputs and findings.
func (l *Lock) Results() int { return l.count(isResult) }

func (l *Lock) count(matches func(name string) bool) (n int) {
	for _, name := range l.names {
		if matches(name) {
			n++
		}
	}
	return n
}

func isResult(name string) bool {
	return strings.HasPrefix(name, "output") || strings.HasPrefix(name, "check") || isFinding(name)
}

func isFinding(name string) bool { return strings.HasPrefix(name, findingGroup) }

// Failed lists the checks that did not hold.
func (l *Lock) Failed() []string {
	return slices.DeleteFunc(slices.Clone(l.names), func(name string) bool {
		return !strings.HasPrefix(name, "check") || !eval.Equal(l.values[name], eval.Bool(false))
	})
}
