package importer

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/agepro"
	"github.com/stockplan/stockplan/internal/exact"
)

// A recruitmentWriter writes one of AGEPRO's models as a recruitment block, in the plan's units.
type recruitmentWriter struct {
	*fromAGEPRO
	name          string
	recruits, ssb float64 // thousands of fish, and tonnes, for each of the model's units
}

func (a *fromAGEPRO) writerOf(name string) recruitmentWriter {
	return recruitmentWriter{a, name, a.Recruitment.RecruitFactor / thousand, a.Recruitment.SSBFactor}
}

func (a *fromAGEPRO) recruitment() {
	a.noteTiming()
	a.add(comment("Recruitment, with AGEPRO's parameters brought to thousands of fish and tonnes of SSB."))
	models := a.Recruitment.Models
	if len(models) == 1 {
		if slices.ContainsFunc(a.Recruitment.Probabilities, func(p []float64) bool { return p[0] != 1 }) {
			a.note("There is one recruitment model, so its probabilities are left out, as in AGEPRO.")
		}
		a.writerOf("main").model(models[0])
		return
	}
	var members []string
	for i, model := range models {
		name := fmt.Sprint("model_", i+1)
		a.writerOf(name).model(model)
		members = append(members, "recruitment."+name)
		if curve, ok := model.Form.(agepro.Curve); ok && curve.Phi != 0 {
			a.note("Results will differ: in a mixture, AGEPRO updates an AR(1) residual only in the years when its model is picked, and after a gap reads another trajectory's. Here it runs through every year.")
		}
	}
	a.add(block("recruitment", "main", describe("One of the models, picked afresh each year"), a.lag(), blank,
		block("mixture", "", set("models", list(members...)), set("weights", a.mixtureWeights()))))
}

// lag is AGEPRO's: a year whatever the first age, unless that is 0.
func (a *fromAGEPRO) lag() string { return when(a.FirstAge > 1, "lag = 1") }

func (a *fromAGEPRO) noteTiming() {
	if a.FirstAge == 0 {
		a.note("Results will differ: with a first age of 0, AGEPRO loses every cohort born after %d. Here they live, so later biomass and catch are higher.", a.FirstYear)
		return
	} else if a.FirstAge > 1 {
		a.note("As in AGEPRO, recruits come from the SSB of the year before, though they are %d years old. For the true lag, remove lag = 1 and give the stock past_ssb.", a.FirstAge)
	}
	a.note("Recruits are reported in the year when they enter the stock, one later than AGEPRO's year class.")
}

// supplied cuts values for each of AGEPRO's years to those that give recruits within the projection. They enter
// from the second year on: a year after they are drawn, or at age 0 in the same year.
func supplied[T any](a *fromAGEPRO, values []T) []T {
	switch {
	case len(values) == 1:
		return values
	case a.FirstAge == 0:
		return values[1:]
	}
	return values[:len(values)-1]
}

// mixtureWeights gives the chance that AGEPRO picks each model: it cuts the running sum off at 1, and gives any
// shortfall to the first.
func (a *fromAGEPRO) mixtureWeights() string {
	weights := make([][]string, len(a.Recruitment.Models))
	for _, given := range supplied(a, a.Recruitment.Probabilities) {
		chances, sum := slices.Clone(given), 0.0
		for i, p := range given {
			chances[i], sum = min(p, max(1-sum, 0)), sum+p
		}
		if math.Abs(sum-1) > 1e-5 {
			chances[0] += max(1-sum, 0)
			a.note("The probabilities of the recruitment models do not always add up to 1. As in AGEPRO, the first model takes any shortfall, and the last lose any excess.")
		} else {
			chances = given
		}
		for i, p := range chances {
			weights[i] = append(weights[i], number(p))
		}
	}
	byModel := each(weights, func(w []string) string { return byYear(a.FirstYear+1, w) })
	if slices.ContainsFunc(byModel, func(w string) bool { return w[0] == '{' }) {
		return column(byModel)
	}
	return list(byModel...)
}

