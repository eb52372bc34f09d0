package assessment

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// trends are the two signs that an index is not proportional to abundance. Either the residuals trend with abundance,
// or the fit has removed that trend by making the large cohorts larger, and so lowering their F.
type trends struct {
	surveys []surveyTrend
	fSlope  float64 // 0 unless F clearly falls with abundance
}

// A surveyTrend is a clear slope of a survey's residuals.
type surveyTrend struct {
	name  string
	slope float64
}

func trendsIn(fit *assess.Fit) (found trends) {
	fit = thinned(fit)
	var surveys []string
	for _, x := range fit.Data.Indices {
		if !x.HasPower {
			surveys = append(surveys, x.Survey)
		}
	}
	for _, survey := range slices.Compact(surveys) {
		if slope, isClear := residualTrend(fit, survey).slope(); isClear {
			found.surveys = append(found.surveys, surveyTrend{survey, slope})
		}
	}
	// Errors in the catches raise F and numbers together, so only a falling F is a sign.
	if slope, isClear := fTrend(fit).slope(); isClear && slope < 0 && surveys != nil {
		found.fSlope = slope
	}
	return found
}

func (t trends) warn(c *eval.Context) {
	block := c.Block()
	for _, survey := range t.surveys {
		c.Warn(block.Body.Range, "Residuals trend with abundance",
			"In %s, survey %q follows abundance to a power of about %.2g, where the fit assumes 1. "+
				"That can bias the size of the stock, and its intervals will not show it. "+
				"Set power_ages in the survey, and compare.", block.Address, survey.name, 1+survey.slope)
	}
	if t.fSlope < 0 {
		c.Warn(block.Body.Range, "F trends with abundance",
			"In %s, a cohort twice as large as another has %.0f%% less F at the same age and time. Unless the fishery "+
				"avoids large cohorts, the surveys exaggerate them, and SSB may be several times too large, "+
				"even if the residuals look sound. Set power_ages to all the ages of each survey, and compare.",
			block.Address, 100*(1-portmath.Pow(2, t.fSlope)))
	}
}

// A regression holds Σ x·y and Σ x², about their means, for each group of points whose errors go together.
type regression struct{ products, squares []float64 }

func newRegression(groups int) regression {
	return regression{make([]float64, groups), make([]float64, groups)}
}

func (r regression) add(group int, x, y float64) {
	r.products[group] += float64(x * y)
	r.squares[group] += float64(x * x)
}

// slope also reports whether the slope is large enough to matter, and too large for chance. Its standard error is from
// a jackknife, which leaves out one group at a time.
func (r regression) slope() (slope float64, isClear bool) {
	const leastGroups, leastSlope, leastErrors = 8, 0.1, 4
	products, squares := portmath.Sum(r.products), portmath.Sum(r.squares)
	slope = products / squares
	groups, variance := 0, 0.0
	for i := range r.squares {
		if r.squares[i] > 0 {
			shift := (products-r.products[i])/(squares-r.squares[i]) - slope
			variance += float64(shift * shift)
			groups++
		}
	}
	return slope, groups >= leastGroups && math.Abs(slope) > max(leastSlope, leastErrors*math.Sqrt(variance))
}

// thinned keeps enough of a fit's draws for a median.
func thinned(fit *assess.Fit) *assess.Fit {
	const enough = 200
	few := &assess.Fit{Data: fit.Data}
	for i := 0; i < len(fit.Draws); i += max(len(fit.Draws)/enough, 1) {
		few.Draws = append(few.Draws, fit.Draws[i])
	}
	return few
}

// residualTrend regresses a survey's residuals on its log fitted values, at the ages whose power is 1. Each age is
// weighted by its precision. The groups are years, because a survey tends to be high or low at all ages together.
func residualTrend(fit *assess.Fit, survey string) regression {
	r := newRegression(fit.Data.Years())
	for i, index := range fit.Data.Indices {
		if index.Survey != survey || index.HasPower {
			continue
		}
		all, _ := fit.Residuals(i)
		var years []int
		var fitted, residuals []float64
		for year, residual := range all {
			if !math.IsNaN(residual) {
				years = append(years, year)
				fitted = append(fitted, portmath.Log(index.Values[year])-residual)
				residuals = append(residuals, residual)
			}
		}
		sd := fit.Median(func(draw *assess.Draw) float64 { return draw.Catchability[i].SD })
		if years == nil || sd < negligibleSpread {
			continue
		}
		meanFitted, meanResidual := stat.Mean(fitted), stat.Mean(residuals)
		for k, year := range years {
			r.add(year, (fitted[k]-meanFitted)/sd, (residuals[k]-meanResidual)/sd)
		}
	}
	return r
}

// negligibleSpread is an SD on the log scale below which there is only rounding.
const negligibleSpread = 1e-6

// fTrend regresses ln F on ln N over the true ages, less the effects of year and age on each. The groups are cohorts.
// It is empty if they hardly differ in size: the errors of their estimates, which move N and F in opposite ways, would
// then be all that it shows.
func fTrend(fit *assess.Fit) regression {
	const leastSpread = 0.4
	d := fit.Data
	var years, ages []int
	var logN, logF []float64
	for year, catch := range d.Catch {
		for age := 0; catch != nil && age < d.TrueAges(); age++ {
			if catch[age] > 0 {
				years, ages = append(years, year), append(ages, age)
				logN = append(logN, portmath.Log(fit.Median(func(h *assess.Draw) float64 { return h.N[year][age] })))
				logF = append(logF, portmath.Log(fit.Median(func(h *assess.Draw) float64 { return h.F[year][age] })))
			}
		}
	}
	for range 10 { // one round would do for a table without gaps
		for _, groups := range [][]int{years, ages} {
			removeMeans(logN, groups)
			removeMeans(logF, groups)
		}
	}
	r := newRegression(d.Years() + d.Ages())
	if portmath.Dot(logN, logN) > leastSpread*leastSpread*float64(len(logN)) {
		for i := range logN {
			r.add(years[i]-ages[i]+d.Ages(), logN[i], logF[i])
		}
	}
	return r
}

// removeMeans takes from each value the mean of its group.
func removeMeans(values []float64, groups []int) {
	sums, counts := map[int]float64{}, map[int]float64{}
	for i, group := range groups {
		sums[group] += values[i]
		counts[group]++
	}
	for i, group := range groups {
		values[i] -= sums[group] / counts[group]
	}
}
