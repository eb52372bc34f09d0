package refit_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// BenchmarkXSAInTheLoop takes 1,000 trajectories through 20 yearly fits, of 10 ages, 30 past years and two surveys.
// The first year is fixed, so that no fit is on the real data alone.
func BenchmarkXSAInTheLoop(b *testing.B) {
	text := plan{
		noise: 1, trajectories: 1000, method: xsa, projection: byRule + "\nfirst_f = 0.35",
		management: sampled + "\nas_tac = true", rest: `output "x" { value = mean(projection.p.assessed.ssb_error) }`,
	}.String()
	b.ReportAllocs()
	for b.Loop() {
		plantest.Text(b, strings.Replace(text, "until       = 2027", "until = 2040", 1))
	}
}
