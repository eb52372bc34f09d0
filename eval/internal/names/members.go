package names

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// WithMembers adds to the bound names, as in let.slope, the attributes of each nested block whose type is one of them.
// The block may be nil.
func WithMembers(bound []string, block *hclsyntax.Block) []string {
	if block == nil {
		return bound
	}
	all := slices.Clone(bound)
	for _, nested := range block.Body.Blocks {
		for name := range nested.Body.Attributes {
			if slices.Contains(bound, nested.Type) {
				all = append(all, nested.Type+"."+name)
			}
		}
	}
	return all
}

// memberMeant gives the member that root.label was probably meant for, as slope and local.slope are for let.slope.
// It is empty if there is none.
func memberMeant(root, label string, kinds []Kind, names []string) string {
	member := root
	if root == "local" {
		member = label
	} else if label != "" && slices.ContainsFunc(kinds, func(k Kind) bool { return k.Prefix == root }) {
		return ""
	}
	for _, name := range slices.Backward(names) {
		if strings.HasSuffix(name, "."+member) {
			return name
		}
	}
	return ""
}

func isMember(name string) bool { return strings.Contains(name, ".") }
