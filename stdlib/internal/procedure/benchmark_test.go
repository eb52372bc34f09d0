package procedure_test

import (
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func BenchmarkClosedLoop(b *testing.B) {
	plan := testkit.Shared(b, "plans/closed-loop.hcl")
	for b.Loop() {
		plantest.Path(b, plan, eval.Options{})
	}
}
