package ss3

import (
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/annual"
)

// writeNotes says what is approximated, assumed or left out, the most serious first.
func (d *draft) writeNotes() {
	d.noteApproximations()
	if !d.HasForecast {
		d.Note("The run has no forecast, so projection.forecast starts in the last assessed year, and goes on for %d "+
			"years at the variable f.", furtherYears)
	}
	if d.MIsImplied {
		d.caveat("The forecast does not use the M that the report prints, but a multiple of it. The plan has the M " +
			"that the forecast's numbers at age imply.")
	}
	if d.Virgin != nil {
		now := d.SPR0(annual.Virgin{Biology: d.Biology[len(d.Biology)-1], Shares: d.Shares}) / d.SPR0(*d.Virgin)
		d.caveat("The biology differs from the virgin stock's, which gives B0, as in SS3. With that of the "+
			"forecast's end, which all later years keep, an unfished recruit spawns %.4g times as much.", now)
	}
	d.noteRecruitment()
	if !d.InTonnes {
		d.Note("Spawning output is not a biomass, and the report does not name its unit. Every SSB in the plan is in " +
			"that unit, and is labelled \"output units\".")
	}
	if len(d.IdleFleets) > 0 {
		d.caveat("These fleets are left out, since they fish neither in the forecast nor in the %d years "+
			"before it: %s.", annual.RecentYears, strings.Join(d.IdleFleets, ", "))
	}
	if d.TargetSPR == 0 {
		d.Note("The files have no SPR target. For the OFL, the ABC and the 40-10 rule, set the variable spr_limit in "+
			"%s.", importer.PlanFile)
	}
	if len(d.report.Buffer) == 0 {
		d.caveat("The buffer is in forecast.ss or Forecast-report.sso, which were not found. The ABC equals the OFL "+
			"unless you set the variable buffer in %s.", importer.PlanFile)
	} else if d.report.BufferMayChange {
		d.Note("The buffer of %g is that of the forecast's first year, from Forecast-report.sso. If it changes by "+
			"year, put forecast.ss beside the report, or set the variable buffer in %s.",
			d.report.Buffer[0].Value, importer.PlanFile)
	}
	d.caveat("SS3's estimates are taken as exact, and only recruitment varies, so risks are understated.")
	if d.HasForecast {
		d.Note("SS3's control rule, caps and allocations are not imported: projection.forecast has the F that came "+
			"of them. The rebuilding analysis fixes the catch of its first years, and divides F among the fleets as "+
			"in the last %d assessed years. Check both in %s.", annual.RecentYears, importer.PlanFile)
	}
}

// caveat adds a note that readers of the analyst's report should see too.
func (d *draft) caveat(format string, args ...any) {
	d.Note(format, args...)
	notes := d.Notes()
	d.caveats = append(d.caveats, write.Quoted(notes[len(notes)-1]))
}

func (d *draft) writeCaveats() {
	d.Add(write.Comment("For the report."), write.Block("locals", "", write.Set("caveats", write.Column(d.caveats))))
}

func (d *draft) noteApproximations() {
	if len(d.Approximations) == 0 {
		return
	}
	otherF := ""
	if d.Gap.HalfF > 1e-6 {
		otherF = " At half of the forecast's F, a year's catch is off by " + percent(d.Gap.HalfF) + "."
	}
	d.caveat("The model has %s, which a plan only approximates. Against SS3's forecast, the largest error is "+
		"%s in SSB, %s in the catch and %s in B0.%s", strings.Join(d.Approximations, " and "),
		percent(d.Gap.SSB), percent(d.Gap.Catch), percent(d.Gap.SPR0), otherF)
}

// percent writes a share, or says that it is too small to tell from SS3's rounding.
func percent(share float64) string {
	if share < 1e-4 {
		return "less than 0.01%"
	}
	return fmt.Sprintf("%.2f%%", 100*share)
}
