package inp

import (
	"fmt"
	"slices"
)

// Recruitment is the models of recruitment, and the chance of each in each year.
// The models give fish ÷ RecruitFactor from tonnes of SSB ÷ SSBFactor.
type Recruitment struct {
	RecruitFactor, SSBFactor float64
	Models                   []Model
	Probabilities            [][]float64 // by year and model
}

// A Model is one of AGEPRO's twenty. Its Form is a Markov, Observed, Curve, Predictor or Series.
type Model struct {
	Number, Line int
	Form         Form
}

// A Form holds the parameters of a family of models.
type Form interface{ isForm() }

// Markov is model 1: the chance of each level of recruitment depends on the class of SSB.
type Markov struct {
	Levels        []float64
	Cuts          []float64   // the SSB below which each class ends; the last class has no end
	Probabilities [][]float64 // by class and level
}

// Observed is models 2, 3, 4, 14, 15 and 21, which draw from what has been seen.
type Observed struct {
	Stages       []Sample // one, or a low and a high one
	Cut          float64  // the SSB that parts two stages
	Hinge        float64  // if above 0, the SSB below which recruits fall in proportion
	Interpolated bool
}

// A Sample is observed recruits. With their SSB, it is recruits per spawner that are drawn.
type Sample struct{ Recruits, SSB []float64 }

// A Shape is the form of a curve.
type Shape int

// The shapes, with R the median of the recruits.
const (
	BevertonHolt Shape = iota // R = α·S / (β + S)
	Ricker                    // R = α·S·exp(−β·S)
	Shepherd                  // R = α·S / (1 + (S/K)^β)
	Level                     // R = exp(α)
)

// Curve is models 5 to 8 and 10 to 13: a median, with lognormal deviations that may be an AR(1) series.
type Curve struct {
	Shape          Shape
	Alpha, Beta, K float64
	Variance       float64 // stationary, on the log scale
	Phi, Residual  float64 // the autocorrelation, and the deviation before the first
}

// Predictor is models 16 to 19: a linear function of covariates, with normal error.
type Predictor struct {
	Log, PerSpawner     bool
	Variance, Intercept float64
	Slopes              []float64
	Covariates          [][]float64 // by covariate and year
}

// Series is model 20: given recruits for each year.
type Series struct{ Recruits []float64 }

func (Markov) isForm()    {}
func (Observed) isForm()  {}
func (Curve) isForm()     {}
func (Predictor) isForm() {}
func (Series) isForm()    {}

func (r *reader) recruitment() {
	v := r.numbers(3, "the factors of recruits and of SSB, and the most observations")
	rec := Recruitment{
		RecruitFactor: r.positive(v[0], "the factor of recruits"), SSBFactor: r.positive(v[1], "the factor of SSB"),
	}
	for _, number := range r.numbers(r.models, "the numbers of the models") {
		if number == 9 {
			r.fail("model 9 has been withdrawn from AGEPRO. Choose another.")
		}
		rec.Models = append(rec.Models, Model{Number: r.whole(number, 1, 21, "a model's number")})
	}
	rec.Probabilities = r.rows(r.in.Years(), func(t int) []float64 {
		return r.between(r.models, 0, 1, fmt.Sprint("the probability of each model in ", r.in.FirstYear+t))
	})
	for i := 0; i < len(rec.Models) && r.err == nil; i++ {
		m := &rec.Models[i]
		m.Line = r.line + 1
		m.Form = modelReader{r, m.Number}.form()
	}
	r.in.Recruitment = rec
}

// A modelReader reads the parameters of one model.
type modelReader struct {
	*reader
	model int
}

func (r modelReader) of(what string) string { return fmt.Sprintf("%s of model %d", what, r.model) }

func (r modelReader) form() Form {
	switch n := r.model; n {
	case 1:
		return r.markov()
	case 2, 3, 14:
		return Observed{Stages: []Sample{r.sample(r.observations(), n == 2)}, Interpolated: n != 3}
	case 4, 15:
		return r.twoStages(n == 4)
	case 5, 6, 7, 8:
		return r.curve(Shape(n-5), false)
	case 10, 11, 12, 13:
		return r.curve(Shape(n-10), true)
	case 16, 17, 18, 19:
		return r.predictor(n == 17 || n == 19, n <= 17)
	case 20:
		return Series{r.sample(r.observations(), false).Recruits}
	}
	stages := []Sample{r.sample(r.observations(), false)}
	return Observed{Stages: stages, Interpolated: true, Hinge: r.amounts(1, r.of("the hinge"))[0]}
}

func (r modelReader) observations() int { return r.count(r.of("the number of observations")) }

