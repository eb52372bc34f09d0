package assess

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// SurveyBased is the method of Cerviño and Vázquez, as Fernández and others (2008) describe it.
//
// Numbers are a survey's indices over the catchabilities of an XSA of the early years. Two errors
// are drawn for each year and age: that of sampling, from the index's standard error, and the year's
// departure from the mean catchability, whose variance is what sampling leaves unexplained in the
// XSA. Numbers are taken back to the start of the year with XSA's F, and in later years with
// a recent selectivity and an Fbar proportional to catch over survey biomass.
type SurveyBased struct {
	XSA              XSA
	XSAYears         int // how many years the XSA takes, at most
	SelectivityYears int // how many of its last years give the later selectivity
	Draws            int
	Seed             uint64
}

func (s SurveyBased) xsaData(d *Data) *Data { return d.First(min(s.XSAYears, d.Years())) }

// Check implements Method.
func (s SurveyBased) Check(d *Data) error {
	if len(d.Indices) != d.Ages() {
		return errors.New("the survey-based method needs exactly one survey, with an index for every age")
	}
	for age, x := range d.Indices {
		if !x.atAge() || x.From != age || x.Survey != d.Indices[0].Survey {
			return errors.New("the survey-based method needs exactly one survey, with an index for every age")
		}
		if x.Errors == nil {
			return fmt.Errorf("the survey-based method needs the standard errors of survey %q", x.Survey)
		}
		for year, value := range x.Values {
			if math.IsNaN(value) || math.IsNaN(x.Errors[year]) {
				return fmt.Errorf("the survey-based method needs every index and standard error, "+
					"and survey %q lacks one in %d at age %d", x.Survey, d.FirstYear+year, d.FirstAge+age)
			}
		}
	}
	for year := range d.Years() {
		if math.IsNaN(d.Yield(year)) {
			return fmt.Errorf("the survey-based method needs a catch in every year, and %d has none", d.FirstYear+year)
		}
		if surveyBiomass(d, year) == 0 {
			return fmt.Errorf("the survey-based method needs a survey biomass above 0, and %d has none",
				d.FirstYear+year)
		}
	}
	return s.XSA.Check(s.xsaData(d))
}

// Fit implements Method.
func (s SurveyBased) Fit(ctx context.Context, d *Data) (*Fit, error) {
	xsa, err := s.XSA.Fit(ctx, s.xsaData(d))
	if err != nil {
		return nil, err
	}
	catchability := xsa.Draws[0].Catchability
	if d.PlusGroup {
		catchability[d.Ages()-1] = catchability[d.Ages()-2]
	}
	yearSD := make([]float64, d.Ages())
	for age, c := range catchability {
		if c.Q == 0 {
			return nil, fmt.Errorf("the XSA has too few index values at age %d to estimate its catchability",
				d.FirstAge+age)
		}
		yearSD[age] = catchabilitySpread(&xsa.Data.Indices[min(age, d.TrueAges()-1)], c)
	}
	f := s.fAtAge(d, xsa)
	fit := &Fit{Data: d, Draws: make([]Draw, s.Draws), Tuning: xsa.Tuning}
	return fit, parallel.For(ctx, s.Draws, func(i int) error {
		h := Draw{N: NewGrid(d.Years()+1, d.Ages()), F: f, M: d.M, Catchability: catchability}
		random := vec.NewRand(s.Seed, "survey-based", i)
		for year := range d.Years() {
			for age, c := range catchability {
				x := &d.Indices[age]
				variance := samplingVariance(x, year)
				// Taking off half the variance keeps the index as the mean of the draws.
				sampling := float64(math.Sqrt(variance)*random.Normal()) - float64(0.5*variance)
				ratio := x.Values[year] / c.Q * portmath.Exp(sampling-float64(yearSD[age]*random.Normal()))
				h.N[year][age] = portmath.Pow(ratio, 1/c.Power) / shareAlive(x.Start, x.End, h.z(year, age))
			}
		}
		h.fillNextYear(d)
		fit.Draws[i] = h
		return nil
	})
}

// samplingVariance is that of the log of an index value, ln(1 + CV²).
func samplingVariance(x *Index, year int) float64 {
	if !x.observed(year) {
		return 0
	}
	return portmath.Log1p(square(x.Errors[year] / x.Values[year]))
}

// catchabilitySpread is the SD of a year's log catchability about the estimated mean.
func catchabilitySpread(x *Index, c Catchability) float64 {
	var sampling portmath.WeightedMean
	for year := range x.Values {
		if x.observed(year) {
			sampling.Add(samplingVariance(x, year), 1)
		}
	}
	return math.Sqrt(max(square(c.SD)-sampling.Mean, 0) + square(c.SD)/sampling.Weight)
}

func surveyBiomass(d *Data, year int) (total float64) {
	for age, x := range d.Indices {
		total += float64(x.Values[year] * d.Weight[year][age])
	}
	return total
}

// fAtAge gives F for all years.
func (s SurveyBased) fAtAge(d *Data, xsa *Fit) Grid {
	h := &xsa.Draws[0]
	early := xsa.Data.Years()
	harvestRate := func(year int) float64 { return d.Yield(year) / surveyBiomass(d, year) }
	var fbars, harvestRates float64
	f := NewGrid(d.Years(), d.Ages())
	for year := range early {
		copy(f[year], h.F[year])
		fbars += d.Fbar(h, year)
		harvestRates += harvestRate(year)
	}
	selectivity := xsa.Data.Selectivity(h, min(s.SelectivityYears, early))
	for year := early; year < d.Years(); year++ {
		for age := range f[year] {
			f[year][age] = selectivity[age] * harvestRate(year) * fbars / harvestRates
		}
	}
	return f
}
