package data_test

import (
	"os"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func TestYearsThatAreDatesAreRefusedByThatCause(t *testing.T) {
	raw, err := os.ReadFile(testkit.Root(t, "internal/input/table/testdata/workbooks/years_as_dates.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	withTable(t, string(raw), "", "by_year(table.t, [2019])").FailsWith(`its column "year" holds dates`)
}
