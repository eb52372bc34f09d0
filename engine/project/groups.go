package project

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
)

// A Group is a part of a stock, such as a sex, with numbers and rates of its own. The groups share one recruitment,
// and no fish moves between them. A quantity differs between them by dist.ByGroup.
type Group struct {
	Name  string
	Share float64 // of the recruits
}

// RecruitShares gives each group's share of the recruits. A stock without groups has one share, of 1.
func (s *Stock) RecruitShares() []float64 {
	if len(s.Groups) == 0 {
		return []float64{1}
	}
	shares := make([]float64, len(s.Groups))
	for i, group := range s.Groups {
		shares[i] = group.Share
	}
	return shares
}

// GroupNames lists the stock's groups in order. It is nil for a stock without groups.
func (s *Stock) GroupNames() (names []string) {
	for _, group := range s.Groups {
		names = append(names, group.Name)
	}
	return names
}

// fixed is the quantity that has the given values, which are in the order of Means.
func (s *Stock) fixed(rows []float64) dist.Quantity {
	if len(s.Groups) == 0 {
		return dist.Fixed(rows)
	}
	values := map[string]dist.Quantity{}
	for i, group := range s.Groups {
		values[group.Name] = dist.Fixed(rows[i*s.Ages : (i+1)*s.Ages])
	}
	q, _ := dist.ByGroup(values) // all have the stock's ages
	return q
}

// shareTolerance allows for the rounding of shares such as thirds.
const shareTolerance = 1e-9

func (s *Stock) validateGroups() error {
	total := 0.0
	for _, share := range s.RecruitShares() {
		if !(share >= 0) {
			return errors.New("a group's share of the recruits is negative")
		}
		total += share
	}
	if math.Abs(total-1) > shareTolerance {
		return fmt.Errorf("the groups' shares of the recruits come to %g, not 1", total)
	}
	if names := slices.Sorted(slices.Values(s.GroupNames())); len(slices.Compact(names)) < len(s.Groups) {
		return errors.New("two groups have the same name")
	}
	return nil
}

// validateGroups checks that wherever the input is by group, it is by all the stock's groups and no others.
func (in input) validateGroups(s *Stock) error {
	for _, names := range dist.GroupNames(*in.quantity) {
		if !in.is(byAge) {
			return fmt.Errorf("the %s cannot be by group", in.name)
		}
		if !slices.Equal(names, slices.Sorted(slices.Values(s.GroupNames()))) {
			return fmt.Errorf("the %s is for the groups %q, but the stock has %q", in.name, names, s.GroupNames())
		}
	}
	return nil
}
