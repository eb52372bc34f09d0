// Package names explains references to things that a plan does not have.
package names

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Kind is a kind of block, with the names of those that a plan has.
type Kind struct {
	Name, Prefix string
	Labels       []string
}

// keywordMeant gives the keyword that a word from another language probably stands for.
var keywordMeant = map[string]string{
	"true": "true", "t": "true", "yes": "true",
	"false": "false", "no": "false",
	"null": "null", "na": "null", "none": "null",
}

// Explain says what was probably meant by a reference to nothing, in the node at the address from. The names are those
// that are bound where it stands, and their members, as in let.slope.
func Explain(t hcl.Traversal, from string, kinds []Kind, names []string) *hcl.Diagnostic {
	root := t.RootName()
	at := t.SourceRange()
	label, _ := interp.LabelOf(t)
	if member := memberMeant(root, label, kinds, names); member != "" {
		return problem.Error(at, "Unknown name", "This names nothing here. Did you mean %s?", member)
	}
	names = slices.DeleteFunc(slices.Clone(names), isMember)
	for _, kind := range kinds {
		names = append(names, kind.Prefix)
		if root == kind.Name && root != kind.Prefix {
			return problem.Error(at, "Unknown name", "Refer to this as %s.",
				value.MemberAddress(kind.Prefix, cmp.Or(label, "name")))
		}
		if root != kind.Prefix {
			continue
		}
		if len(kind.Labels) == 0 {
			return problem.Error(at, "Unknown name", "The plan has no %s block. Declare %q in one.", kind.Name,
				cmp.Or(label, "a name"))
		}
		return problem.Error(at, "Unknown name", "The plan has no %s. %s", value.MemberAddress(root, label),
			dsl.Suggest(label, kind.Labels))
	}
	if root == "each" {
		return problem.Error(at, "Unknown name",
			"each exists only in the body of a block that has for_each. Add one, or name the value.")
	}
	for _, kind := range kinds {
		if address := value.MemberAddress(kind.Prefix, root); slices.Contains(kind.Labels, root) && address != from {
			return problem.Error(at, "Unknown name", "%q alone names nothing. Did you mean %s?", root, address)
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
