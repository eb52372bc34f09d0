package validation

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func TestFLBRP(t *testing.T) {
	dir := testkit.Shared(t, "peers/plaice-flbrp")
	o := runAt(t, filepath.Join(dir, "plan.hcl"), `
table "at_age" { file = "at_age.csv" }
table "settings" { file = "settings.csv" }
locals {
  t           = table.at_age
  setting     = zipmap(table.settings.name, table.settings.value)
  selectivity = [for i, landed in local.t.sel_landings : landed + local.t.sel_discards[i]]
}
stock "plaice" {
  ages         = local.t.age
  plus_group   = true
  year         = 2009
  numbers      = 100000
  weight       = local.t.stock_wt
  maturity     = local.t.maturity
  selectivity  = local.selectivity
  catch_weight = [for i, w in local.t.landings_wt : w * local.t.sel_landings[i] / local.selectivity[i]]
  fbar_ages    = seq(2, 6)
}
mortality "m" { m = local.t.m }
recruitment "ricker" {
  ricker {
    a = local.setting.ricker_a
    b = local.setting.ricker_b
  }
}
per_recruit "plaice" {
  stock     = stock.plaice
  mortality = mortality.m
  spr       = [0.3]
}
equilibrium "grid" {
  stock        = stock.plaice
  mortality    = mortality.m
  recruitment  = recruitment.ricker
  f            = seq(0, 0.6, 0.05)
  years        = 500
  average_last = 1
}
equilibrium "points" {
  stock        = stock.plaice
  mortality    = mortality.m
  recruitment  = recruitment.ricker
  f            = [0, per_recruit.plaice.f01, per_recruit.plaice.f_spr[0], per_recruit.plaice.fmax, equilibrium.grid.exact.fmsy]
  years        = 500
  average_last = 1
}
output "f" { value = equilibrium.points.f }
output "exact" { value = equilibrium.points.exact }
output "projected" { value = { for name in ["yield", "recruits", "ssb", "biomass"] : name => equilibrium.points[name] } }`)

	s := newSheet(t, "flbrp")
	// FLBRP finds its points by a numerical search, so five digits are asked of it.
	compare := func(what, where string, ours, theirs float64) {
		s.near(what, where, ours, theirs, exactPeer(1e-5*theirs))
	}
	places := map[string]int{"virgin": 0, "f0.1": 1, "spr.30": 2, "fmax": 3, "msy": 4}
	columns := [][2]string{{"yield", "landings"}, {"recruits", "recruits"}, {"ssb", "ssb"}, {"biomass", "biomass"}}
	for _, row := range testkit.Rows(t, filepath.Join(dir, "expected.csv")) {
		point := row["refpt"]
		if point == "crash" {
			compare("F: crash", "", o.Number("exact", "fcrash"), row.Number(t, "fbar"))
			continue
		}
		i := strconv.Itoa(places[point])
		if point != "virgin" {
			compare("F: "+point, "", o.Number("f", i), row.Number(t, "fbar"))
		}
		for _, c := range columns {
			for _, way := range []string{"exact", "projected"} {
				compare(way+" landings, recruits, SSB and biomass", c[1]+" at "+point,
					o.Number(way, c[0], i), row.Number(t, c[1]))
			}
		}
	}
}
