package annual

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Function is SS3's code for a stock-recruit curve.
type Function int

const (
	Ricker           Function = 2
	BevertonHolt     Function = 3
	Constant         Function = 4
	HockeyStick      Function = 5
	FlatBevertonHolt Function = 6
	Survival         Function = 7
	Shepherd         Function = 8
	RickerPower      Function = 9
)

var functionNames = map[Function]string{
	Ricker: "Ricker", BevertonHolt: "Beverton-Holt", Constant: "constant", HockeyStick: "hockey-stick",
	FlatBevertonHolt: "flat-topped Beverton-Holt", Survival: "survival-based", Shepherd: "Shepherd",
	RickerPower: "Ricker-power",
}

func (f Function) String() string { return functionNames[f] }

// A Curve gives the mean recruits at age 0 from the spawning output of the same year.
type Curve struct {
	Function Function
	R0, B0   float64
	// Steepness and Shape are SS3's second and third parameters, whose meaning depends on the function.
	Steepness, Shape float64
	SigmaR, Rho      float64 // of the log deviations
}

// CurveOffset is what SS3 adds to the spawning output before it reads its curve.
const CurveOffset = 0.1

// Recruits gives the curve's value.
func (c Curve) Recruits(ssb float64) float64 {
	d, h := ssb/c.B0, c.Steepness
	switch c.Function {
	case Ricker:
		return c.R0 * d * portmath.Exp(h*(1-d))
	case FlatBevertonHolt:
		d = min(d, 1)
		fallthrough
	case BevertonHolt:
		return c.R0 * ratio(4*h*d, 1-h+(5*h-1)*d)
	case HockeyStick:
		return c.R0 * (c.Shape + (1-c.Shape)*min(ratio(d, h), 1))
	case Survival:
		return c.R0 * d * portmath.Exp(h*portmath.Log(c.B0/c.R0)*(1-portmath.Pow(d, c.Shape)))
	case Shepherd:
		a, b := c.ShepherdParameters()
		return a * ssb / (1 + portmath.Pow(ssb/b, c.Shape))
	case RickerPower:
		d = min(d, 1)
		return c.R0 * d * portmath.Exp(portmath.Log(5*h)*portmath.Pow((1-d)/0.8, c.Shape))
	}
	return c.R0
}

// ShepherdParameters gives a and b of a · S / (1 + (S / b)^Shape). SS3 stretches the steepness from 0.2 to 1 over
// the range that the shape allows.
func (c Curve) ShepherdParameters() (a, b float64) {
	fifth := portmath.Pow(0.2, c.Shape)
	h := 0.2 + (c.Steepness-0.2)/0.8*(1/(5*fifth)-0.2)
	a = 5 * h * c.R0 * (1 - fifth) / (1 - 5*h*fifth) / c.B0
	b = c.B0 * portmath.Pow((1-5*h*fifth)/(5*h-1), 1/c.Shape)
	return a, b
}

func (b *builder) parameter(label string) (float64, bool) {
	for _, row := range b.report.Table(report.Parameters).Rows {
		if row.Text("label") == label {
			return row.Optional("value")
		}
	}
	return 0, false
}

// readRecruitment reads the curve, and each year's recruits.
func (b *builder) readRecruitment() error {
	if err := b.readCurve(); err != nil {
		return err
	}
	rows := map[string]report.Row{}
	for _, row := range b.report.Table(report.SpawnRecruit).Rows {
		rows[row.Text("yr")] = row
	}
	for _, years := range [][]Year{b.History, b.Forecast} {
		for t, year := range years {
			row, found := rows[strconv.Itoa(year.Year)]
			if !found {
				return fmt.Errorf("SPAWN_RECRUIT lacks the year %d", year.Year)
			}
			years[t].Recruits = row.Amount("pred_recr")
			years[t].Deviation = ratio(years[t].Recruits, b.Curve.Recruits(year.SSB))
		}
	}
	// The deviations would hide a wrong curve, so it is compared with SS3's own.
	for _, year := range b.Forecast {
		expected := rows[strconv.Itoa(year.Year)].Amount("exp_recr")
		b.Gap.Curve = max(b.Gap.Curve, relativeError(b.Curve.Recruits(year.SSB+CurveOffset), expected))
	}
	return nil
}

func (b *builder) readCurve() error {
	c := &b.Curve
	c.Function = Function(b.report.RecruitFunction)
	if c.Function.String() == "" {
		return fmt.Errorf("the stock-recruit function is number %d, and only those from 2 to 9 are read", c.Function)
	}
	var own []float64 // the parameters before sigmaR
	for _, row := range b.report.Table(report.Parameters).Rows {
		label := row.Text("label")
		if label == "SR_sigmaR" {
			c.SigmaR = row.Amount("value")
			break
		}
		if value, _ := row.Optional("value"); strings.HasPrefix(label, "SR_") {
			own = append(own, value)
		}
	}
	if len(own) < 2 {
		return errors.New("PARAMETERS lacks SR_LN(R0), or the steepness after it")
	}
	own = append(own, 0)
	c.R0, c.Steepness, c.Shape = portmath.Exp(own[0]), own[1], own[2]
	c.Rho, _ = b.parameter("SR_autocorr")
	c.B0 = b.totals(b.virginYear).SSB
	if c.B0 <= negligible {
		return errors.New("TIME_SERIES has no virgin SSB (the era VIRG)")
	}
	isSound := func(x float64) bool { return x > negligible && x < 1/negligible } // and so not NaN
	isBevertonHolt := c.Function == BevertonHolt || c.Function == FlatBevertonHolt
	if !isSound(c.R0) || !isSound(c.Recruits(c.B0/5)) || !isSound(c.Recruits(2*c.B0)) ||
		isBevertonHolt && (c.Steepness <= 0.2 || c.Steepness > 1) {
		return fmt.Errorf("the parameters SR_… give no %s curve that a stock could live on: they are %g", c.Function,
			own[:len(own)-1])
	}
	return nil
}

func (b *builder) recruitsOf(year int) float64 {
	for _, known := range slices.Concat(b.History, b.Forecast) {
		if known.Year == year {
			return known.Recruits
		}
	}
	return 0
}

// readTargetSPR takes the SPR target from the report's notes, or else from the equilibrium SSB at it. On a
// Beverton-Holt curve, that SSB is the share (4 h · SPR − (1 − h)) / (5 h − 1) of the unfished one.
func (b *builder) readTargetSPR() error {
	b.TargetSPR = b.report.TargetSPR
	if b.TargetSPR > 0 || b.Curve.Function != BevertonHolt {
		return nil
	}
	derived := map[string]float64{}
	for _, row := range b.report.Table(report.Derived).Rows {
		derived[strings.ToLower(row.Text("label"))], _ = row.Optional("value")
	}
	depletion := ratio(cmp.Or(derived["ssb_spr"], derived["ssb_sprtgt"]), derived["ssb_unfished"])
	h := b.Curve.Steepness
	spr := ((5*h-1)*depletion + 1 - h) / (4 * h)
	if percent := math.Round(100 * spr); depletion > 0 && percent < 100 && math.Abs(100*spr-percent) < 0.02 {
		b.TargetSPR = percent / 100 // anything but a whole percentage is no target that somebody chose
	}
	return nil
}