func (w recruitmentWriter) model(m agepro.Model) {
	var what, body string
	switch form := m.Form.(type) {
	case agepro.Markov:
		what, body = "a Markov matrix", w.markov(form)
	case agepro.Observed:
		what, body = w.observed(form)
	case agepro.Curve:
		what, body = w.curve(form)
	case agepro.Predictor:
		what, body = "predicted from covariates", w.predictor(form)
	case agepro.Series:
		what, body = "a fixed series", w.series(form)
	}
	w.add(block("recruitment", w.name, describe(fmt.Sprintf("AGEPRO's model %d: %s", m.Number, what)), w.lag(), blank, body))
}

// dataName names a table or a stage of the model.
func (w recruitmentWriter) dataName(stem string) string {
	return stem + when(w.name != "main", "_"+w.name)
}

func (w recruitmentWriter) markov(m agepro.Markov) string {
	last := len(m.Cuts) - 1
	if last > 0 {
		w.note("Results may differ: in model 1, AGEPRO can use the first row of probabilities whatever the SSB. Here each class of SSB has its own, and the last has no upper end.")
	}
	rows := each(m.Probabilities, func(row []float64) string {
		sum := 0.0
		for _, p := range row {
			sum += p
		}
		if math.Abs(sum-1) > 1e-5 {
			w.note("Rows of model 1 that do not quite add up to 1 were scaled so that they do.")
			row = scaled(row, 1/sum)
		}
		return numbers(row)
	})
	return block("markov", "", set("recruits", numbers(scaled(m.Levels, w.recruits))),
		set("breaks", numbers(scaled(m.Cuts[:last], w.ssb))), set("probabilities", column(rows)))
}

func (w recruitmentWriter) observed(m agepro.Observed) (what, body string) {
	if len(m.Stages) == 1 {
		return w.sample(m, m.Stages[0], w.dataName("observed"))
	}
	var stages []string
	for i, level := range []string{"low", "high"} {
		name := w.dataName(level)
		what, body = w.sample(m, m.Stages[i], name)
		w.add(block("recruitment", name, describe("At "+level+" SSB: "+what), w.lag(), blank, body))
		stages = append(stages, "recruitment."+name)
	}
	return "two stages", block("stages", "", set("models", list(stages...)), set("breaks", list(number(m.Cut*w.ssb))))
}

func (w recruitmentWriter) sample(m agepro.Observed, s agepro.Sample, name string) (what, body string) {
	data := &sheet{}
	data.addColumn("recruits", scaled(s.Recruits, w.recruits))
	if s.SSB != nil {
		data.addColumn("ssb", scaled(s.SSB, w.ssb))
	}
	table := w.sheet(name, "Observed recruits in thousands"+when(s.SSB != nil, ", and their parents' SSB in tonnes"), data)
	recruits := table + ".recruits"
	switch {
	case s.SSB != nil:
		ratios := fmt.Sprintf("[for i, recruits in %s : recruits / %s.ssb[i]]", recruits, table)
		return "the empirical distribution of recruits per spawner", block("proportional", "", set("recruits_per_spawner", call("empirical", ratios)))
	case !m.Interpolated:
		return "resampled recruits", block("resample", "", set("recruits", recruits))
	case m.Hinge > 0:
		return "the empirical distribution, falling to zero below a hinge",
			block("hockey_stick", "", set("breakpoint", number(m.Hinge*w.ssb)), set("plateau", call("empirical", recruits)))
	}
	return "the empirical distribution of recruits", block("constant", "", set("recruits", call("empirical", recruits)))
}

func (w recruitmentWriter) curve(c agepro.Curve) (what, body string) {
	slope := set("a", number(c.Alpha*w.recruits/w.ssb))
	switch {
	case c.Shape == agepro.Level:
		what, body = "lognormal", block("constant", "", set("recruits", number(exact.Exp(c.Alpha)*w.recruits)))
	case c.Shape == agepro.BevertonHolt && c.Beta == 0:
		what, body = "Beverton-Holt, flat since beta is 0", block("constant", "", set("recruits", number(c.Alpha*w.recruits)))
	case c.Shape == agepro.BevertonHolt:
		what, body = "Beverton-Holt", block("beverton_holt", "", set("a", number(c.Alpha*w.recruits)), set("b", number(c.Beta*w.ssb)))
	case c.Shape == agepro.Ricker:
		what, body = "Ricker", block("ricker", "", slope, set("b", number(c.Beta/w.ssb)))
	default:
		what, body = "Shepherd", block("shepherd", "", slope, set("b", number(c.K*w.ssb)), set("c", number(c.Beta)))
	}
	if c.Variance == 0 && c.Phi*c.Residual == 0 {
		return what, body
	}
	deviation := []string{"median = 1", set("sd_log", call("sqrt", number(c.Variance)))}
	if c.Phi != 0 {
		what += ", with AR(1) deviations"
		deviation = append(deviation, set("rho", number(c.Phi)), set("last_residual", w.lastResidual(c)))
	}
	return what, join(body, blank, comment("As in AGEPRO, this is the median: there is no bias correction."),
		set("deviation", call("lognormal", object(deviation...))))
}

