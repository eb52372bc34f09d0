// Package inp reads the input files of AGEPRO 4, NOAA's age-structured projection program.
//
// It gives what a file says, in the file's own units, and checks only that the values are possible.
// Package importer turns it into a plan.
package inp

import "fmt"

// A Remark is what is wrong or doubtful at a line of a file. Every error of this package is one.
type Remark struct {
	Line int
	Text string // whole sentences
}

func (r *Remark) Error() string { return fmt.Sprintf("line %d: %s", r.Line, r.Text) }

// An Input is one projection. Weights are in kg, and biomasses in tonnes.
type Input struct {
	Title               string
	FirstYear, LastYear int
	FirstAge, LastAge   int // the last is a plus group
	Fleets              int
	Discards            bool
	Seed                int

	Bootstrap Bootstrap
	Retro     []float64 // multiplies the starting numbers at age; nil if absent
	Tables    map[Section]*Table
	// The shares of F and of M that act before spawning: one value, or one for each year.
	FBeforeSpawning, MBeforeSpawning []float64
	MaxWeight, MaxM                  float64

	Recruitment Recruitment
	Harvest     Harvest
	Thresholds  Thresholds
	Rebuild     *Rebuild
	PStar       *PStar

	Percentile *float64 // one more to report, from 0 to 100
	Options    Options

	// Lines has the line of each section that the file holds.
	Lines map[Section]int
	// Remarks lists whatever in the file has no effect.
	Remarks []Remark
}

// Years is the number of years projected.
func (in *Input) Years() int { return in.LastYear - in.FirstYear + 1 }

// Ages is the number of age classes.
func (in *Input) Ages() int { return in.LastAge - in.FirstAge + 1 }

// Trajectories is the number that AGEPRO would run.
func (in *Input) Trajectories() int { return in.Bootstrap.Rows * in.Bootstrap.Repeats }

// A Path names another file, often on another machine.
type Path struct {
	Line int
	Name string
}

// Bootstrap says where the starting numbers at age are.
type Bootstrap struct {
	File    Path
	Rows    int     // how many of the file's rows are used
	Repeats int     // trajectories for each row
	Factor  float64 // fish for each unit
}

// A Control is what a year's harvest values measure.
type Control int

// The controls.
const (
	ByF Control = iota
	ByLandings
	ByRemovals // landings and discards
)

// Harvest is the fishing of each year.
type Harvest struct {
	Controls []Control   // by year, for all fleets
	Values   [][]float64 // by fleet and year
}

// Thresholds are levels whose chance of being exceeded is wanted. Zero stands for none.
type Thresholds struct{ SSB, Biomass, MeanBiomass, F float64 }

// A Biomass is one of the three that can be a target.
type Biomass int

// The biomasses.
const (
	SSB Biomass = iota
	JanuaryBiomass
	MeanBiomass
)

// Rebuild asks for the F that brings a biomass to a target by a year, in a percentage of the trajectories.
type Rebuild struct {
	Year    int
	Target  float64
	Of      Biomass
	Percent float64
}

// PStar asks for the quotas of a year at which F exceeds a limit with each probability.
type PStar struct {
	Probabilities []float64
	F             float64
	Year          int
}

// Options say what AGEPRO writes besides its report.
type Options struct{ NumbersAtAge, Trajectories, Draws, RData bool }
