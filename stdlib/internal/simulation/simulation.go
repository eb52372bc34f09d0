// Package simulation runs a model once for all the questions that a plan asks of it. It also declares the plan block,
// whose seed and trajectories every simulation uses.
//
// A [Question] names the series and the years that it reads. The plan's rehearsal registers the questions without
// running anything. The first to need its answer then runs the model as far as the last year of any open question,
// answers them all, and frees the trajectories. A question that comes later runs the model again, on the same draws,
// so an answer never depends on what else was asked.
//
// A question about a series that a formula derives is answered in the same run. Only the formula's results are kept.
package simulation

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A Simulation is a model, with the questions that have been asked of it.
type Simulation struct {
	Model    *project.Model
	Sampling project.Sampling

	workspace *workspace
	owner     *eval.Instance // the first block that asked for it
	agenda    *agenda        // shared with the simulation's halves
	half      int            // the half of the trajectories that its questions read, from 1; or allTrajectories
}

// Of gives the simulation of a block's model, shared by all blocks with the same inputs. Call it in Build.
// The name tells it from the block's other simulations.
func Of(b *eval.Body, name string, model *project.Model) *Simulation {
	settings := SettingsOf(b.Context())
	share := eval.Shared[*agenda]
	if settings.half != allTrajectories {
		share = eval.Inherited[*agenda]
	}
	shared := share(b, name, func() *agenda { return newAgenda(work.KeyOf(b, name), model) })
	own := &Simulation{
		Model: model, Sampling: settings.Sampling, workspace: settings.workspace, owner: b.Instance(), agenda: shared,
	}
	// Of a search's step only the answers are kept. Its simulation would hold all the step's blocks, through its owner.
	if !b.Context().InTrial() {
		shared.first.CompareAndSwap(nil, own)
	}
	return cmp.Or(shared.first.Load(), own).onHalf(settings.half)
}

// A Span is the calendar years from First to Last, both included.
type Span struct{ First, Last int }

// AllYears spans the whole simulation.
func (s *Simulation) AllYears() Span { return Span{s.Model.Stock.Year, s.Model.Until} }

// LastYear spans the simulation's last year alone.
func (s *Simulation) LastYear() Span { return Span{s.Model.Until, s.Model.Until} }

// Years lists all the simulation's years.
func (s *Simulation) Years() []int { return s.AllYears().list() }

func (s Span) list() []int { return values.Seq(s.First, s.Last) }

// cover gives the shortest span that holds both.
func (s Span) cover(other Span) Span { return Span{min(s.First, other.First), max(s.Last, other.Last)} }

// cutTo gives the part of a list by year, which starts in firstYear, that lies in a span.
func cutTo[T any](years Span, byYear []T, firstYear int) []T {
	return byYear[years.First-firstYear : years.Last-firstYear+1]
}

func (s *Simulation) trajectories() int { return s.Model.Trajectories(s.Sampling) }
