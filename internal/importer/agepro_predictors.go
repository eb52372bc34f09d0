package importer

import (
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/internal/agepro"
)

// checkPredictors refuses a prediction that gives no usable recruits in a year when its model can be picked.
func (a *fromAGEPRO) checkPredictors() error {
	for i, m := range a.Recruitment.Models {
		p, ok := m.Form.(agepro.Predictor)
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
						"Check its slopes and predictors.", agepro.Recruit, m.Number, x, a.FirstYear+1+t)
			}
		}
		a.fillIdleYears(&a.Recruitment.Models[i], p, usable)
	}
	return nil
}

// fillIdleYears gives a model a usable prediction in every year, which a plan needs even where it is never picked.
func (a *fromAGEPRO) fillIdleYears(m *agepro.Model, p agepro.Predictor, usable []bool) {
	source := slices.Index(usable, true)
	if source < 0 {
		a.note("Model %d is never picked, and predicts no usable recruits, so it stands as a constant 0.", m.Number)
		m.Form = nil
		return
	}
	for t := range usable {
		if !usable[t] {
			a.note("Model %d predicts no usable recruits in some years when it is never picked. "+
				"Those have the predictors of %d instead.", m.Number, a.FirstYear+1+source)
			for _, values := range p.Covariates {
				forEnteringYears(a, values)[t] = forEnteringYears(a, values)[source]
			}
		}
	}
}

func (w recruitmentWriter) predictor(p agepro.Predictor) string {
	data := &sheet{}
	name := w.dataName("covariates")
	data.addColumn("year", sequence(w.FirstYear+1, max(w.Years()-1, 1)))
	var covariates []string
	for i, values := range p.Covariates {
		column := "x" + strconv.Itoa(i+1)
		data.addColumn(column, forEnteringYears(w.fromAGEPRO, values))
		covariates = append(covariates, "table."+name+"."+column)
	}
	if covariates != nil {
		w.noteUnusedYear("predictors")
		w.sheet(name, "Predictors of recruitment, by the year in which the recruits enter", data)
	}
	unit := w.recruits
	if p.PerSpawner {
		unit /= w.ssb
	}
	intercept := number(p.Intercept * unit)
	slopes := scaled(p.Slopes, unit)
	spread := set("sd", number(math.Sqrt(p.Variance)*unit))
	if p.Log {
		intercept = number(p.Intercept) + when(unit != 1, " + log("+number(unit)+")")
		slopes = p.Slopes
		spread = set("sd_log", call("sqrt", number(p.Variance)))
	}
	return block("predictor", "", set("intercept", intercept), set("slopes", numbers(slopes)),
		set("covariates", list(covariates...)),
		spread, when(p.PerSpawner, "per_spawner = true"))
}
