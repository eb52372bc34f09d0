package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Simulated pairs: about a Shepherd curve, and about a logistic one.
var (
	ssb = []float64{119, 7, 62, 59, 164, 56, 146, 182, 190, 19, 152, 61, 25, 191, 86, 94, 194, 119, 193, 154, 144,
		199, 104, 101, 132, 167, 99, 169, 105, 108}
	domed = Data{
		ssb, []float64{87.6, 26.3, 104.4, 102.9, 61.9, 141.8, 75, 77.2, 73.8, 60.7, 66.2, 135.3, 81.5, 47.1, 128.5,
			99.8, 68.9, 72.9, 41.7, 82.3, 67.7, 52, 111, 85.2, 69.2, 84.3, 98, 82.6, 65.3, 76.5},
	}
	regimes = Data{
		ssb, []float64{72.4, 20.5, 24.5, 27.7, 75.5, 21.8, 87.8, 98.5, 106.5, 27.4, 89.2, 23.5, 22.8, 97.5, 52.1, 44.4,
			117.1, 67.7, 136.1, 99.8, 92.7, 94.1, 74.6, 66.4, 89.2, 101.5, 54.5, 85.9, 68.4, 78.5},
	}
)

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func onCurve(curve func(s float64) float64) Data {
	d := Data{SSB: ssb}
	for _, s := range ssb {
		d.Recruits = append(d.Recruits, curve(s))
	}
	return d
}

func mustFit(t *testing.T, form Form, d Data, held Held) Fit {
	t.Helper()
	fit, err := Curve(form, d, held)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

// Expected values are from R's nls(log(R) ~ log(curve)), logLik and AIC.
func TestFitsAgreeWithR(t *testing.T) {
	for name, c := range map[string]struct {
		form        Form
		data        Data
		values      []float64
		logLik, aic float64
	}{
		"shepherd": {Shepherd(), domed, []float64{3.82567955256381, 58.7894185547762, 2.06648722424379},
			10.64918670306313, -13.29837340612626},
		"ricker": {Ricker(), domed, []float64{4.096573770206676, 0.013917106314294}, 7.406359291035782,
			-8.812718582071565},
		"beverton-holt": {BevertonHolt(), domed, []float64{84.67179594950476, 7.38679232679478}, -7.51034630836884,
			21.02069261673768},
		"logistic": {
			Logistic(), regimes, []float64{21.8758080036625, 97.7505597458117, 99.9561007466553, 14.1231488104597},
			18.70820956579, -27.41641913158,
		},
	} {
		fit := mustFit(t, c.form, c.data, nil)
		for i, want := range c.values {
			if !near(fit.Values[i], want, 2e-6) {
				t.Errorf("%s: %v, want %v", name, fit.Values, c.values)
			}
		}
		if !near(fit.LogLikelihood, c.logLik, 1e-10) || !near(fit.AIC, c.aic, 1e-10) || fit.Doubts != nil {
			t.Errorf("%s: log-likelihood %v, AIC %v, doubts %v", name, fit.LogLikelihood, fit.AIC, fit.Doubts)
		}
	}
}

func TestCurvesWithoutNoiseAreRecovered(t *testing.T) {
	for name, c := range map[string]struct {
		form  Form
		curve func(s float64) float64
		want  []float64
	}{
		"hockey stick":  {HockeyStick(), func(s float64) float64 { return 90 * min(s/73, 1) }, []float64{73, 90}},
		"beverton-holt": {BevertonHolt(), func(s float64) float64 { return 500 * s / (900 + s) }, []float64{500, 900}},
		"steepness": {Steepness(2), func(s float64) float64 {
			return 4 * 0.7 * 100 * s / (0.3*200 + 2.5*s)
		}, []float64{0.7, 100}},
		"ricker": {Ricker(), func(s float64) float64 { return 3 * s * math.Exp(-0.02*s) }, []float64{3, 0.02}},
		"shepherd": {Shepherd(), func(s float64) float64 {
			return 2 * s / (1 + math.Pow(s/40, 0.8))
		}, []float64{2, 40, 0.8}},
		"logistic": {Logistic(), func(s float64) float64 {
			return 9 + 50/(1+math.Exp(-(s-140)/8))
		}, []float64{9, 59, 140, 8}},
	} {
		holds := []Held{nil}
		for i, p := range c.form.Parameters() {
			holds = append(holds, Held{p: c.want[i]})
		}
		for _, held := range holds {
			fit := mustFit(t, c.form, onCurve(c.curve), held)
			if !slices.EqualFunc(fit.Values, c.want, func(a, b float64) bool { return near(a, b, 1e-8) }) ||
				fit.Doubts != nil || fit.SDLog != 0 {
				t.Errorf("%s holding %v: %v, doubts %v, sd %v", name, held, fit.Values, fit.Doubts, fit.SDLog)
			}
		}
	}
}

func TestNoBreakpointBeatsTheHockeyStick(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		d := onCurve(func(s float64) float64 { return min(s, 80) * math.Exp(random.NormFloat64()) })
		best := mustFit(t, HockeyStick(), d, nil)
		for b := 1.0; b < 260; b += 0.5 {
			other := mustFit(t, HockeyStick(), d, Held{"breakpoint": b})
			if other.LogLikelihood > best.LogLikelihood+1e-9 {
				t.Fatalf("breakpoint %g beats %g", b, best.Values[0])
			}
		}
	}
}

