package forecast_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// recovering holds a projection of the growing stock, up to 2026, against a target of 300.
func recovering(fishing, attributes string) string {
	return growing + `projection "p" {` + fixture.OfThreeAges + "until = 2026\n" + fishing + "\n}\n" +
		"target \"t\" { ssb = 300 }\n" +
		"recovery \"r\" {\n projection = projection.p\n target = target.t\n" + attributes + "\n}\n" +
		fixture.Showing("year = recovery.r.year, years = recovery.r.years, back = recovery.r.p_fall_back")
}

func tminNamed(name, attributes string) string {
	return `tmin "` + name + `" {` + fixture.OfThreeAges + "target = target.t\n" + attributes + "\n}\n"
}

// SSB is 100, 200 and 300 in the fixed years, and then 150, 250 and 350.
const fishedBack = "first_catch = [0, 0, 250]"

func TestARecoveryInTheFixedYearsSaysSo(t *testing.T) {
	o := plantest.Text(t, recovering(fishedBack, "")+tminNamed("closed", fishedBack))
	o.Is("2022", "x", "year")
	o.Says("in the fixed first years", "from = 2023", "tmin.closed reaches it in 2025", "100% of the trajectories")
}

func TestARecoveryBeforeAnyFleetFollowsTheRuleSaysSo(t *testing.T) {
	plantest.Text(t, recovering("fleets = [fleet.a]\n harvest_rule = harvest_rule.h", "")+
		"fleet \"a\" {\n catch = { 2020 = 0 }\n share = { 2024 = 1 }\n}\n"+
		"harvest_rule \"h\" {\n tier \"all\" {\n from = 0\n f = 0\n }\n}").Says("from = 2024")
}

func TestRecoveryFromAYear(t *testing.T) {
	for _, timing := range []string{`"in"`, `"by"`} {
		o := plantest.Text(t, recovering(fishedBack, "from = 2023\n timing = "+timing)+tminNamed("closed", fishedBack))
		o.Is("2025", "x", "year")
		o.Is("5", "x", "years")
		o.Is("0", "x", "back")
		o.SaysNothing()
	}
	plantest.Refused(t, recovering("", "from = 2019"), "from 2020 to 2026")
	plantest.Refused(t, recovering("", "from = 2027"), "from 2020 to 2026")
}

func TestARecoveryBeforeItsTminSaysSo(t *testing.T) {
	plan := recovering("", "")
	later := tminNamed("later", "first_catch = [50]")
	plantest.Text(t, plan+later).Says("before its Tmin: tmin.later reaches it in 2023")
	plantest.Text(t, plan+tminNamed("short", "first_catch = [50]\n until = 2022")).Says("does not reach it by 2022")

	// It is in line with one of two, and a Tmin under another mortality is not its own.
	plantest.Text(t, plan+later+tminNamed("sooner", "")).SaysNothing()
	other := strings.Replace(later, "mortality.m", "mortality.high", 1) + `mortality "high" { m = 0.1 }`
	plantest.Text(t, plan+other).SaysNothing()
}

func TestARecoveryThatIsLostSaysSo(t *testing.T) {
	o := plantest.Text(t, recovering("catch = [0, 0, 250, 100]", ""))
	o.Is("2022", "x", "year")
	o.Says("100% of the trajectories that reach the target fall back under it by 2026")
}

// The first year class is 1,000 strong, and half die each year, so SSB sinks to 200.
func TestATminThatIsLostSaysSo(t *testing.T) {
	sinking := strings.NewReplacer("m = 0", "m = 0.6931471805599453", "[100, 0]", "[1000, 0]").Replace(growing)
	plantest.Text(t, tminOf(sinking, "300", "")).Says("tmin.t reaches its target in 2020. It does not last")
}
