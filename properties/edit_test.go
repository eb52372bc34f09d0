package properties

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// An edit is one change to one file of a plan. The plan may no longer be valid.
type edit struct {
	kind, file string
	old, new   string // the file's content
}

func (e edit) apply(plan files) files { return plan.with(e.file, e.new) }

// String shows the lines that changed.
func (e edit) String() string {
	old, new := strings.Split(e.old, "\n"), strings.Split(e.new, "\n")
	line := 1
	for len(old) > 0 && len(new) > 0 && old[0] == new[0] {
		old, new, line = old[1:], new[1:], line+1
	}
	for len(old) > 0 && len(new) > 0 && old[len(old)-1] == new[len(new)-1] {
		old, new = old[:len(old)-1], new[:len(new)-1]
	}
	return fmt.Sprintf("%s, at %s:%d:\n- %s\n+ %s", e.kind, e.file, line,
		strings.Join(old, "\n- "), strings.Join(new, "\n+ "))
}

// An editor makes one kind of edit, at a random place in the plan or in a table.
// It gives the file unchanged if there is no such place.
type editor struct {
	kind string
	// subtle is set if it leaves the numbers as they are, and changes only their labels, their order or their type.
	subtle bool
	plan   func(dice, *syntax) string
	table  func(dice, grid) grid
}

var editors = slices.Concat(planEditors, tableEditors)

func subtleEditors() []editor {
	return slices.DeleteFunc(slices.Clone(editors), func(e editor) bool { return !e.subtle })
}

// anyEdit picks the kind of edit before its place, so that the many numbers in a plan do not crowd out the rest.
func anyEdit(d dice, plan files, places *syntax, from []editor) (edit, bool) {
	isNoTable := func(name string) bool { return name == planFile || name == templateFile }
	tables := slices.DeleteFunc(plan.names(), isNoTable)
	for range 20 {
		e, file, changed := pick(d, from...), planFile, plan[planFile]
		if e.plan != nil {
			changed = e.plan(d, places)
		} else if len(tables) > 0 {
			file = pick(d, tables...)
			changed = e.onTable(d, plan[file])
		}
		if changed != plan[file] && !startsFullFit(plan[file], changed) {
			return edit{e.kind, file, plan[file], changed}, true
		}
	}
	return edit{}, false
}

// quickFit matches what keeps an assessment from being a Bayesian fit of the default size, which takes seconds.
var quickFit = regexp.MustCompile(`(xsa|survey_based|cohort_analysis) \{|(draws|warmup) =`)

func startsFullFit(old, new string) bool {
	return len(quickFit.FindAllString(new, -1)) < len(quickFit.FindAllString(old, -1))
}

// generatedName matches the names of a generated plan's blocks, locals, keys and files.
var generatedName = regexp.MustCompile(`\b[a-z_]+_[0-9]+\b`)

// twins gives a copy of each block that an edit changes, and of all that depends on it, as edited and under a new
// name. Added to the plan, each differs from a block that is there by that edit alone.
func twins(plan files, e edit, suffix string) files {
	edited := e.apply(plan)
	copied := map[string]bool{strings.TrimSuffix(e.file, ".csv"): true}
	var blocks []string
	for _, b := range parse(edited[planFile]).Blocks { // each comes after those that it refers to
		text := string(b.Range().SliceBytes([]byte(edited[planFile])))
		names := generatedName.FindAllString(text, -1) // its own is the first
		changed := !strings.Contains(plan[planFile], text)
		downstream := slices.ContainsFunc(names, func(name string) bool { return copied[name] })
		if names != nil && (changed || downstream) {
			copied[names[0]] = true
			blocks = append(blocks, text+"\n")
		}
	}
	rename := func(name string) string {
		if copied[name] {
			return name + suffix
		}
		return name
	}
	added := files{planFile: generatedName.ReplaceAllStringFunc(strings.Join(blocks, "\n"), rename)}
	for name := range copied {
		if content, ok := edited[name+".csv"]; ok {
			added[name+suffix+".csv"] = content
		}
	}
	return added
}

// joined gives a plan with more blocks and data files.
func (f files) joined(more files) files {
	all := f.with(planFile, f[planFile]+"\n"+more[planFile])
	for name, content := range more {
		if name != planFile {
			all[name] = content
		}
	}
	return all
}
