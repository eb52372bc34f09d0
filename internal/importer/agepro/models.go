package agepro

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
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

func (w recruitmentWriter) model(m inp.Model) {
	var what, body string
	switch form := m.Form.(type) {
	case inp.Markov:
		what = "a Markov matrix"
		body = w.markov(form)
	case inp.Observed:
		what, body = w.observed(form)
	case inp.Curve:
		what, body = w.curve(form)
	case inp.Predictor:
		what = "predicted from covariates"
		body = w.predictor(form)
	case inp.Series:
		what = "a fixed series"
		body = w.series(form)
	case nil:
		what = "never picked"
		body = write.Block("constant", "", "recruits = 0")
	}
	w.Add(write.Block("recruitment", w.name,
		write.Describe(fmt.Sprintf("AGEPRO's model %d: %s", m.Number, what)), w.lag(),
		write.Blank, body))
}

// dataName names a table or a stage of the model.
func (w recruitmentWriter) dataName(stem string) string {
	return stem + write.When(w.name != "main", "_"+w.name)
}

func (w recruitmentWriter) markov(m inp.Markov) string {
	if len(m.Cuts) > 1 && m.Cuts[0] == 0 {
		w.Note("The first class of model 1 ends at an SSB of 0, so it is left out.")
		m.Cuts, m.Probabilities = m.Cuts[1:], m.Probabilities[1:]
	}
	last := len(m.Cuts) - 1
	if last > 0 {
		w.Note("Results may differ: in model 1, AGEPRO can use the first row of probabilities whatever the SSB. " +
			"Here each class of SSB has its own, and the last has no upper end.")
	}
	rows := list.Map(m.Probabilities, func(row []float64) string {
		sum := 0.0
		for _, p := range row {
			sum += p
		}
		if math.Abs(sum-1) > 1e-5 {
			w.Note("Rows of model 1 that do not quite add up to 1 were scaled so that they do.")
			row = importer.Scaled(row, 1/sum)
		}
		return write.Numbers(row)
	})
	return write.Block("markov", "", write.Set("recruits", write.Numbers(importer.Scaled(m.Levels, w.recruits))),
		write.Set("breaks", write.Numbers(importer.Scaled(m.Cuts[:last], w.ssb))),
		write.Set("probabilities", write.Column(rows)))
}

func (w recruitmentWriter) observed(m inp.Observed) (what, body string) {
	if len(m.Stages) == 2 && m.Cut == 0 {
		w.Note("The low stage of recruitment ends at an SSB of 0, so it is left out.")
		m.Stages = m.Stages[1:]
	}
	if len(m.Stages) == 1 {
		return w.sample(m, m.Stages[0], w.dataName("observed"))
	}
	var stages []string
	for i, level := range []string{"low", "high"} {
		name := w.dataName(level)
		what, body = w.sample(m, m.Stages[i], name)
		w.Add(write.Block("recruitment", name, write.Describe("At "+level+" SSB: "+what), w.lag(), write.Blank, body))
		stages = append(stages, "recruitment."+name)
	}
	return "two stages", write.Block("stages", "", write.Set("models", write.List(stages...)),
		write.Set("breaks", write.List(write.Number(m.Cut*w.ssb))))
}

func (w recruitmentWriter) sample(m inp.Observed, s inp.Sample, name string) (what, body string) {
	data := &importer.Sheet{}
	data.AddColumn("recruits", importer.Scaled(s.Recruits, w.recruits))
	if s.SSB != nil {
		data.AddColumn("ssb", importer.Scaled(s.SSB, w.ssb))
	}
	table := w.Sheet(name, "Observed recruits in thousands"+
		write.When(s.SSB != nil, ", and their parents' SSB in tonnes"),
		data)
	recruits := table + ".recruits"
	switch {
	case s.SSB != nil:
		ratios := fmt.Sprintf("[for i, recruits in %s : recruits / %s.ssb[i]]", recruits, table)
		return "the empirical distribution of recruits per spawner", write.Block("proportional", "",
			write.Set("recruits_per_spawner", write.Call("empirical", ratios)))
	case !m.Interpolated:
		return "resampled recruits", write.Block("resample", "", write.Set("recruits", recruits))
	case m.Hinge > 0:
		return "the empirical distribution, falling to zero below a hinge",
			write.Block("hockey_stick", "", write.Set("breakpoint", write.Number(m.Hinge*w.ssb)),
				write.Set("plateau", write.Call("empirical", recruits)))
	}
	return "the empirical distribution of recruits", write.Block("constant", "",
		write.Set("recruits", write.Call("empirical", recruits)))
}

