package fishery

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// sharingRounds is enough to divide an F between fleets so that their catches are in the given shares.
// Each round gains about a digit. The number is fixed, so that no lane's result depends on another's.
const sharingRounds = 10

// SumShares adds up the shares of the fleets that follow the rule this year.
func (f *Fishery) SumShares(sum *vec.Lanes) {
	*sum = vec.Lanes{}
	for _, fl := range f.Ordered {
		if fl.FollowsRule() {
			lanes.Add(sum, fl.Amount.Value())
		}
	}
}

// CatchAtAdvisedF writes the catch of the fleets that follow the rule, were an F divided between them so that they
// catch in their shares. The Fs of that trial are close to those that will take the quotas, so the fleets keep them for
// the solver to start from.
func (f *Fishery) CatchAtAdvisedF(catch, advised *vec.Lanes) {
	trial := f.Trial()
	trial.fishAdvisedF(advised)
	*catch = vec.Lanes{}
	for k, tried := range trial.Ordered {
		f.Ordered[k].F = tried.F
		for i := 0; tried.FollowsRule() && i < len(catch); i++ {
			catch[i] += float64(tried.F[i] * tried.yield[i])
		}
	}
}

// fishAdvisedF leaves each fleet that follows the rule with its F and its yield.
func (f *Fishery) fishAdvisedF(advised *vec.Lanes) {
	followers := 0
	for _, fl := range f.Ordered {
		if fl.FollowsRule() {
			followers++
			fl.OrderF(advised)
			fl.yield.Fill(1)
		}
	}
	rounds := 1
	if followers > 1 {
		rounds = sharingRounds
	}
	for range rounds {
		if followers > 1 {
			divideF(advised, f.Ordered)
		}
		f.Fish()
		for _, fl := range f.Ordered {
			if fl.FollowsRule() {
				f.Stock.MeanOverYear(&fl.yield, fl.Removed, population.Part{})
			}
		}
	}
}

// divideF divides f between the fleets that follow the rule, in proportion to share / yield.
func divideF(f *vec.Lanes, fleets []*Fleet) {
	var total vec.Lanes
	for _, fl := range fleets {
		if fl.FollowsRule() {
			for i, share := range fl.Amount.Value() {
				fl.F[i] = lanes.Ratio(share, fl.yield[i])
			}
			lanes.Add(&total, &fl.F)
		}
	}
	for _, fl := range fleets {
		if fl.FollowsRule() {
			for i := range fl.F {
				fl.F[i] = f[i] * lanes.Ratio(fl.F[i], total[i])
			}
		}
	}
}
