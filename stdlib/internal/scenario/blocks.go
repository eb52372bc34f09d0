package scenario

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// Projection is implemented by the Go value of a projection block.
type Projection interface {
	Simulation() *simulation.Simulation
	// FixedBefore gives the year after the fixed first years.
	FixedBefore() int
}

// Performance is implemented by the Go value of a performance block.
type Performance interface {
	// Limit is the SSB that risk is measured against, if there is one.
	Limit() simulation.Level
}

// HasRecovery is implemented by the Go values of recovery and tmin blocks.
type HasRecovery interface {
	ForReport() Recovery
}

// HasPast is implemented by the Go value of a stock block.
type HasPast interface {
	Past(project.Measure) map[int]dist.Quantity
}

// A Comparison is the Go value of an evaluation block.
type Comparison interface {
	Models() []Model
	// RecoveryOf holds one of its projections to a target. It reports false if the projection is not built yet.
	RecoveryOf(run *eval.Instance, target reference.Target) (Recovery, bool)
}

// A Model is one operating model of a [Comparison].
type Model struct {
	Name        string
	IsReference bool
	Weight      float64        // in the mean over models
	Runs        []page.Subject // a projection for each option, under the option's name
}

// A Recovery is a simulation and the target that it should reach.
type Recovery struct {
	Simulation   *simulation.Simulation
	Target       reference.Target
	TargetTitle  string // what readers call it
	Timing       string // "in" or "by", as in the block
	FirstCounted int    // the first year in which being at the target counts
	FixedBefore  int    // the year after the fixed first years

	Arrival  func(*eval.Context) (Arrival, error)
	Progress func(*eval.Context) (Progress, error)
	// Objections says in a few words why the year of recovery may mislead. It is empty if there is no such reason.
	Objections func(*eval.Context) (string, error)
}

// An Arrival says when a target is reached with its probability.
type Arrival struct {
	Reached  bool
	Year     int  // if it is reached
	Years    int  // from the stock's year to Year
	LastYear int  // of the simulation
	Doubtful bool // another seed could give another year
}

// Progress describes the trajectories against the target in every year.
type Progress struct {
	project.Recovery
	Probability []float64 // by year, the share of trajectories that count as recovered under the timing
}
