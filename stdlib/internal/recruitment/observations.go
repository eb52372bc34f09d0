package recruitment

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// observationsType takes a list of SSBs or of recruitments.
var observationsType = eval.Convert(eval.ListOf(eval.NonNegative), "",
	func(_ *eval.Context, values []float64) ([]float64, error) {
		if len(values) == 0 {
			return nil,
				errors.New("this list is empty, so there is nothing to draw from. Check any subset that it comes from")
		}
		return values, nil
	})

// checkPairs returns an error unless there is one SSB for each recruitment. With perSpawner, no SSB may be 0.
func checkPairs(b *eval.Body, ssb, recruits eval.Field[[]float64], perSpawner bool) error {
	if s, r := len(ssb.Of(b)), len(recruits.Of(b)); s != r {
		return ssb.Errorf(b, "There are %d values of ssb for %d of recruits. Give one SSB for each recruitment, "+
			"that of its parents.", s, r)
	}
	if i := slices.Index(ssb.Of(b), 0); perSpawner && i >= 0 {
		return ssb.Errorf(b, "Value %d is %s, which gives no recruits per spawner. Leave that pair out.", i+1,
			eval.Describe(ssb.Value(b).(eval.List)[i]))
	}
	return nil
}

// Sentences of the reference that several models share.
const (
	observedSSBDoc = "The SSB of the parents of each of `recruits`."
	perSpawnerDoc  = "If true, draws an observed ratio of recruits to SSB instead, " +
		"and multiplies it by the simulated SSB."
)
