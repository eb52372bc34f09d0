package plandiff

import (
	"maps"
	"slices"
	"strconv"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/internal/input/text"
)

// shortList is the number of characters up to which a changed list is shown whole, and not element by element.
const shortList = 24

// compareExpressions narrows a difference down to the members of maps and the elements of lists. Either may be nil.
func compareExpressions(address string, old, new hclsyntax.Expression) []Change {
	switch {
	case old == nil:
		return []Change{Change{Action: Added, Address: address, New: Spell(new)}.at(new.Range())}
	case new == nil:
		return []Change{Change{Action: Removed, Address: address, Old: Spell(old)}.at(old.Range())}
	}
	before, after := Spell(old), Spell(new)
	if before == after {
		return nil
	}
	oldParts, oldForm := partsOf(old)
	newParts, newForm := partsOf(new)
	if oldForm == "" || oldForm != newForm {
		return []Change{Change{Action: Changed, Address: address, Old: before, New: after}.at(new.Range())}
	}
	all := maps.Clone(oldParts)
	maps.Copy(all, newParts)
	var changes []Change
	for _, step := range slices.SortedFunc(maps.Keys(all), text.CompareNatural) {
		changes = append(changes, compareExpressions(address+step, oldParts[step], newParts[step])...)
	}
	return changes
}

// partsOf gives an expression's parts by their steps in an address. Two expressions can be compared part by part if
// they have the same form, which is empty for one that has no parts.
func partsOf(expr hclsyntax.Expression) (parts map[string]hclsyntax.Expression, form string) {
	parts = map[string]hclsyntax.Expression{}
	switch e := unwrap(expr).(type) {
	case *hclsyntax.ObjectConsExpr:
		for _, item := range e.Items {
			key, ok := literalKey(item.KeyExpr)
			parts[Member("", key)] = item.ValueExpr
			if !ok {
				return nil, ""
			}
		}
		return parts, "{}"
	case *hclsyntax.TupleConsExpr:
		if len(Spell(e)) > shortList {
			for i, item := range e.Exprs {
				parts["["+strconv.Itoa(i)+"]"] = item
			}
			return parts, "[" + strconv.Itoa(len(e.Exprs)) + "]"
		}
	case *hclsyntax.FunctionCallExpr:
		// The one map that a function takes holds its named arguments.
		if len(e.Args) == 1 && !e.ExpandFinal {
			parts, form = partsOf(e.Args[0])
			if form == "{}" {
				return parts, e.Name + form
			}
		}
	}
	return nil, ""
}
