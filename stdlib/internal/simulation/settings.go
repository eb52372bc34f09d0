package simulation

import (
	"math"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/limit"
)

const (
	defaultSeed         = 1
	defaultTrajectories = 10_000
	defaultBiomassUnit  = "t"
)

// Settings are what a plan block sets.
type Settings struct {
	Title       string
	Sampling    project.Sampling
	BiomassUnit string
	workspace   *workspace
	half        int // from 1 in one of a run's [Halves]; otherwise allTrajectories
}

// Sampled gives the sampling, to packages that this one imports.
func (s Settings) Sampled() project.Sampling { return s.Sampling }

var seedType = eval.NumberWhere("a whole number, 0 or more, of up to 15 digits", func(x float64) bool {
	return x == math.Trunc(x) && 0 <= x && x < 1e15
})

// SettingsKind declares the plan block.
func SettingsKind() *eval.Kind {
	k := eval.Declare[Settings]("plan", eval.Setting, "Settings for the whole plan. It may be left out.")
	title := eval.Optional(k, "title", eval.String, "The heading of results and reports.").Cosmetic()
	seed := eval.Defaulted(k, "seed", seedType, eval.Num(defaultSeed),
		"Fixes every random draw. The same plan and seed give the same numbers on any machine.")
	trajectories := eval.Defaulted(k, "trajectories", eval.WholeBetween(1, limit.Trajectories),
		eval.Num(defaultTrajectories),
		"How many possible futures (trajectories) each projection simulates. "+
			"With four times as many, the Monte Carlo error is half as large.")
	unit := eval.Defaulted(k, "biomass_unit", eval.String, eval.Str(defaultBiomassUnit),
		"The unit of biomass, which is numbers times weight: thousands of fish × kg = tonnes. "+
			"It is only a label, and converts nothing.")
	k.Build(func(b *eval.Body) (Settings, error) {
		return Settings{
			Title:       title.Of(b),
			Sampling:    project.Sampling{Seed: uint64(seed.Of(b)), Count: trajectories.Of(b)},
			BiomassUnit: unit.Of(b),
			workspace:   eval.Shared(b, "workspace", newWorkspace),
		}, nil
	})
	return k.Kind
}

// SettingsOf gives the plan's settings. If the plan block has an error it gives the defaults, so that a rehearsal can
// still find the other mistakes.
func SettingsOf(c *eval.Context) Settings {
	if s, ok := eval.Settings[Settings](c); ok {
		return s
	}
	return Settings{
		Sampling:    project.Sampling{Seed: defaultSeed, Count: defaultTrajectories},
		BiomassUnit: defaultBiomassUnit,
		workspace:   newWorkspace(),
	}
}

// Biomass makes a number that is shown in the plan's unit of biomass.
func Biomass(c *eval.Context, x float64) eval.Number {
	return eval.Number{X: x, Note: eval.Measure{Unit: SettingsOf(c).BiomassUnit}}
}

// SettingsOfRun gives the settings of a run that had no errors.
func SettingsOfRun(run *eval.Run) (s Settings) {
	for _, block := range run.Instances("plan") {
		s, _ = eval.Native[Settings](block)
	}
	return s
}
