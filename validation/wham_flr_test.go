package validation

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/flr"
	"github.com/stockplan/stockplan/internal/importer/wham"
	"github.com/stockplan/stockplan/internal/input/rdata"
)

// lastYearOf runs an import unedited, and gives the last value of each quantity in the expected.csv beside its file.
func lastYearOf(t *testing.T, format importer.Format, file, more string) (*plantest.Outcome, map[string]float64) {
	path := testkit.Shared(t, "assessments/"+file)
	theirs := map[string]float64{}
	for _, row := range testkit.Rows(t, filepath.Join(filepath.Dir(path), "expected.csv")) {
		theirs[row["quantity"]] = row.Number(t, "value")
	}
	more += `
output "last" {
  value = { for name in ["ssb", "f", "catch"] : name => median(projection.forecast[name][local.last_year]) }
}`
	return plantest.Try(t, imported(t, format, path, more), ".", eval.Options{}).Must(), theirs
}

func TestWHAMAndFLR(t *testing.T) {
	s := newSheet(t, "wham-flr")
	// The expected values have nine digits.
	compare := func(what, where string, ours, theirs float64) {
		s.near(what, where, ours, theirs, rounding(1e-8*theirs))
	}
	// These programs find their reference points by a numerical search, so five digits are asked of them.
	comparePoint := func(what, where string, ours, theirs float64) {
		s.near(what, where, ours, theirs, exactPeer(1e-5*theirs))
	}

	for _, c := range [][2]string{
		{"WHAM 1, mackerel", "wham/atlantic-mackerel-v1/m30.rds"},
		{"WHAM 2, yellowtail", "wham/vignette-v2/vign_10_mod_1.RData"},
	} {
		o, theirs := lastYearOf(t, wham.Format, c[1], `
per_recruit "later" {
  stock     = stock.assessed
  mortality = mortality.assessed
  year      = local.last_year + 1
  spr       = [0.4]
}
output "f40" { value = { ours = per_recruit.later.f_spr[0], imported = local.source_f.f40 } }`)
		compare(c[0]+": last SSB", "", o.Number("last", "ssb"), theirs["ssb"])
		compare(c[0]+": last F and catch", "F", o.Number("last", "f"), theirs["f_full"])
		compare(c[0]+": last F and catch", "catch", o.Number("last", "catch"), theirs["catch_predicted"])
		comparePoint(c[0]+": F40%", "", o.Number("f40", "ours"), o.Number("f40", "imported"))
	}

	for _, c := range [][2]string{
		{"FLStock, sole", "flr/north-sea-sole-500-iterations/sol274.RData"},
		{"FLStock, cod", "flr/western-baltic-cod/cod2722.RData"},
	} {
		o, theirs := lastYearOf(t, flr.Format, c[1], `
output "points" { value = merge(local.source_f, local.source_ssb) }
output "range" { value = [for p in [0.05, 0.95] : quantile(projection.forecast.ssb[local.last_year], p)] }`)
		compare(c[0]+": last SSB", "", o.Number("last", "ssb"), theirs["derived_median_ssb"])
		compare(c[0]+": last Fbar", "", o.Number("last", "f"), theirs["derived_median_fbar"])
		for _, name := range []string{"Fmsy", "Fpa", "Flim", "Blim", "Bpa", "Btrigger"} {
			o.Near(theirs[name], 1e-8*theirs[name], "points", strings.ToLower(name))
		}
		if low, hasIterations := theirs["derived_p5_ssb"]; hasIterations {
			compare(c[0]+": range of SSB", "5%", o.Number("range", "0"), low)
			compare(c[0]+": range of SSB", "95%", o.Number("range", "1"), theirs["derived_p95_ssb"])
		}
	}

	const plaice = "flr/plaice-flbrp/ple4brp.RData"
	o, theirs := lastYearOf(t, flr.Format, plaice, `
equilibrium "plaice" {
  stock        = stock.assessed
  mortality    = mortality.assessed
  recruitment  = recruitment.assessed
  fleets       = local.fleets
  maximise     = "landings"
  f            = seq(0, 0.6, 0.1)
  years        = 500
  average_last = 1
}
output "exact" { value = equilibrium.plaice.exact }`)
	observed, err := rdata.Open(afero.NewOsFs(), testkit.Shared(t, "assessments/"+plaice), "ple4brp@ssb.obs")
	if err != nil {
		t.Fatal(err)
	}
	lastSSB, _ := observed.At(observed.Len() - 1).Number()
	compare("FLBRP, plaice: last SSB", "", o.Number("last", "ssb"), lastSSB)
	for _, p := range [][2]string{
		{"fmsy", "msy:harvest"}, {"bmsy", "msy:ssb"}, {"msy", "msy:yield"}, {"b0", "virgin:ssb"},
		{"fcrash", "crash:harvest"},
	} {
		comparePoint("FLBRP, plaice: reference points", p[0], o.Number("exact", p[0]), theirs[p[1]])
	}
}
