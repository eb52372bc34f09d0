package population

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

const (
	maxGroups = 100
	// shareRounding is how far from 1 the groups' shares may add up. It allows for shares written to four decimals.
	shareRounding = 5e-4
)

func declareGroups(k eval.Holder) eval.Field[[]project.Group] {
	shares := eval.Convert(eval.MapOf(quantity.ZeroToOne.Number()),
		"a map of shares from 0 to 1, as in { female = 0.5, male = 0.5 }", groupsFromShares)
	return eval.Optional(k, "groups", shares,
		"Divides the stock into groups that share one recruitment, such as sexes. It gives each group's share of the "+
			"recruits, and these add up to 1. `numbers` is then given with `by_group`, and any other quantity at age "+
			"may be.")
}

// groupsFromShares gives the groups in the order of their names, with shares that add up to exactly 1.
func groupsFromShares(_ *eval.Context, shares map[string]float64) (groups []project.Group, err error) {
	if len(shares) == 0 || len(shares) > maxGroups {
		return nil, fmt.Errorf("give from 1 to %d groups, not %d", maxGroups, len(shares))
	}
	names := slices.Sorted(maps.Keys(shares))
	total := 0.0
	for _, name := range names {
		total += shares[name]
	}
	if math.Abs(total-1) > shareRounding {
		return nil, fmt.Errorf("the groups' shares of the recruits come to %.6g. They must add up to 1", total)
	}
	for _, name := range names {
		groups = append(groups, project.Group{Name: name, Share: shares[name] / total})
	}
	return groups, nil
}

// checkNumbersByGroup refuses plain numbers in a stock with groups, as they may be meant for the whole or for each.
func (s *Stock) checkNumbersByGroup(numbers quantity.Quantity) error {
	if len(s.Groups) == 0 || numbers.IsByGroup() {
		return nil
	}
	return fmt.Errorf("the stock has groups, so give each group's numbers: by_group({ %s = … }). "+
		"To divide a total, multiply it by a by_group of shares", strings.Join(s.GroupNames(), " = …, "))
}
