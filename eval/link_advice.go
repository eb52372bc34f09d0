package eval

import (
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/names"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

func (p *Plan) adviceOnFunction(name string) string {
	return names.AdviseOnFunction(name, slices.Collect(maps.Keys(p.functions)), p.language.Habits)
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

// unknownName explains a reference to nothing. The bound names are those that loops bind where it stands.
func (l *linker) unknownName(t hcl.Traversal, bound []string) *hcl.Diagnostic {
	var kinds []names.Kind
	for _, kind := range l.plan.language.Kinds {
		known := names.Kind{Name: kind.Name, Prefix: kind.Prefix}
		for _, node := range l.plan.byPrefix[kind.Prefix] {
			known.Labels = append(known.Labels, node.Label)
		}
		kinds = append(kinds, known)
	}
	return names.Explain(t, l.node.Address, kinds, names.WithMembers(bound, l.node.Block))
}
