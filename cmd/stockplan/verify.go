package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/lockfile"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
)

func verifyCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "verify [PATH]",
		Short: "Run a plan again and compare it with its lock file",
		Long: "Run a plan again, with the --seed, --trajectories and variables that it was locked with.\n" +
			"If its inputs or its results differ from the lock file, say which, and exit with code 3.",
		Example: "  stockplan verify plans/cod",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := addPlanFlags(command)
	asJSON := command.Flags().Bool("json", false, "print the differences as JSON")
	command.RunE = func(command *cobra.Command, args []string) error {
		plan, err := flags.open(t, pathArgument(args))
		if err != nil {
			return err
		}
		v := verification{path: lockPath(plan.source, pathArgument(args))}
		if v.locked, err = readLock(plan.source, v.path); err != nil {
			return err
		}
		v.restored = v.locked.Restore(plan.Plan, plan.options)
		if v.now, err = plan.lock(command.Context(), t, v.locked.Format()); err != nil {
			return err
		}
		v.now.Respell(plan.Plan, plan.options, v.locked.Variables(plan.Plan))
		v.differences = v.locked.Compare(v.now)
		if *asJSON {
			err = writeJSON(t.stdout, v.document())
		} else {
			_, err = io.WriteString(t.stdout, v.text(t.results))
		}
		if err == nil && len(v.differences) > 0 {
			return exitNegative
		}
		return err
	}
	return command
}

// A verification is the comparison of a lock file with a new run of its plan.
type verification struct {
	path        string
	locked, now *lockfile.Lock
	restored    []string // the flags that were taken from the lock
	differences []lockfile.Difference
}

func (v verification) text(style display.Style) string {
	const mostLines = 40
	var out strings.Builder
	if len(v.restored) > 0 {
		fmt.Fprintf(&out, "Run as it was locked, with %s.\n", text.Printable(strings.Join(v.restored, " ")))
	}
	if len(v.differences) == 0 {
		fmt.Fprintf(&out, "%s The inputs and %s match %s.\n", style.Good("Verified."), resultCount(v.now),
			text.Printable(v.path))
		if !v.locked.Format().HoldsFindings() {
			out.WriteString("This lock has the old format 1, which holds no findings. " +
				"Run stockplan lock to record those too.\n")
		}
		return out.String()
	}
	fmt.Fprintf(&out, "%s\n", style.Bad("The plan does not match "+text.Printable(v.path)+"."))
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, d := range v.differences[:min(len(v.differences), mostLines)] {
		fmt.Fprintf(table, "  %s\t%s\n", text.Printable(d.Name), describeDifference(d))
	}
	table.Flush()
	if rest := len(v.differences) - mostLines; rest > 0 {
		fmt.Fprintf(&out, "  … and %d more, which --json lists\n", rest)
	}
	if v.locked.Program() != v.now.Program() {
		fmt.Fprintf(&out, "It was locked by stockplan %s, and this is %s.\n", text.Printable(v.locked.Program()),
			v.now.Program())
	}
	out.WriteString("See why with stockplan diff. If the change is meant, run stockplan lock.\n")
	return out.String()
}

func actionOf(d lockfile.Difference) plandiff.Action {
	if d.Locked == nil {
		return plandiff.Added
	} else if d.Now == nil {
		return plandiff.Removed
	}
	return plandiff.Changed
}

func describeDifference(d lockfile.Difference) string {
	show := func(v eval.Value) string { return text.Printable(text.Clip(lockfile.Spell(v), 80)) }
	switch action := actionOf(d); {
	case d.Input:
		return "was " + string(action)
	case action == plandiff.Added:
		return "is new: " + show(d.Now)
	case action == plandiff.Removed:
		return "is gone: it was " + show(d.Locked)
	}
	return show(d.Locked) + " → " + show(d.Now)
}

type verificationDocument struct {
	Format      int                  `json:"format"`
	Verified    bool                 `json:"verified"`
	File        string               `json:"file"`
	Differences []differenceDocument `json:"differences"`
}

type differenceDocument struct {
	Action  plandiff.Action `json:"action"`
	Address string          `json:"address"`
	Input   bool            `json:"input"`
	Locked  display.JSON    `json:"locked"`
	Now     display.JSON    `json:"now"`
}

func (v verification) document() verificationDocument {
	document := verificationDocument{jsonFormat, len(v.differences) == 0, v.path, []differenceDocument{}}
	for _, d := range v.differences {
		document.Differences = append(document.Differences, differenceDocument{
			Action: actionOf(d), Address: d.Name, Input: d.Input,
			Locked: display.JSON{Value: d.Locked}, Now: display.JSON{Value: d.Now},
		})
	}
	return document
}
