package eval

import (
	"cmp"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/problem"
)

// A Need is the memory that a block's slow work will take.
type Need struct {
	Bytes  float64
	At     hcl.Range
	Reason string // what takes it and how to take less, in whole sentences
}

// Reserve refuses slow work that needs more memory than the limit allows. In a rehearsal the need is checked only at
// the end of the pass, when all that the plan asks of the work is known and none of it has started. The key identifies
// the work.
func (c *Context) Reserve(key any, need func() Need) error {
	if c.rehearsing && c.memoryNeeds != nil {
		c.memoryNeeds.Store(key, need)
	} else if diag := c.run.checkMemory(need()); diag != nil {
		return diag
	}
	return nil
}

func (r *Run) checkMemory(need Need) *hcl.Diagnostic {
	limit := cmp.Or(r.options.Limits.Memory, DefaultMemory)
	return problem.CheckMemory(need.At, need.Bytes, float64(limit), need.Reason)
}

// checkLargestNeed checks the largest need of a rehearsal. Of equal needs it takes the earliest in its file, so that
// the message is the same in every run.
func (r *Run) checkLargestNeed(needs *sync.Map) *hcl.Diagnostic {
	var largest Need
	for _, estimate := range needs.Range {
		need := estimate.(func() Need)()
		if cmp.Or(cmp.Compare(need.Bytes, largest.Bytes), cmp.Compare(largest.At.Start.Byte, need.At.Start.Byte)) > 0 {
			largest = need
		}
	}
	return r.checkMemory(largest)
}
