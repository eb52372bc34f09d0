package population_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// A normal clipped at 0 has a mean of μ·Φ(μ/σ) + σ·φ(μ/σ), which is 0.35247 for μ = 0.3 and σ = 0.4.
func TestTheErrorForANegativeMSaysWhatClippingDoes(t *testing.T) {
	for m, phrase := range map[string]string{
		`normal({ mean = 0.3, sd = 0.4 })`:                      "raises the mean of M from 0.3 to 0.352 (by 17.5%)",
		`0.3 + normal({ mean = 0, sd = 0.4 })`:                  "process_error = lognormal({ median = 1, sd_log = 0.4",
		`normal({ mean = [1, 0.3], sd = [0, 0.4] })`:            "from 0.3 to 0.352",
		`normal({ mean = { 2020 = 1, 2030 = 0.3 }, sd = 0.4 })`: "M in 2030 from 0.3 to 0.352",
		`normal({ mean = 0.3, sd = 0.03 })`:                     "leaves the mean of M at 0.3",
		`random_walk({ start = 0.3, sd = 0.03 })`:               "with sd_log stays above 0",
	} {
		t.Run(m, func(t *testing.T) { plantest.Refused(t, "mortality \"x\" { m = "+m+" }", phrase) })
	}
}
