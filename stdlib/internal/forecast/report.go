package forecast

import (
	"cmp"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// Package scenario reads the blocks through these interfaces.
var (
	_ scenario.Projection  = (*Projection)(nil)
	_ scenario.Performance = performance{}
	_ scenario.HasRecovery = recovery{}
	_ scenario.HasRecovery = tmin{}
)

// Limit implements [scenario.Performance].
func (p performance) Limit() simulation.Level { return p.limit }

// FixedBefore implements [scenario.Projection].
func (p *Projection) FixedBefore() int { return p.fixedBefore }

// ForReport implements [scenario.HasRecovery].
func (t tmin) ForReport() scenario.Recovery {
	r := t.recovery.ForReport()
	r.FixedBefore = t.closedFrom
	return r
}

// ForReport implements [scenario.HasRecovery].
func (r recovery) ForReport() scenario.Recovery {
	return scenario.Recovery{
		Simulation:   r.sim,
		Target:       r.target,
		Timing:       r.timing(),
		FirstCounted: r.firstCounted(),
		FixedBefore:  r.fixedBefore,
		Arrival:      r.arrivalForReport,
		Progress:     r.progressForReport,
		Objections:   r.objectionRemarks,
	}
}

// RecoveryFor holds the projection to a target in a report, as a recovery block would.
func (p *Projection) RecoveryFor(target reference.Target, timingBy bool) scenario.Recovery {
	r := recovery{
		sim: p.sim, target: target, timingBy: timingBy, firstLook: p.sim.AllYears(),
		parts: p.parts, fixedBefore: p.fixedBefore,
	}
	return r.ForReport()
}

func (r recovery) arrivalForReport(c *eval.Context) (scenario.Arrival, error) {
	a, err := r.arrival(c)
	return scenario.Arrival{
		Reached:  a.reached(),
		Year:     a.calendarYear(),
		Years:    a.years,
		LastYear: a.lastYear,
		Doubtful: a.doubt() != "",
	}, err
}

func (r recovery) progressForReport(c *eval.Context) (scenario.Progress, error) {
	progress, err := r.progress(c, r.sim.AllYears())
	return scenario.Progress{Recovery: progress, Probability: r.shares(progress)}, err
}

// objectionRemarks says in a few words why the year of recovery may mislead, or is empty.
func (r recovery) objectionRemarks(c *eval.Context) (string, error) {
	a, arrivalErr := r.arrival(c)
	objections, err := r.objections(c, a) // also after an error, so that a rehearsal asks every question
	return joinRemarks(objections), cmp.Or(arrivalErr, err)
}

// tminFact is the headline of a tmin block.
func tminFact(report *page.Composer, s page.Subject) document.Facts {
	t, ok := eval.Native[tmin](s.Block)
	if !ok {
		return nil
	}
	a, err := t.arrival(report.Context)
	report.AddError(err)
	goal := report.FormatSSB(t.target.Level.SSB)
	fact := document.Fact{
		Label: report.TitleFor(report.Say("Tmin"), s), Value: report.Plural(a.years, "%s year", "%s years"),
		Note: report.Say("With no fishing, SSB reaches %s in %d", goal, a.calendarYear()),
	}
	if t.closedFrom > a.firstYear {
		fact.Note = report.Say("From %d. With no fishing from %d, SSB reaches %s in %d", a.firstYear,
			t.closedFrom, goal, a.calendarYear())
	}
	longRun := report.Get(s.Block, "long_run_ssb") // always asked for, since a rehearsal cannot know if it is needed
	if !a.reached() {
		level, _ := longRun.(eval.Number)
		fact.Value = report.Say("Not reached")
		fact.Tone = document.Bad
		fact.Note = report.Say("With no fishing, SSB ends near %s", report.FormatSSB(level.X))
	}
	remarks, err := t.objectionRemarks(report.Context)
	report.AddError(err)
	if remarks != "" {
		fact.Note += " (" + report.Rephrase(remarks) + ")"
		fact.Tone = document.Caution
	}
	if caveat := a.caveat(); caveat != "" {
		fact.Note += "; " + report.Rephrase(caveat)
	}
	return document.Facts{fact}
}
