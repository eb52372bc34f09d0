package assess

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/mcmc"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Bayesian is the VPA of Fernández, Cerviño, Saborido-Rey and Vázquez (2008, NAFO SCR Doc. 08/26).
//
// Each cohort is rebuilt backwards from its survivors: by Pope's equation through years with
// catch at age, and by an estimated F through the others, where a total catch may inform it.
// Indices are lognormal about their expected values. Priors left nil are centred on a rough cohort analysis.
type Bayesian struct {
	Survivors    []Prior // by true age: the fish alive at the end of the year in which their cohort is last seen
	F            []Prior // by true age, in years without catch at age
	M            []Prior // one for all ages, or one for each; nil takes the data's M as known
	TotalCatchSD float64 // of the log of a total catch
	Sampler      mcmc.Settings
	// FStepSD, if above 0, ties a year with no catch of either kind to the years beside it. It is the SD of the
	// change in ln Fbar from one to the next.
	FStepSD float64
}

// A Role is the part that a Parameter plays.
type Role string

// The roles.
const (
	RoleSurvivors Role = "survivors"
	RoleF         Role = "f"
	RoleM         Role = "m"
	RolePlusGroup Role = "first_plus_group" // as a multiple of its steady state, when catches cannot give it
	// of F at the last true age to F at the age below, when survivors have no given prior
	RoleRatio        Role = "oldest_f_ratio"
	RoleCatchability Role = "catchability"
	RolePower        Role = "power"
	RolePrecision    Role = "precision"
)

// A Parameter is something that Bayesian estimates.
type Parameter struct {
	Role             Role
	Year, Age, Index int // −1 where one does not apply
	Prior            Prior
	Draws            []float64 // chain after chain
	mcmc.Diagnostics
}

// Label names a parameter with its calendar year and true age: "survivors, 2007, age 3".
func (d *Data) Label(p Parameter) string {
	label := string(p.Role)
	if p.Index >= 0 {
		label += ", " + d.Indices[p.Index].Survey
	}
	if p.Year >= 0 {
		label += fmt.Sprintf(", %d", d.FirstYear+p.Year)
	}
	if p.Age >= 0 {
		label += fmt.Sprintf(", age %d", d.FirstAge+p.Age)
	}
	return label
}

// Check implements Method.
func (b Bayesian) Check(d *Data) error {
	hasCatchAtAge := slices.ContainsFunc(d.Catch, func(row []float64) bool { return portmath.Sum(row) > 0 })
	if (b.Survivors == nil || b.F == nil) && !hasCatchAtAge {
		return errors.New("no year has a catch at age from which to choose priors; " +
			"give priors for both survivors and f")
	}
	for i := range d.Indices {
		x := &d.Indices[i]
		for year := range d.Years() {
			if x.observed(year) && !d.canMeasure(x, year) {
				return fmt.Errorf("survey %q has a value in %d, when the weights, maturities or catches leave it "+
					"nothing to measure; blank that value", x.Survey, d.FirstYear+year)
			}
		}
	}
	return nil
}

// canMeasure reports whether an index's expected value is above 0.
func (d *Data) canMeasure(x *Index, year int) bool {
	byCatch := x.Measure == Exploitable && d.Catch[year] != nil
	if byCatch && d.fbar(d.Catch[year]) == 0 {
		return false
	}
	for age := x.From; age <= x.To; age++ {
		if d.weightIn(x.Measure, year, age) > 0 && (!byCatch || d.Catch[year][age] > 0) {
			return true
		}
	}
	return false
}

// Fit implements Method.
func (b Bayesian) Fit(ctx context.Context, d *Data) (*Fit, error) {
	m := newModel(b, d)
	chains, err := mcmc.Sample(ctx, func() mcmc.Density { return newWorkspace(m).density }, m.start, b.Sampler)
	if err != nil {
		return nil, err
	}
	fit := &Fit{
		Data: d, Draws: make([]Draw, b.Sampler.Chains*b.Sampler.Draws),
		Sampling: &Sampling{Chains: len(chains), FStepSD: b.FStepSD},
	}
	for _, p := range m.parameters {
		p.Draws = make([]float64, len(fit.Draws))
		fit.Sampling.Parameters = append(fit.Sampling.Parameters, p)
	}
	for _, chain := range chains {
		fit.Sampling.Divergences += chain.Divergences
	}
	err = parallel.For(ctx, len(chains), func(c int) error {
		w := newWorkspace(m)
		for i, u := range chains[c].Draws {
			w.rebuild(u)
			w.record(fit, c*b.Sampler.Draws+i)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	fit.Sampling.Parameters = slices.DeleteFunc(fit.Sampling.Parameters, func(p Parameter) bool {
		return p.Prior.Family == Known
	})
	return fit, fit.diagnose(ctx)
}

// record writes the history last rebuilt as one of a fit's draws.
func (w *workspace) record(fit *Fit, draw int) {
	d := w.data
	h := newDraw(d)
	for year := range h.F {
		row := w.row(year)
		for age := range row {
			h.N[year][age], h.F[year][age] = row[age].n, row[age].f
		}
	}
	if w.m != nil {
		atAge := make([]float64, w.ages)
		for age := range atAge {
			atAge[age] = w.cells[age].m
		}
		h.M = slices.Repeat(Grid{atAge}, d.Years())
	}
	for i := range d.Indices {
		s := &w.series[i]
		h.Catchability[i] = Catchability{
			w.values[s.q].value, w.values[s.power].value, sdOf(w.values[s.precision].value),
		}
	}
	h.fillNextYear(d)
	fit.Draws[draw] = h
	for k := range w.values {
		fit.Sampling.Parameters[k].Draws[draw] = w.values[k].value
	}
}

func (f *Fit) diagnose(ctx context.Context) error {
	s := f.Sampling
	diagnoser := mcmc.NewDiagnoser(s.Chains, len(f.Draws)/s.Chains)
	ssb := f.ByYear((*Data).SSB, f.Data.Years())
	all := make([]mcmc.Diagnostics, f.Data.Years()+len(s.Parameters))
	err := parallel.For(ctx, len(all), func(i int) error {
		if k := i - f.Data.Years(); k >= 0 {
			all[i] = diagnoser.Diagnose(s.Parameters[k].Draws)
			s.Parameters[k].Diagnostics = all[i]
		} else {
			all[i] = diagnoser.Diagnose(ssb[i]) // ranks make this the same as for log SSB
		}
		return nil
	})
	s.SSB = all[:f.Data.Years()]
	s.Worst = all[0]
	for _, one := range all {
		s.Worst.RHat = max(s.Worst.RHat, one.RHat)
		s.Worst.BulkESS = min(s.Worst.BulkESS, one.BulkESS)
		s.Worst.TailESS = min(s.Worst.TailESS, one.TailESS)
	}
	return err
}
