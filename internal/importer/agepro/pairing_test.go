package agepro_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

// Trajectory i takes line i mod n of every file, so a mean over whole rounds is exact.
func TestFilesOfDifferentLengthsStayPaired(t *testing.T) {
	const maturity = "0 0.1\n0 1\n"
	o := runPlain(t, plain("MATURITY", "1 0\nm", "SSB_WEIGHT", "1 0\nw"), "m", maturity, "w", "1 1\n9 9\n2 2\n8 8\n")
	o.Near(4000*(0.1+9+0.2+8)/4, 1e-12, "statistics", "ssb", "mean", "2020")

	o = runPlain(t, plain("MATURITY", "1 0\nm", "SSB_WEIGHT", "1 1\nw"), "m", maturity, "w", "1 1\n9 9\n2 2\n8 8\n")
	o.Near(4000*(0.9+1+0.8+2)/4, 1e-12, "statistics", "ssb", "mean", "2021") // lines 2, 1, 4 and 3

	o = runPlain(t, plain("GENERAL", "2020 2022 1 2 1 1 1 0 1", "BOOTSTRAP", "2000 1000\nb.bsn", "MATURITY", "1 0\nm"),
		"m", maturity, "b.bsn", strings.Repeat("0 100\n0 1000\n", 1000))
	o.Near((10+1000)/2, 1e-12, "statistics", "ssb", "mean", "2020")
}

func TestDrawsAreRepeatedOnlyWhereThatIsNeededAndFits(t *testing.T) {
	// 700,000 trajectories of two ages and a label pass the limit on a table.
	input := plain("GENERAL", "2020 2022 1 2 350000 1 1 0 1", "BOOTSTRAP", "2 1\nb.bsn", "MATURITY", "1 0\nm",
		"NATMORT", "1 0\nn")
	for _, c := range []struct {
		m, n int
		rows [2]int
		note string
	}{
		{1, 1, [2]int{1, 1}, ""},
		{2, 3, [2]int{6, 6}, "draws are not paired with the bootstrap's rows"},
		{900, 901, [2]int{900, 901}, "not paired with each other"},
	} {
		result, err := agepro.Format.Import(
			importer.Source{FS: plantest.Files(t, "case.inp", input, "b.bsn", "1 2\n3 4\n",
				"m", strings.Repeat("0 1\n", c.m), "n", strings.Repeat("0 1\n", c.n)), Path: "case.inp"})
		if err != nil {
			t.Fatal(err)
		}
		want := map[string]int{"data/bootstrap.csv": 2, "data/maturity.csv": c.rows[0], "data/m.csv": c.rows[1]}
		for _, f := range result.Files {
			if rows := strings.Count(string(f.Content), "\n") - 1; want[f.Name] > 0 && rows != want[f.Name] {
				t.Errorf("%s has %d rows, want %d", f.Name, rows, want[f.Name])
			}
		}
		notes := fmt.Sprint(result.Notes)
		importtest.Holds(t, notes, c.note)
		if c.note == "" && strings.Contains(notes, "paired") {
			t.Errorf("files of one line have no pairs, but the notes are %s", notes)
		}
	}
}

// The number of draws that a refusal offers must run. The first case meets the limit on cells, the second that on work.
func TestTooManyDrawsAreRefusedWithARemedy(t *testing.T) {
	testkit.SkipUnlessThorough(t) // it reads millions of cells
	for _, c := range []struct{ years, byYear, lines int }{{1, 0, 20_000}, {100, 1, 20_000}} {
		ages := strings.Repeat("0.123456789012345 ", 100) + "\n"
		years := strings.Repeat("0 ", c.years) + "\n"
		table := "0 0\n" + ages + strings.Repeat("0 ", 100)
		files := func(simulations int) []string {
			return []string{"b.bsn", ages, "m", strings.Repeat(ages, c.lines), "case.inp", plain(
				"GENERAL", fmt.Sprintf("2020 %d 1 100 %d 1 1 0 1", 2019+c.years, simulations), "NATMORT",
				fmt.Sprintf("1 %d\nm", c.byYear),
				"STOCK_WEIGHT", table, "MATURITY", table, "FISHERY", table, "HARVEST", years+years,
				"RECRUIT", "1 1 1\n3\n"+strings.Repeat("1\n", c.years)+"1\n5")}
		}
		_, err := agepro.Format.Import(importer.Source{FS: plantest.Files(t, files(20_000)...), Path: "case.inp"})
		importtest.Holds(t, fmt.Sprint(err), "[NATMORT] has draws for")
		var most int
		_, offer, _ := strings.Cut(fmt.Sprint(err), "at most ")
		if _, err := fmt.Sscanf(offer, "%d", &most); err != nil {
			t.Fatal(err)
		}
		importtest.Run(t, agepro.Format, "case.inp", "", files(most)...)
	}
}