// lastResidual is that of the year before the first recruits. At age 0, AGEPRO's is a year older than that.
func (w recruitmentWriter) lastResidual(c agepro.Curve) string {
	if w.FirstAge > 0 {
		return number(c.Residual)
	}
	innovation := math.Sqrt(math.FMA(-c.Phi, c.Phi, 1) * c.Variance)
	return call("normal", object(set("mean", number(c.Phi*c.Residual)), set("sd", number(innovation)), `per = "trajectory"`))
}

// checkPredictors refuses a prediction that gives no usable recruits.
func (a *fromAGEPRO) checkPredictors() error {
	for _, m := range a.Recruitment.Models {
		p, ok := m.Form.(agepro.Predictor)
		for t := 0; ok && t < max(a.Years()-1, 1); t++ {
			x := p.Intercept
			for i, slope := range p.Slopes {
				x = math.FMA(slope, supplied(a, p.Covariates[i])[t], x)
			}
			if p.Log && math.Abs(x) > 50 || !p.Log && x < -5*math.Sqrt(p.Variance) {
				return a.errorAt(m.Line, "In %s, model %d predicts %.4g for %d, which gives no usable recruits. Check its slopes and predictors.", agepro.Recruit, m.Number, x, a.FirstYear+1+t)
			}
		}
	}
	return nil
}

func (w recruitmentWriter) predictor(p agepro.Predictor) string {
	data, name := &sheet{}, w.dataName("covariates")
	data.addColumn("year", sequence(w.FirstYear+1, max(w.Years()-1, 1)))
	var covariates []string
	for i, values := range p.Covariates {
		column := "x" + strconv.Itoa(i+1)
		data.addColumn(column, supplied(w.fromAGEPRO, values))
		covariates = append(covariates, "table."+name+"."+column)
	}
	w.sheet(name, "Predictors of recruitment, by the year in which the recruits enter", data)
	unit := w.recruits
	if p.PerSpawner {
		unit /= w.ssb
	}
	intercept, slopes, spread := number(p.Intercept*unit), scaled(p.Slopes, unit), set("sd", number(math.Sqrt(p.Variance)*unit))
	if p.Log {
		intercept = number(p.Intercept) + when(unit != 1, " + log("+number(unit)+")")
		slopes, spread = p.Slopes, set("sd_log", call("sqrt", number(p.Variance)))
	}
	return block("predictor", "", set("intercept", intercept), set("slopes", numbers(slopes)), set("covariates", list(covariates...)),
		spread, when(p.PerSpawner, "per_spawner = true"))
}

func (w recruitmentWriter) series(s agepro.Series) string {
	given := make([]float64, w.Years())
	copy(given, s.Recruits)
	recruits := supplied(w.fromAGEPRO, given)
	used := len(recruits) + 1 - min(w.FirstAge, 1)
	if len(s.Recruits) < used {
		w.note("Model 20 has only %d values. As in AGEPRO, it gives no recruits after those.", len(s.Recruits))
	} else if len(s.Recruits) > len(recruits) {
		w.note("Model 20 has values for recruits that enter outside %d to %d. They are left out.", w.FirstYear+1, w.LastYear)
	}
	data := &sheet{}
	data.addColumn("year", sequence(w.FirstYear+1, len(recruits)))
	data.addColumn("recruits", scaled(recruits, w.recruits))
	table := w.sheet(w.dataName("recruits"), "Thousands of recruits, by the year in which they enter", data)
	return block("constant", "", set("recruits", fmt.Sprintf("zipmap(%[1]s.year, %[1]s.recruits)", table)))
}
