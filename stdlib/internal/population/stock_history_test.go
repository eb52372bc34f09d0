package population_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestAHistoryIsCheckedAndReadsBack(t *testing.T) {
	for _, name := range []string{"past_ssb", "past_catch", "past_f", "past_recruits"} {
		with := func(value string) string { return stockWith("numbers = 1\n" + name + " = " + value) }
		output := `output "x" { value = stock.s.` + name + `[2019] }`
		plantest.Text(t, with("{ 2017 = 1, 2019 = 0.5 }")+output).Is("0.5", "x")
		plantest.Refused(t, with("{ 2019 = 1, 2020 = 1 }"), "2020 is not past")
		plantest.Refused(t, with("{ last = 1 }"), `"last" is not a year`)
		plantest.Refused(t, with("[1, 2]"), "does not give one year to each value")
		plantest.Refused(t, with("{ 2019 = -1 }"), "0 or more")
	}
}
