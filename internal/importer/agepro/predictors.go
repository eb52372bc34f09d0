package agepro

import (
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
)

// checkPredictors refuses a prediction that gives no usable recruits in a year when its model can be picked.
func (a *fromAGEPRO) checkPredictors() error {
	for i, m := range a.Recruitment.Models {
		p, ok := m.Form.(inp.Predictor)
		if !ok {
			continue
		}
		usable := make([]bool, len(a.chances))
		for t, chances := range a.chances {
			x := p.Intercept
			for j, slope := range p.Slopes {
				x = math.FMA(slope, forEnteringYears(a, p.Covariates[j])[t], x)
			}
			usable[t] = p.Log && math.Abs(x) <= 50 || !p.Log && x >= outOfReach*math.Sqrt(p.Variance)
			if !usable[t] && chances[i] > 0 {
				return a.errorAt(m.Line,
					"In %s, model %d predicts %.4g for %d, which gives no usable recruits. "+
						"Check its slopes and predictors.", inp.Recruit, m.Number, x, a.FirstYear+1+t)
			}
		}
		a.fillIdleYears(&a.Recruitment.Models[i], p, usable)
	}
	return nil
}

// fillIdleYears gives a model a usable prediction in every year, which a plan needs even where it is never picked.
func (a *fromAGEPRO) fillIdleYears(m *inp.Model, p inp.Predictor, usable []bool) {
	source := slices.Index(usable, true)
	if source < 0 {
		a.Note("Model %d is never picked, and predicts no usable recruits, so it stands as a constant 0.", m.Number)
		m.Form = nil
		return
	}
	for t := range usable {
		if !usable[t] {
			a.Note("Model %d predicts no usable recruits in some years when it is never picked. "+
				"Those have the predictors of %d instead.", m.Number, a.FirstYear+1+source)
			for _, values := range p.Covariates {
				forEnteringYears(a, values)[t] = forEnteringYears(a, values)[source]
			}
		}
	}
}

func (w recruitmentWriter) predictor(p inp.Predictor) string {
	data := &importer.Sheet{}
	name := w.dataName("covariates")
	data.AddColumn("year", importer.Sequence(w.FirstYear+1, max(w.Years()-1, 1)))
	var covariates []string
	for i, values := range p.Covariates {
		column := "x" + strconv.Itoa(i+1)
		data.AddColumn(column, forEnteringYears(w.fromAGEPRO, values))
		covariates = append(covariates, "table."+name+"."+column)
	}
	if covariates != nil {
		w.noteUnusedYear("predictors")
		w.Sheet(name, "Predictors of recruitment, by the year in which the recruits enter", data)
	}
	unit := w.recruits
	if p.PerSpawner {
		unit /= w.ssb
	}
	intercept := write.Number(p.Intercept * unit)
	slopes := importer.Scaled(p.Slopes, unit)
	spread := write.Set("sd", write.Number(math.Sqrt(p.Variance)*unit))
	if p.Log {
		intercept = write.Number(p.Intercept) + write.When(unit != 1, " + log("+write.Number(unit)+")")
		slopes = p.Slopes
		spread = write.Set("sd_log", write.Call("sqrt", write.Number(p.Variance)))
	}
	return write.Block("predictor", "", write.Set("intercept", intercept), write.Set("slopes", write.Numbers(slopes)),
		write.Set("covariates", write.List(covariates...)),
		spread, write.When(p.PerSpawner, "per_spawner = true"))
}
