package eval

import (
	"github.com/stockplan/stockplan/eval/internal/value"
	"github.com/stockplan/stockplan/internal/sharing"
)

// A workKey is what slow work is remembered under. It has only a fingerprint, unless sharing is off.
type workKey struct {
	fingerprint value.Digest
	plan        *Plan
	address     string
	trial       *Run
}

// workKey gives the key of the block's slow work for these inputs. With sharing off the key names the block too, so
// that the block finds its own work in a later pass but no other block does.
func (b *Body) workKey(inputs value.Digest) workKey {
	c := b.Context()
	key := workKey{fingerprint: inputs}
	if sharing.IsOff(c) {
		key.plan = c.run.plan
		key.address = b.instance.Address
		if c.run.trial {
			key.trial = c.run
		}
	}
	return key
}
