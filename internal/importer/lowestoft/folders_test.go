package lowestoft_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
	"github.com/stockplan/stockplan/internal/importer/lowestoft"
)

// folder gives the files of a simulated stock, as those of the folder s.
func folder(t *testing.T, name string) (files []string) {
	paths, _ := filepath.Glob(filepath.Join("testdata", name, "*"))
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, "s/"+filepath.Base(path), string(content))
	}
	return files
}

// written gives the plan and the notes of an import, without running it.
func written(t *testing.T, files ...string) string {
	t.Helper()
	result, err := lowestoft.Format.Import(importer.Source{FS: plantest.Files(t, files...), Path: "s"})
	if err != nil {
		t.Fatal(err)
	}
	return string(result.Files[0].Content) + strings.Join(result.Notes, "\n")
}

func TestFilesThatThePlanDoesNotNeedAreLeftOut(t *testing.T) {
	byFleet := folder(t, "catch-by-fleet")
	importtest.Holds(t, written(t, byFleet...), `"data/cn.dat"`, "not used: cn_A.dat, cn_B.dat")
	importtest.Holds(t, written(t, folder(t, "spare-weights")...), `"data/sw.dat"`, "not used: sw0.dat")

	survey := byFleet[slices.Index(byFleet, "s/survey.dat")+1]
	for want, more := range map[string][]string{
		"cw_A.dat, cw_F.dat": {"s/cn_F.dat", uniform(2, 1), "s/cw_F.dat", uniform(3, 1), "s/cw_A.dat",
			uniform(3, 1)},
		"fec.dat":               {"s/fec.dat", uniform(2, 1), "s/propFemale.dat", uniform(2, 1)},
		"f.txt, harvest.dat":    {"s/f.txt", uniform(11, 1), "s/harvest.dat", uniform(11, 1)},
		"sw.bak":                {"s/sw.bak", uniform(4, 1)},
		"left out. sw2.dat":     {"s/sw2.dat", "damaged"},
		"left out. lanum.dat":   {"s/lanum.dat", "damaged"},
		"left out. old.dat":     {"s/old.dat", survey[:len(survey)/2]},
		"survey.dat has it too": {"s/copy.dat", survey},
	} {
		importtest.Holds(t, written(t, slices.Concat(byFleet, more)...), `"data/cn.dat"`, `"data/sw.dat"`, want)
	}
}

func TestCatchesByFleetAloneAreRefused(t *testing.T) {
	importtest.Refused(t, lowestoft.Format, "s", "If each is the catch of a fleet, write their sum",
		append(biology(), "s/cn_A.dat", uniform(2, 1), "s/cn_F.dat", uniform(2, 1))...)
}

func TestYearsWithoutCatchesAreSaid(t *testing.T) {
	o := importtest.Run(t, lowestoft.Format, "s", "", folder(t, "blank-years")...)
	importtest.Holds(t, o.Notes, "no catches in 2010, 2011")
	o.Says("Years without catches", "2010 to 2011")
	const truth = 37444
	low := o.Number("assessed_ssb_interval", "p05", "2010")
	if high := o.Number("assessed_ssb_interval", "p95", "2010"); low > truth || high < truth {
		t.Errorf("SSB in 2010 is %g to %g, but was %d", low, high, truth)
	}
}

func TestAYearThatLacksSomeAgesIsIgnoredOrSplit(t *testing.T) {
	catch := "t\n1 2\n2001 2005\n1 4\n1\n9 8 7 6\n9 -1 7 6\n9 8 7 NA\n9 8 7 6\n9 8 7 6\n"
	importtest.Holds(t, written(t, append(biology(), "s/cn.dat", catch, "s/survey.dat", surveys())...),
		"ignore_catch_at_age = [2002]", "lacks the oldest ages in 2003")
}

// The surveys follow abundance to the power 1.4, and the default fit makes SSB six times too large.
func TestSurveysThatExaggerateStrongCohortsGiveAWarning(t *testing.T) {
	importtest.Run(t, lowestoft.Format, "s", "", folder(t, "strong-cohorts")...).
		Says("F trends with abundance", "power_ages")
}

func TestASoundStockGivesNoWarning(t *testing.T) {
	importtest.Run(t, lowestoft.Format, "s", "", folder(t, "spare-weights")...).SaysNothing()
}
