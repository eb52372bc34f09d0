package eval

import "github.com/stockplan/stockplan/internal/sharing"

// A workKey is what slow work is remembered under. It has only a fingerprint, unless sharing is off.
type workKey struct {
	fingerprint fingerprint
	plan        *Plan
	address     string
	trial       *Run
}

// workKey gives the key of the block's work with this fingerprint. With sharing off it names the block too, which
// still finds its own work again in a later pass.
func (b *Body) workKey(inputs fingerprint) workKey {
	c := b.Context()
	key := workKey{fingerprint: inputs}
	if sharing.IsOff(c) {
		key.plan, key.address = c.run.plan, b.instance.Address
		if c.run.trial {
			key.trial = c.run
		}
	}
	return key
}
