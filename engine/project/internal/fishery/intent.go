package fishery

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// TakeIntentFrom sets each fleet's IntendedF and IntendedCatch, from fleets that have just followed their orders
// exactly: the fishery's own, or those of a trial. A quota is intended whether or not the stock could give it.
func (f *Fishery) TakeIntentFrom(exact *Fishery) {
	exact.FindCatches()
	for k, fl := range f.Ordered {
		tried := exact.Ordered[k]
		fl.IntendedF = tried.F
		fl.IntendedCatch = tried.Catch
		for i := range vec.Each(tried.FellShort()) {
			fl.IntendedCatch[i] = tried.Quota[i]
			if fl.Control == ByLandings {
				fl.IntendedCatch[i] += tried.Discards[i]
			}
		}
	}
	combined := f.Combined()
	if combined == nil {
		return
	}
	for _, m := range combined.Members {
		if m.IsInRatio() {
			_, ofCatch := f.partOf(exact.Ordered[len(f.Ordered)-1], m)
			for i, share := range &ofCatch {
				m.IntendedCatch[i] = share * combined.IntendedCatch[i]
			}
		}
	}
}

// IntendAdvisedF scales the intended F of the fleets that follow the rule so that it adds up to the advised F, in the
// lanes where that F is the aim. The F that takes the TAC differs from it wherever the stock was misjudged.
func (f *Fishery) IntendAdvisedF(advised *vec.Lanes, isAim *[vec.Width]bool) {
	for i, intendsF := range isAim {
		if !intendsF {
			continue
		}
		var totalF, shares float64
		for _, fl := range f.Ordered {
			if fl.FollowsRule() {
				totalF += fl.IntendedF[i]
				shares += fl.Amount.Value()[i]
			}
		}
		for _, fl := range f.Ordered {
			if !fl.FollowsRule() {
				continue
			}
			part := lanes.Ratio(fl.Amount.Value()[i], shares)
			if totalF > 0 {
				part = fl.IntendedF[i] / totalF
			}
			fl.IntendedF[i] = fl.FFor(advised[i], i) * part
		}
	}
}