func (w recruitmentWriter) curve(c inp.Curve) (what, body string) {
	slope := write.Set("a", write.Number(c.Alpha*w.recruits/w.ssb))
	switch {
	case c.Shape == inp.Level:
		what = "lognormal"
		body = write.Block("constant", "", write.Set("recruits", write.Number(portmath.Exp(c.Alpha)*w.recruits)))
	case c.Shape == inp.BevertonHolt && c.Beta == 0:
		what = "Beverton-Holt, flat since beta is 0"
		body = write.Block("constant", "", write.Set("recruits", write.Number(c.Alpha*w.recruits)))
	case c.Shape == inp.BevertonHolt:
		what = "Beverton-Holt"
		body = write.Block("beverton_holt", "", write.Set("a", write.Number(c.Alpha*w.recruits)),
			write.Set("b", write.Number(c.Beta*w.ssb)))
	case c.Shape == inp.Ricker:
		what = "Ricker"
		body = write.Block("ricker", "", slope, write.Set("b", write.Number(c.Beta/w.ssb)))
	case c.Beta == 0:
		what = "Shepherd, straight since beta is 0"
		body = write.Block("proportional", "",
			write.Set("recruits_per_spawner", write.Number(c.Alpha*w.recruits/w.ssb/2)))
	default:
		what = "Shepherd"
		body = write.Block("shepherd", "", slope, write.Set("b", write.Number(c.K*w.ssb)),
			write.Set("c", write.Number(c.Beta)))
	}
	if c.Variance == 0 && c.Phi*c.Residual == 0 {
		return what, body
	}
	deviation := []string{"median = 1", write.Set("sd_log", write.Call("sqrt", write.Number(c.Variance)))}
	if c.Phi != 0 {
		what += ", with AR(1) deviations"
		deviation = append(deviation, write.Set("rho", write.Number(c.Phi)),
			write.Set("last_residual", w.lastResidual(c)))
	}
	return what, write.Join(body, write.Blank,
		write.Comment("As in AGEPRO, this is the median: there is no bias correction."),
		write.Set("deviation", write.Call("lognormal", write.Object(deviation...))))
}

// lastResidual is that of the year before the first recruits. At age 0, AGEPRO's is a year older than that.
func (w recruitmentWriter) lastResidual(c inp.Curve) string {
	if w.FirstAge > 0 {
		return write.Number(c.Residual)
	}
	innovation := math.Sqrt(math.FMA(-c.Phi, c.Phi, 1) * c.Variance)
	return write.Call("normal",
		write.Object(write.Set("mean", write.Number(c.Phi*c.Residual)), write.Set("sd", write.Number(innovation)),
			`per = "trajectory"`))
}

func (w recruitmentWriter) series(s inp.Series) string {
	given := make([]float64, w.Years())
	copy(given, s.Recruits)
	recruits := forEnteringYears(w.fromAGEPRO, given)
	used := len(recruits) + 1 - min(w.FirstAge, 1)
	if len(s.Recruits) < used {
		w.Note("Model 20 has only %d values. As in AGEPRO, it gives no recruits after those.", len(s.Recruits))
	} else if len(s.Recruits) > len(recruits) {
		w.Note("Model 20 has values for recruits that enter outside %d to %d. They are left out.",
			w.FirstYear+1, w.LastYear)
	}
	data := &importer.Sheet{}
	data.AddColumn("year", importer.Sequence(w.FirstYear+1, len(recruits)))
	data.AddColumn("recruits", importer.Scaled(recruits, w.recruits))
	table := w.Sheet(w.dataName("recruits"), "Thousands of recruits, by the year in which they enter", data)
	return write.Block("constant", "", write.Set("recruits", fmt.Sprintf("zipmap(%[1]s.year, %[1]s.recruits)", table)))
}