func (r modelReader) twoCounts(what string) (int, int) {
	what = r.of(what)
	v := r.numbers(2, what)
	return r.whole(v[0], 1, maxCount, what), r.whole(v[1], 1, maxCount, what)
}

func (r modelReader) sample(n int, withSSB bool) Sample {
	s := Sample{Recruits: r.amounts(n, r.of("the recruits"))}
	if withSSB {
		s.SSB = r.numbers(n, r.of("the SSBs"))
		r.positive(slices.Min(s.SSB), r.of("the SSBs"))
	}
	return s
}

func (r modelReader) twoStages(withSSB bool) Observed {
	low, high := r.twoCounts("the numbers of low and high observations")
	stages := []Sample{r.sample(low, withSSB), r.sample(high, withSSB)}
	return Observed{Stages: stages, Interpolated: true, Cut: r.amounts(1, r.of("the SSB between the stages"))[0]}
}

func (r modelReader) markov() Markov {
	levels, classes := r.twoCounts("the numbers of recruitment levels and SSB classes")
	m := Markov{
		Levels: r.amounts(levels, r.of("the recruitment levels")), Cuts: r.amounts(classes, r.of("the SSB cut points")),
	}
	for i := 1; i < classes-1; i++ {
		if m.Cuts[i] <= m.Cuts[i-1] {
			r.fail("%s must rise.", r.of("the SSB cut points"))
		}
	}
	m.Probabilities = r.rows(classes, func(i int) []float64 {
		what := r.of(fmt.Sprint("the probabilities in SSB class ", i+1))
		row := r.between(levels, 0, 1, what)
		sum := 0.0
		for _, p := range row {
			sum += p
		}
		if sum != 0 && (sum < 0.98 || sum > 1.02) {
			r.fail("%s add up to %.4g, not 1.", what, sum)
		}
		return row
	})
	m.Probabilities = r.fillClasses(m.Probabilities)
	return m
}

// fillClasses gives probabilities to the classes of SSB that were never observed, and so have only zeros.
func (r modelReader) fillClasses(rows [][]float64) [][]float64 {
	observed := func(row []float64) bool { return slices.Max(row) > 0 }
	source := slices.IndexFunc(rows, observed)
	if source < 0 {
		r.fail("%s are all 0.", r.of("the probabilities"))
		return nil
	}
	for i, row := range rows {
		if observed(row) {
			source = i
		} else {
			r.remark(r.line, "SSB class %d of model 1 has no probabilities, so it takes those of class %d. "+
				"AGEPRO's recruits are undefined there.", i+1, source+1)
			rows[i] = rows[source]
		}
	}
	return rows
}

func (r modelReader) curve(shape Shape, correlated bool) Curve {
	c := Curve{Shape: shape}
	switch shape {
	case Level:
		v := r.numbers(2, r.of("the log mean and its spread"))
		c.Alpha = r.within(v[0], -50, 50, r.of("the log mean"))
		c.Variance = r.within(v[1], 0, 100, r.of("the spread"))
		if !correlated { // model 8 alone gives a standard deviation
			c.Variance *= c.Variance
		}
	case Shepherd:
		v := r.amounts(4, r.of("alpha, beta, k and the variance"))
		c.Alpha = v[0]
		c.Beta = v[1]
		c.K = r.positive(v[2], r.of("k"))
		c.Variance = v[3]
	default:
		v := r.numbers(3, r.of("alpha, beta and the variance"))
		c.Alpha = r.within(v[0], 0, largest, r.of("alpha"))
		c.Beta = r.within(v[1], 0, largest, r.of("beta"))
		c.Variance = v[2]
	}
	r.within(c.Variance, 0, 100, r.of("the variance"))
	if correlated {
		v := r.numbers(2, r.of("phi and the last residual"))
		c.Phi = r.within(v[0], -0.999999, 0.999999, r.of("phi"))
		c.Residual = r.within(v[1], -50, 50, r.of("the last residual"))
	}
	return c
}

func (r modelReader) predictor(log, perSpawner bool) Predictor {
	v := r.numbers(3, r.of("the number of predictors, the variance and the intercept"))
	n := r.whole(v[0], 0, maxModels, r.of("the number of predictors"))
	p := Predictor{Log: log, PerSpawner: perSpawner, Variance: r.within(v[1], 0, largest, r.of("the variance")),
		Intercept: v[2]}
	if n == 0 {
		r.remark(r.line, "Model %d has no predictors, so its intercept is the prediction for every year.", r.model)
		r.looseLine() // AGEPRO reads a line of slopes even so
		return p
	}
	p.Slopes = r.numbers(n, r.of("the slopes"))
	p.Covariates = r.rows(n, func(i int) []float64 {
		return r.numbers(r.in.Years(), r.of(fmt.Sprint("each year's value of predictor ", i+1)))
	})
	return p
}
