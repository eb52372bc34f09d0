package main

import (
	"math/big"
	"runtime"
	"slices"
	"strconv"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

// planFlags are the flags of every command that evaluates a plan.
type planFlags struct {
	set          *pflag.FlagSet
	variables    []string
	files        []string
	seed         uint64
	trajectories int
	jobs         int
	root         string
	maxMemory    float64 // GiB
	maxSteps     int64
	inputs       *outdir.Inputs // every file that is read under these flags
}

// newPlanFlags gives the defaults, for a command that declares only some of the flags.
func newPlanFlags(command *cobra.Command) *planFlags {
	return &planFlags{
		set: command.Flags(), maxMemory: eval.DefaultMemory >> 30, maxSteps: eval.DefaultSteps,
		inputs: &outdir.Inputs{},
	}
}

func addPlanFlags(command *cobra.Command) *planFlags {
	f := newPlanFlags(command)
	f.set.StringArrayVar(&f.variables, "var", nil, "set a variable, as `NAME=VALUE`; may be repeated")
	f.set.StringArrayVar(&f.files, "var-file", nil, "set variables from a `FILE` of name = value lines")
	f.set.Uint64Var(&f.seed, "seed", 0, "use seed `N`, and not the plan's")
	f.set.IntVar(&f.trajectories, "trajectories", 0, "simulate `N` trajectories, and not the plan's number")
	f.set.IntVar(&f.jobs, "jobs", 0, "use `N` threads (default: all); this never changes a result")
	f.set.StringVar(&f.root, "root", "", "read no file outside `DIR`, even through a symbolic link")
	f.set.Float64Var(&f.maxMemory, "max-memory", f.maxMemory, "refuse work that would need more than `N` GiB")
	f.set.Int64Var(&f.maxSteps, "max-steps", f.maxSteps, "refuse a plan whose expressions take more than `N` steps")
	for _, name := range []string{"seed", "trajectories", "jobs", "max-steps"} {
		flag := f.set.Lookup(name)
		flag.Value = decimal{flag.Value}
	}
	return f
}

// decimal is a whole-number flag that is read in base 10, where pflag would take 010 for octal.
type decimal struct{ pflag.Value }

func (d decimal) Set(text string) error {
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return strconv.ErrSyntax
	}
	return d.Value.Set(n.String())
}

// pathArgument gives the plan's path, which is the working directory unless one is given.
func pathArgument(args []string) string {
	if len(args) == 0 {
		return "."
	}
	return args[0]
}

// settings checks --seed and --trajectories, and gives them as attributes of the plan block. It also applies --jobs.
func (f *planFlags) settings() (eval.Map, error) {
	settings := eval.Map{}
	if f.set.Changed("seed") {
		settings["seed"] = eval.Num(float64(f.seed))
		if f.seed >= 1e15 {
			return nil, usagef("--seed takes a whole number of up to 15 digits")
		}
	}
	if f.set.Changed("trajectories") {
		// The limit is checked here too, so that a flag above it gives the exit code of wrong usage.
		settings["trajectories"] = eval.Num(f.trajectories)
		if f.trajectories < 1 || f.trajectories > limit.Trajectories {
			return nil, usagef("--trajectories must be at least 1, and the limit is %d", limit.Trajectories)
		}
	}
	if f.set.Changed("jobs") {
		if f.jobs < 1 {
			return nil, usagef("--jobs must be at least 1")
		}
		runtime.GOMAXPROCS(min(f.jobs, 256))
	}
	return settings, nil
}

// atMostOne refuses flags that exclude each other.
func atMostOne(set *pflag.FlagSet, names ...string) error {
	if given := slices.DeleteFunc(names, func(name string) bool { return !set.Changed(name) }); len(given) > 1 {
		return usagef("give --%s or --%s, not both", given[0], given[1])
	}
	return nil
}

func (f *planFlags) limits() (eval.Limits, error) {
	if !(f.maxMemory >= 1e-6 && f.maxMemory <= 1e6) {
		return eval.Limits{}, usagef("--max-memory takes a number of GiB above 0, such as 16")
	}
	if f.maxSteps < 1 || f.maxSteps > 1e12 {
		return eval.Limits{}, usagef("--max-steps takes a whole number from 1 to 1000000000000")
	}
	return eval.Limits{Steps: f.maxSteps, Memory: int64(f.maxMemory * (1 << 30))}, nil
}

// disk gives the files that a plan may read. An empty --root, as from a shell variable that is not set, is refused,
// since it would otherwise allow every file.
func (f *planFlags) disk() (afero.Fs, error) {
	if !f.set.Changed("root") {
		return afero.NewOsFs(), nil
	} else if f.root == "" {
		return nil, usagef("--root takes a folder")
	}
	disk, err := dsl.Confine(f.root)
	if err != nil {
		return nil, usagef("--root: %v", err)
	}
	return disk, nil
}
