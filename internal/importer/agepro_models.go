package importer

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/internal/importer/internal/agepro"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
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

func (w recruitmentWriter) model(m agepro.Model) {
	var what, body string
	switch form := m.Form.(type) {
	case agepro.Markov:
		what = "a Markov matrix"
		body = w.markov(form)
	case agepro.Observed:
		what, body = w.observed(form)
	case agepro.Curve:
		what, body = w.curve(form)
	case agepro.Predictor:
		what = "predicted from covariates"
		body = w.predictor(form)
	case agepro.Series:
		what = "a fixed series"
		body = w.series(form)
	case nil:
		what = "never picked"
		body = block("constant", "", "recruits = 0")
	}
	w.add(block("recruitment", w.name, describe(fmt.Sprintf("AGEPRO's model %d: %s", m.Number, what)), w.lag(),
		blank, body))
}

// dataName names a table or a stage of the model.
func (w recruitmentWriter) dataName(stem string) string {
	return stem + when(w.name != "main", "_"+w.name)
}

func (w recruitmentWriter) markov(m agepro.Markov) string {
	if len(m.Cuts) > 1 && m.Cuts[0] == 0 {
		w.note("The first class of model 1 ends at an SSB of 0, so it is left out.")
		m.Cuts, m.Probabilities = m.Cuts[1:], m.Probabilities[1:]
	}
	last := len(m.Cuts) - 1
	if last > 0 {
		w.note("Results may differ: in model 1, AGEPRO can use the first row of probabilities whatever the SSB. " +
			"Here each class of SSB has its own, and the last has no upper end.")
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
	if len(m.Stages) == 2 && m.Cut == 0 {
		w.note("The low stage of recruitment ends at an SSB of 0, so it is left out.")
		m.Stages = m.Stages[1:]
	}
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
	table := w.sheet(name, "Observed recruits in thousands"+when(s.SSB != nil, ", and their parents' SSB in tonnes"),
		data)
	recruits := table + ".recruits"
	switch {
	case s.SSB != nil:
		ratios := fmt.Sprintf("[for i, recruits in %s : recruits / %s.ssb[i]]", recruits, table)
		return "the empirical distribution of recruits per spawner", block("proportional", "",
			set("recruits_per_spawner", call("empirical", ratios)))
	case !m.Interpolated:
		return "resampled recruits", block("resample", "", set("recruits", recruits))
	case m.Hinge > 0:
		return "the empirical distribution, falling to zero below a hinge",
			block("hockey_stick", "", set("breakpoint", number(m.Hinge*w.ssb)),
				set("plateau", call("empirical", recruits)))
	}
	return "the empirical distribution of recruits", block("constant", "", set("recruits", call("empirical", recruits)))
}

func (w recruitmentWriter) curve(c agepro.Curve) (what, body string) {
	slope := set("a", number(c.Alpha*w.recruits/w.ssb))
	switch {
	case c.Shape == agepro.Level:
		what = "lognormal"
		body = block("constant", "", set("recruits", number(portmath.Exp(c.Alpha)*w.recruits)))
	case c.Shape == agepro.BevertonHolt && c.Beta == 0:
		what = "Beverton-Holt, flat since beta is 0"
		body = block("constant", "", set("recruits", number(c.Alpha*w.recruits)))
	case c.Shape == agepro.BevertonHolt:
		what = "Beverton-Holt"
		body = block("beverton_holt", "", set("a", number(c.Alpha*w.recruits)), set("b", number(c.Beta*w.ssb)))
	case c.Shape == agepro.Ricker:
		what = "Ricker"
		body = block("ricker", "", slope, set("b", number(c.Beta/w.ssb)))
	case c.Beta == 0:
		what = "Shepherd, straight since beta is 0"
		body = block("proportional", "", set("recruits_per_spawner", number(c.Alpha*w.recruits/w.ssb/2)))
	default:
		what = "Shepherd"
		body = block("shepherd", "", slope, set("b", number(c.K*w.ssb)), set("c", number(c.Beta)))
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
	return call("normal", object(set("mean", number(c.Phi*c.Residual)), set("sd", number(innovation)),
		`per = "trajectory"`))
}

func (w recruitmentWriter) series(s agepro.Series) string {
	given := make([]float64, w.Years())
	copy(given, s.Recruits)
	recruits := forEnteringYears(w.fromAGEPRO, given)
	used := len(recruits) + 1 - min(w.FirstAge, 1)
	if len(s.Recruits) < used {
		w.note("Model 20 has only %d values. As in AGEPRO, it gives no recruits after those.", len(s.Recruits))
	} else if len(s.Recruits) > len(recruits) {
		w.note("Model 20 has values for recruits that enter outside %d to %d. They are left out.",
			w.FirstYear+1, w.LastYear)
	}
	data := &sheet{}
	data.addColumn("year", sequence(w.FirstYear+1, len(recruits)))
	data.addColumn("recruits", scaled(recruits, w.recruits))
	table := w.sheet(w.dataName("recruits"), "Thousands of recruits, by the year in which they enter", data)
	return block("constant", "", set("recruits", fmt.Sprintf("zipmap(%[1]s.year, %[1]s.recruits)", table)))
}
