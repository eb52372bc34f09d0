package inspect

import (
	"path/filepath"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/trait"
)

// Unused warns of each node that nothing refers to, if its kind is there only to be referred to.
// What an import generates is left alone, since the analyst must not remove it.
func Unused(plan *eval.Plan) (warnings hcl.Diagnostics) {
	used := map[*eval.Node]bool{}
	for _, node := range plan.Nodes {
		for _, link := range node.Links {
			used[link.To] = true
		}
	}
	for _, node := range plan.Nodes {
		isIngredient := node.Kind.Role == eval.Plain || bool(eval.TraitOf[trait.Ingredient](node.Kind))
		isImported := filepath.Base(node.Range.Filename) == importer.GeneratedFile
		if used[node] || !isIngredient || isImported {
			continue
		}
		summary := "Unused block"
		if node.Block == nil {
			summary = "Unused value"
		}
		detail := "Nothing refers to " + node.Address + ", so changing it changes no other result. " +
			"Use it, or remove it."
		warnings = append(warnings, &hcl.Diagnostic{
			Severity: hcl.DiagWarning, Summary: summary, Detail: detail, Subject: &node.Range,
		})
	}
	return warnings
}
