package ss3

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/annual"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// writeRecruitment writes the curve twice: with SS3's deviations for its forecast, and with random ones.
func (d *draft) writeRecruitment() {
	curve := d.curve()
	noise := "mean = 1, sd_log = local.sigma_r"
	if rho := d.Curve.Rho; rho != 0 && math.Abs(rho) < 1 {
		noise += ", rho = " + number(rho)
	}
	d.Add(write.Block("recruitment", "assessed",
		write.Describe("Lognormal recruits, whose mean is SS3's "+d.Curve.Function.String()+" curve"),
		write.When(d.Curve.SigmaR > 0, write.Set("deviation", "lognormal({ "+noise+" })")),
		write.Blank, curve))
	deviation := `{ for i, year in table.forecast.year : year => table.forecast.deviation[i] if i > 0 }`
	d.Add(write.Block("recruitment", "forecast",
		write.Describe("The same curve, with the deviations of SS3's forecast"),
		write.When(len(d.Forecast) > 1, write.Set("deviation", deviation)),
		write.Blank, curve))
}

// curve gives the model block for SS3's function.
func (d *draft) curve() string {
	c := d.Curve
	ricker := func(slope float64) string {
		return write.Block("ricker", "",
			write.Set("a", "local.r0 / local.b0 * exp("+number(slope)+")"), write.Set("b", number(slope)+" / local.b0"))
	}
	switch {
	case c.Function == annual.BevertonHolt:
		return write.Block("beverton_holt", "", write.Set("steepness", "local.curve.steepness"),
			write.Set("r0", "local.r0"), write.Set("spr0", "local.b0 / local.r0"))
	case c.Function == annual.Constant:
		return write.Block("constant", "", write.Set("recruits", "local.r0"))
	case c.Function == annual.Ricker && c.Steepness > 0:
		return ricker(c.Steepness)
	case c.Function == annual.Survival && c.Shape == 1 && c.Steepness > 0 && c.B0 > c.R0:
		return ricker(c.Steepness * portmath.Log(c.B0/c.R0))
	case c.Function == annual.HockeyStick && c.Shape == 0:
		return write.Block("hockey_stick", "",
			write.Set("breakpoint", number(c.Steepness)+" * local.b0"), write.Set("plateau", "local.r0"))
	case c.Function == annual.Shepherd:
		a, b := c.ShepherdParameters()
		return write.Block("shepherd", "",
			write.Set("a", number(a)), write.Set("b", number(b)), write.Set("c", number(c.Shape)))
	}
	return d.tabulatedCurve()
}

// tabulatedCurve draws a function that plans lack through points of it. The smoother's span takes in only each point's
// neighbours, and it is level above the last point.
func (d *draft) tabulatedCurve() string {
	const points, highest = 257, 1.5 // as many as the smoother keeps; times B0
	rows := [][]string{{"ssb", "recruits"}}
	for i := range points {
		ssb := highest * d.Curve.B0 * float64(i+1) / points
		rows = append(rows, []string{number(ssb), number(d.Curve.Recruits(ssb))})
	}
	d.addTable("curve", "Points of the stock-recruit curve", rows)
	d.Note("A plan has no %s curve, so it follows that curve through %d points, up to %g times B0.",
		d.Curve.Function, points, highest)
	return write.Block("smoother", "", write.Set("ssb", "table.curve.ssb"),
		write.Set("recruits", "table.curve.recruits"), write.Set("span", "0.02"))
}

// noteRecruitment says where the analysis of rebuilding will not have the recruits of SS3's forecast.
func (d *draft) noteRecruitment() {
	const notable = 0.01
	if d.Gap.Curve > annual.ForecastTolerance {
		d.caveat("In the forecast, SS3's stock-recruit curve is up to %s from the virgin one, as when its parameters "+
			"change by year. The rebuilding analysis has the virgin curve.", percent(d.Gap.Curve))
	}
	deviations := list.Map(d.Forecast[1:], func(y annual.Year) float64 { return y.Deviation })
	if len(deviations) > 0 && max(slices.Max(deviations)-1, 1-slices.Min(deviations)) > notable {
		d.caveat("The recruits of SS3's forecast are %.3g to %.3g times its curve. The rebuilding analysis has the "+
			"curve itself as its mean.", slices.Min(deviations), slices.Max(deviations))
	}
}
