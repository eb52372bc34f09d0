package quantity

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// ErrByGroup is the error for values by group where there are no groups to pick from.
var ErrByGroup = errors.New("these values are by group, but one for the whole stock is wanted here. " +
	"by_group is for the quantities at age of a stock, a mortality, a fleet or a survey")

func byGroupFunction() eval.Function {
	entries := eval.MapOf(AtAgeType(AnyValue))
	entries.Name = "a map by group, as in by_group({ female = …, male = … })"
	return eval.Func1("by_group",
		"A quantity at age with a value for each of a stock's `groups`, as in "+
			"`by_group({ female = 0.2, male = 0.3 })`. Each value is a number, a list at age or a distribution, or "+
			"these by year. The groups' distributions draw independently, unless they name the same `stream`.",
		eval.Arg("values", entries), byGroup)
}

func byGroup(_ *eval.Context, entries map[string]Quantity) (eval.Value, error) {
	values := map[string]dist.Quantity{}
	var parts []Quantity
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		if entries[name].IsByGroup() {
			return nil, fmt.Errorf("the value for %q is itself by group. Give that group's own value", name)
		}
		values[name] = entries[name].Quantity
		parts = append(parts, entries[name])
	}
	q, err := dist.ByGroup(values)
	return asValue(fromParts(q, err, parts...))
}

// IsByGroup reports whether any part of the quantity is given by group.
func (q Quantity) IsByGroup() bool { return len(dist.GroupNames(q.Quantity)) > 0 }

// FitsGroups checks that wherever a quantity is by group, it has a value for each of a stock's groups and no other.
func (q Quantity) FitsGroups(groups []string) error {
	for _, given := range dist.GroupNames(q.Quantity) {
		if len(groups) == 0 {
			return fmt.Errorf("these values are by group, but the stock has no groups. Give the stock each "+
				"group's share of the recruits, as in groups = { %s = … }", strings.Join(given, " = …, "))
		}
		for _, name := range given {
			if !slices.Contains(groups, name) {
				return fmt.Errorf("the stock has no group %q. %s", name, dsl.Suggest(name, groups))
			}
		}
		for _, name := range groups {
			if !slices.Contains(given, name) {
				return fmt.Errorf("by_group has no value for the group %q. Give one for each of the stock's "+
					"groups: by_group({ %s = … })", name, strings.Join(groups, " = …, "))
			}
		}
	}
	return nil
}

// refuseGroups passes on what was decoded, unless it is by group.
func refuseGroups(q Quantity, err error) (Quantity, error) {
	if err == nil && q.IsByGroup() {
		err = ErrByGroup
	}
	return q, err
}
