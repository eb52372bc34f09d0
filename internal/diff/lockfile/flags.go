package lockfile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
)

// spellVariable writes a variable's value as a plan would. Format 1 kept only 15 digits of the numbers inside one.
func (f Format) spellVariable(v eval.Value) string {
	if _, isNumber := v.(eval.Number); f == 1 && !isNumber {
		return escapeTemplates(eval.Format(v))
	}
	return escapeTemplates(spellInFull(v))
}

func escapeTemplates(s string) string {
	return strings.NewReplacer("${", "$${", "%{", "%%{").Replace(s)
}

// spellInFull is [eval.Format] with all that is needed to read the same value back: every digit, and which lists are
// sets.
func spellInFull(v eval.Value) string {
	switch v := v.(type) {
	case eval.Number:
		return plandiff.Number(v.X)
	case eval.List:
		if _, isSet := eval.AsSet(v); isSet {
			return "toset([" + spellEach(v) + "])"
		}
		return "[" + spellEach(v) + "]"
	case eval.Map:
		var members []string
		for _, key := range v.Keys() {
			members = append(members, strconv.Quote(key)+" = "+spellInFull(v[key]))
		}
		return "{" + strings.Join(members, ", ") + "}"
	case eval.Opaque:
		if v.Args != nil {
			return v.Source + "(" + spellEach(v.Args) + ")"
		}
	}
	return eval.Format(v)
}

func spellEach(values []eval.Value) string {
	spelt := make([]string, len(values))
	for i, v := range values {
		spelt[i] = spellInFull(v)
	}
	return strings.Join(spelt, ", ")
}

// Respell mends the lines of variables that would not be read back as the values in the options. That can be so for
// arithmetic on distributions, whose spelling is clipped and rounded. Such a line takes the variable's text in written,
// if that does give its value.
func (l *Lock) Respell(plan *eval.Plan, options eval.Options, written map[string]string) {
	for name, v := range options.Variables {
		givesValue := func(spelt string) bool {
			read, err := parseVariable(plan, name, spelt)
			return err == nil && eval.Fingerprint(read) == eval.Fingerprint(v)
		}
		spelt, ok := written[name]
		if ok && !givesValue(l.Format().spellVariable(v)) && givesValue(spelt) {
			l.values[plandiff.Member(variableGroup, name)] = eval.Str(spelt)
		}
	}
}

// Variables gives the text of each variable that a flag set when the plan was locked, by name.
func (l *Lock) Variables(plan *eval.Plan) map[string]string {
	written := map[string]string{}
	for _, node := range plan.Nodes {
		spelt, ok := l.values[plandiff.Member(variableGroup, node.Label)].(eval.Text)
		if ok && node.Kind.Name == "variable" {
			written[node.Label] = spelt.S
		}
	}
	return written
}

// lacksOnlyParentheses reports whether a variable's line differs only because format 1 wrote arithmetic on
// distributions without its parentheses.
func (l *Lock) lacksOnlyParentheses(d Difference) bool {
	locked, wasText := d.Locked.(eval.Text)
	now, isText := d.Now.(eval.Text)
	strip := strings.NewReplacer("(", "", ")", "").Replace
	return l.Format() == 1 && strings.HasPrefix(d.Name, variableGroup) && wasText && isText &&
		!strings.HasPrefix(now.S, `"`) && strip(locked.S) == strip(now.S)
}

// Restore adds to the options each setting and variable that a flag set when the plan was locked, unless the options
// set it already. It lists those that it added, as flags.
func (l *Lock) Restore(plan *eval.Plan, options eval.Options) (restored []string) {
	for _, name := range []string{"seed", "trajectories"} {
		if v, ok := l.values[flagGroup+name]; ok && options.Settings[name] == nil {
			options.Settings[name] = v
			restored = append(restored, "--"+name+" "+Spell(v))
		}
	}
	written := l.Variables(plan)
	for _, name := range slices.Sorted(maps.Keys(written)) {
		if options.Variables[name] != nil {
			continue
		}
		// A value that no longer suits its variable is left out, and so shows as a difference.
		if v, err := parseVariable(plan, name, written[name]); err == nil {
			options.Variables[name] = v
			restored = append(restored, "--var "+name+"="+written[name])
		}
	}
	return restored
}

func parseVariable(plan *eval.Plan, name, spelt string) (eval.Value, error) {
	if syntax, _, diags := dsl.ParseExpression(name, spelt); !diags.HasErrors() {
		if words, ok := plandiff.Text(syntax); ok {
			return eval.Str(words), nil
		}
	}
	return plan.ParseVariable(name, spelt)
}
