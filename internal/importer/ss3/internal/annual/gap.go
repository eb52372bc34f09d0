package annual

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Gap holds the largest relative differences between the model and SS3.
type Gap struct {
	FirstSSB   float64
	SSB, Catch float64 // over the years of the forecast
	SPR0       float64
	Curve      float64 // of the mean recruits, at the SSBs of the forecast
	// HalfF is that of the first year's catch, were every fleet to fish at half its usual F. The annual gear is made
	// for the usual F, so a forecast near it hides what seasons cost at another.
	HalfF float64
}

const (
	// ForecastTolerance and SPR0Tolerance allow for SS3's six digits, and for growth within the plus group.
	ForecastTolerance = 0.003
	SPR0Tolerance     = 0.001
	// MaxGap is the most that an approximation may cost.
	MaxGap = 0.1
)

// measure projects the model at its F, and refuses it if it is too far from SS3's forecast.
func (b *builder) measure() error {
	numbers := b.Numbers
	for t, year := range b.Forecast {
		ssb, catch, survivors := b.step(t, numbers)
		b.Gap.SSB = max(b.Gap.SSB, relativeError(ssb, year.SSB))
		b.Gap.Catch = max(b.Gap.Catch, relativeError(catch, year.Catch))
		if t == 0 {
			b.Gap.FirstSSB = b.Gap.SSB
		}
		numbers = survivors
	}
	b.Gap.HalfF = b.gapAtHalfF()
	firstShares, _ := b.sharesOf(b.Forecast[0].Year, 1)
	if total(firstShares) > 0 && !slices.EqualFunc(firstShares, b.Shares, isNear) {
		b.approximate("shares of recruits that change by year")
	}
	if b.sum(func(g, _ int) float64 { return b.Biology[0].Fecundity[g][0] }) > 0 {
		b.approximate("recruits that count in the SSB of their own year")
	}
	worst := max(b.Gap.SSB, b.Gap.Catch, b.Gap.SPR0)
	if math.IsNaN(worst + b.Gap.Curve) {
		return errors.New("the report's numbers give no forecast, so the run has failed. Run SS3 again")
	}
	if worst > MaxGap && len(b.Approximations) > 0 {
		return fmt.Errorf("the model has %s, which a plan cannot follow here. It would be up to %.2g%% off SS3's SSB, "+
			"%.2g%% off its catch and %.2g%% off its B0, and at most %g%% is accepted. Import a simpler run",
			strings.Join(b.Approximations, " and "), 100*b.Gap.SSB, 100*b.Gap.Catch, 100*b.Gap.SPR0, 100*MaxGap)
	}
	return nil
}

func isNear(x, y float64) bool { return math.Abs(x-y) <= agreement }

// step runs one year. After the first year, the recruits are not yet in the numbers.
func (b *builder) step(t int, numbers Grid) (ssb, catch float64, survivors Grid) {
	biology := b.Biology[t]
	f := b.gridOf(func(g, age int) (sum float64) {
		for _, fleet := range b.Fleets {
			sum += fleet.F[t] * fleet.Gear[t].Selectivity[g][age]
		}
		return sum
	})
	output := func(g, age int) float64 {
		before := biology.MBefore[g][age]*biology.M[g][age] + biology.FBefore[g][age]*f[g][age]
		return numbers[g][age] * biology.Fecundity[g][age] * portmath.Exp(-before)
	}
	if t > 0 {
		recruits := b.Forecast[t].Deviation * b.Curve.Recruits(b.sum(output))
		for g, share := range b.Shares {
			numbers[g][0] = share * recruits
		}
	}
	survivors = b.newGrid()
	for g := range numbers {
		for age, n := range numbers[g] {
			z := biology.M[g][age] + f[g][age]
			survivors[g][min(age+1, b.Ages-1)] += n * portmath.Exp(-z)
			for _, fleet := range b.Fleets {
				gear := fleet.Gear[t]
				catch += n * meanAlive(z) * fleet.F[t] * gear.Selectivity[g][age] * gear.deadWeight(g, age)
			}
		}
	}
	return b.sum(output), catch, survivors
}

func (b *builder) gapAtHalfF() float64 {
	year := b.years[0]
	year.f = make([][]float64, len(b.fleets))
	for k, fleet := range b.fleets {
		for _, f := range fleet.usualF {
			year.f[k] = append(year.f[k], f/2)
		}
	}
	bySeason := b.sum(func(g, age int) (catch float64) {
		for _, fate := range b.fates(year, g, age) {
			catch += b.Numbers[g][age] * fate.deadWeight
		}
		return catch
	})
	byYear := b.sum(func(g, age int) float64 {
		z, yield := b.Biology[0].M[g][age], 0.0
		for k, fleet := range b.Fleets {
			f := b.yearly(year.f[k]) * fleet.Gear[0].Selectivity[g][age]
			z += f
			yield += f * fleet.Gear[0].deadWeight(g, age)
		}
		return b.Numbers[g][age] * meanAlive(z) * yield
	})
	return relativeError(byYear, bySeason)
}
