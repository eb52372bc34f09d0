package validation

import (
	"encoding/csv"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/asap"
	"github.com/stockplan/stockplan/internal/importer/bam"
)

func TestASAPAndBAMAreReproduced(t *testing.T) {
	const tonnesPerKlb = 0.45359237
	type series struct {
		what, ours, theirs string
		factor             float64
	}
	s := newSheet(t, "asap-bam")
	for _, c := range []struct {
		format       importer.Format
		folder, file string
		from, years  int
		series       []series
	}{
		{asap.Format, "asap/atlantic-mackerel-2023", "RUN9.RDAT.gz", 2022, 1, []series{
			{"ASAP, mackerel: last SSB", "ssb", "ssb", 1},
			{"ASAP, mackerel: last catch", "catch", "catch_predicted", 1},
			{"ASAP, mackerel: last F", "f", "f_report", 1},
		}},
		{bam.Format, "bam/red-porgy-sedar60", "bam.rdat.gz", 2018, 8, []series{
			{"BAM, red porgy: projected SSB", "ssb", "SSB.proj", 1},
			{"BAM, red porgy: projected recruits", "recruits", "R.proj", 1},
			{"BAM, red porgy: projected landings", "landings", "L.klb.proj", tonnesPerKlb},
			{"BAM, red porgy: projected discards", "discards", "D.klb.proj", tonnesPerKlb},
		}},
	} {
		path := func(file string) string { return testkit.Shared(t, "assessments/"+c.folder+"/"+file) }
		files := imported(t, c.format, path(c.file), `output "medians" {
			value = { for name in ["ssb", "catch", "f", "recruits", "landings", "discards"] :
				name => median(projection.forecast[name]) }
		}`)
		o := plantest.Try(t, files, ".", eval.Options{}).Must()
		rows, err := csv.NewReader(strings.NewReader(readText(t, path("expected.csv")))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		figures := map[[2]string]float64{}
		for _, row := range rows[1:] {
			if figures[[2]string{row[0], row[1]}], err = strconv.ParseFloat(row[2], 64); err != nil {
				t.Fatal(err)
			}
		}
		for _, one := range c.series {
			for y := range c.years {
				year := strconv.Itoa(c.from + y)
				theirs := one.factor * figures[[2]string{one.theirs, year}]
				// Both programs print seven digits of each input, whose errors add up over the ages and years.
				s.near(one.what, year, o.Number("medians", one.ours, year), theirs, rounding(1e-5*theirs))
			}
		}
	}
}
