package recruitment_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestAPredictionThatOverflowsIsRefusedInWords(t *testing.T) {
	const predictor = "predictor {\n intercept = 1\n slopes = [1e308]\n covariates = [{ 2020 = 10 }]\n sd = 1\n}"
	plantest.Refused(t, strings.Replace(fixture.Projected(""), "constant { recruits = 800 }", predictor, 1),
		"beyond any number")
}
