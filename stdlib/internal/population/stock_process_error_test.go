package population_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func withProcessError(value string) string { return stockWith("numbers = 1\nprocess_error = " + value) }

func TestProcessErrorNeedsToKnowHowAgesAreLinked(t *testing.T) {
	const single = "lognormal({ median = 1, sd_log = 0.4 })"
	for _, value := range []string{single, "[1, 1, 0.9] * " + single, "{ 2021 = 1, 2025 = " + single + " }"} {
		plantest.Refused(t, withProcessError(value), "single spread and no age_rho", "Add age_rho = 0")
	}
	for _, value := range []string{
		"lognormal({ median = 1, sd_log = 0.4, age_rho = 0 })",
		"lognormal({ median = 1, sd_log = 0.4, age_rho = 1, rho = 0.5 })",
		"lognormal({ median = 1, sd_log = [0, 0.2, 0.4] })",
		"{ 2021 = 0.5, 2022 = 1 }",
	} {
		plantest.Text(t, withProcessError(value)).SaysNothing()
	}
}

func TestMistakesInProcessError(t *testing.T) {
	plantest.Refused(t, withProcessError("[1, 1]"), "2 values for 3 ages")
	plantest.Refused(t, withProcessError("{ 2022 = 1 }"), "one is needed from 2021")
	plantest.Refused(t, withProcessError("normal({ mean = 1, sd = 0.1, age_rho = 0 })"), "clip")
	plantest.Text(t, withProcessError("0.4")).Says("Process error that is not random", "standard deviations")
}
