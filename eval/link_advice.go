package eval

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

func (p *Plan) adviceOnFunction(name string) string {
	if advice := p.language.Habits[strings.ToLower(name)]; advice != "" {
		return advice
	}
	known := slices.Collect(maps.Keys(p.functions))
	if _, near := dsl.Nearest(name, known); near || strings.Contains(name, "-") {
		return dsl.Suggest(name, known)
	}
	return "The command stockplan doc lists them all."
}

// warnOfHyphen warns of local.a-1 when locals named a-1 and a both exist, so that it could be meant as a subtraction.
func (l *linker) warnOfHyphen(t hcl.Traversal) {
	label, _ := interp.LabelOf(t)
	before, after, found := strings.Cut(label, "-")
	if !found || len(l.log.Diags)+len(l.plan.diags) >= maxUnknownNames/2 { // warnings must leave room for errors
		return
	}
	whole := l.plan.byAddress[value.MemberAddress(t.RootName(), label)]
	part := l.plan.byAddress[value.MemberAddress(t.RootName(), before)]
	_, dotted := t[1].(hcl.TraverseAttr)
	if dotted && whole != nil && part != nil && whole.Kind.Role == Plain {
		l.log.Add(problem.Warning(t.SourceRange(), "Hyphen in a name",
			"This reads %s. To subtract, write %s - %s; otherwise rename it with an underscore.", whole.Address,
			part.Address, after))
	}
}

// keywordMeant gives the keyword that a word from another language probably stands for.
var keywordMeant = map[string]string{
	"true": "true", "t": "true", "yes": "true",
	"false": "false", "no": "false",
	"null": "null", "na": "null", "none": "null",
}

// unknownName explains a reference to nothing. The names are those that loops bind where it stands.
func (l *linker) unknownName(t hcl.Traversal, names []string) *hcl.Diagnostic {
	root := t.RootName()
	at := t.SourceRange()
	label, _ := interp.LabelOf(t)
	for _, kind := range l.plan.language.Kinds {
		names = append(names, kind.Prefix)
		if root == kind.Name && root != kind.Prefix {
			return problem.Error(at, "Unknown name", "Refer to this as %s.",
				value.MemberAddress(kind.Prefix, cmp.Or(label, "name")))
		}
		if root != kind.Prefix {
			continue
		}
		var labels []string
		for _, node := range l.plan.byPrefix[root] {
			labels = append(labels, node.Label)
		}
		if len(labels) == 0 {
			return problem.Error(at, "Unknown name", "The plan has no %s block. Declare %q in one.", kind.Name,
				cmp.Or(label, "a name"))
		}
		return problem.Error(at, "Unknown name", "The plan has no %s. %s", value.MemberAddress(root, label),
			dsl.Suggest(label, labels))
	}
	if root == "each" {
		return problem.Error(at, "Unknown name",
			"each exists only in the body of a block that has for_each. Add one, or name the value.")
	}
	for _, kind := range l.plan.language.Kinds {
		if node := l.plan.byAddress[value.MemberAddress(kind.Prefix, root)]; node != nil && node != l.node {
			return problem.Error(at, "Unknown name", "%q alone names nothing. Did you mean %s?", root, node.Address)
		}
	}
	if meant := keywordMeant[strings.ToLower(root)]; meant != "" && len(t) == 1 {
		return problem.Error(at, "Unknown name", "%q names nothing here. Write %s.", root, meant)
	}
	if slices.Contains([]string{"csv", "tsv", "txt", "xlsx"}, strings.ToLower(label)) {
		return problem.Error(at, "Unknown name", "%q names nothing here. The name of a file goes in quotes: %q.", root,
			root+"."+label)
	}
	_, near := dsl.Nearest(root, names)
	if near || len(t) > 1 || strings.Contains(root, "-") {
		return problem.Error(at, "Unknown name", "%q names nothing here. %s", root, dsl.Suggest(root, names))
	}
	return problem.Error(at, "Unknown name",
		"%q names nothing here. Text goes in quotes, and a reference starts with its kind, as in local.%s.", root, root)
}
