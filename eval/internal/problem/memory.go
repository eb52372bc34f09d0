package problem

import (
	"math"

	"github.com/hashicorp/hcl/v2"
)

// CheckMemory gives an error if some work needs more bytes than the limit. The reason says what takes them.
func CheckMemory(at hcl.Range, bytes, limit float64, reason string) *hcl.Diagnostic {
	const gib = 1 << 30
	if bytes <= limit {
		return nil
	}
	return UncatchableError(at, "Too much memory",
		"This would need about %.3g GiB, and the limit on memory is %.3g GiB. "+
			"%s Or raise the limit: --max-memory %.0f.",
		bytes/gib, limit/gib, reason, math.Ceil(bytes/gib))
}