func TestUndeterminedParametersAreNamed(t *testing.T) {
	rising := onCurve(func(s float64) float64 { return math.Pow(s, 1.2) })
	falling := onCurve(func(s float64) float64 { return 1000 - s })
	step := onCurve(func(s float64) float64 { return 10 + 40*math.Floor(s/125) })
	for name, c := range map[string]struct {
		form Form
		data Data
		want Doubt
	}{
		"ricker, no dome": {Ricker(), rising, Doubt{Parameter: "b", NoLower: true, Arbitrary: []string{"b"}}},
		"beverton-holt, no bend": {
			BevertonHolt(), rising, Doubt{Parameter: "b", NoUpper: true, Arbitrary: []string{"a", "b"}},
		},
		"beverton-holt, no slope": {
			BevertonHolt(), falling, Doubt{Parameter: "b", NoLower: true, Arbitrary: []string{"b"}},
		},
		"hockey stick, no plateau": {HockeyStick(), rising, Doubt{Parameter: "breakpoint", NoUpper: true}},
		"hockey stick, no slope":   {HockeyStick(), falling, Doubt{Parameter: "breakpoint", NoLower: true}},
		"logistic, a step": {
			Logistic(), step, Doubt{Parameter: "width", NoLower: true, Arbitrary: []string{"midpoint", "width"}},
		},
	} {
		got := mustFit(t, c.form, c.data, nil).Doubts
		if len(got) != 1 || got[0].Parameter != c.want.Parameter || got[0].NoLower != c.want.NoLower ||
			got[0].NoUpper != c.want.NoUpper ||
			!got[0].AtLimit || !slices.Equal(got[0].Arbitrary, c.want.Arbitrary) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestUnusableDataAreRefused(t *testing.T) {
	for name, d := range map[string]Data{
		"too few":      {[]float64{1, 2, 3}, []float64{1, 2, 3}},
		"a zero":       {[]float64{1, 2, 3, 4}, []float64{1, 0, 3, 4}},
		"unequal":      {[]float64{1, 2, 3, 4, 5}, []float64{1, 2, 3, 4}},
		"a single SSB": {[]float64{2, 2, 2, 2}, []float64{1, 2, 3, 4}},
	} {
		if _, err := Curve(Ricker(), d, nil); err == nil {
			t.Errorf("%s: fitted", name)
		}
	}
}

// Ricker's b is the slope of a linear regression, whose bootstrap variance tends to Σ(x·r)² / (Σx²)², with x centred.
func TestBootstrapSpreadIsTheSandwichEstimate(t *testing.T) {
	fit := mustFit(t, Ricker(), domed, nil)
	var xx, xrxr float64
	for i, s := range ssb {
		x := s - portmath.Mean(ssb)
		xx += x * x
		xrxr += math.Pow(x*fit.Residuals[i], 2)
	}
	replicates, err := Bootstrap(t.Context(), Ricker(), domed, nil, 1000, 1)
	if err != nil {
		t.Fatal(err)
	}
	var off []float64
	for _, r := range replicates {
		off = append(off, r.Values[1]-fit.Values[1])
	}
	if got, want := math.Sqrt(portmath.Dot(off, off)/1000), math.Sqrt(xrxr)/xx; !near(got, want, 0.1) {
		t.Errorf("standard error %g, want %g", got, want)
	}
}

// exp(predict(loess(log(R) ~ S, span = 0.5, degree = 1, surface = "direct"))) at the ends and the middle.
func TestSmootherAgreesWithR(t *testing.T) {
	s, err := Smoother(regimes, 0.5)
	if err != nil {
		t.Fatal(err)
	}
	for knot, want := range map[int]float64{
		0: 20.2010352546227, smoothPoints / 2: 62.7201402099762, smoothPoints - 1: 109.7578923053566,
	} {
		if !near(s.Recruits[knot], want, 1e-11) {
			t.Errorf("at %g: %v, want %v", s.SSB[knot], s.Recruits[knot], want)
		}
	}
}
