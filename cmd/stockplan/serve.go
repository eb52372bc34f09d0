package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/gitfs"
	"github.com/stockplan/stockplan/cmd/stockplan/internal/preview"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/internal/render/outdir"
	"github.com/stockplan/stockplan/stdlib"
)

func serveCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "serve [PATH]",
		Short: "Show a plan's report in a browser, and renew it when a file is saved",
		Long: "Show a plan's report in a browser, and renew it when a file is saved.\n" +
			"The plan's variables are inputs on the page, and a second view is the diff against HEAD.\n" +
			"Only this machine can open the page. It writes no report, and never changes the plan.",
		Example: "  stockplan serve\n  stockplan serve plans/cod --port 8080 --trajectories 2000",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := addPlanFlags(command)
	port := command.Flags().Int("port", 0, "listen on port `N` (default: a free one)")
	portFlag := command.Flags().Lookup("port")
	portFlag.Value = decimal{portFlag.Value}
	command.RunE = func(command *cobra.Command, args []string) error {
		if *port < 0 || *port > 65535 {
			return usagef("--port takes a whole number up to 65535")
		}
		plan, err := servedPlan{flags, pathArgument(args)}.open(t)
		if err != nil {
			return err
		}
		listener, err := net.Listen("tcp4", fmt.Sprint("127.0.0.1:", *port))
		if err != nil {
			return fmt.Errorf("%w. Choose another --port, or leave it out", err)
		}
		fmt.Fprintf(t.stdout, "http://%s/\n", listener.Addr())
		fmt.Fprintln(t.stderr, "Open that address in a browser. Ctrl-C stops the server.")
		return preview.Serve(command.Context(), listener, plan)
	}
	return command
}

// A servedPlan reads a plan again and again, for the preview.
type servedPlan struct {
	flags *planFlags
	path  string
}

// silent gives a terminal that prints nothing, since the page shows what there is to say.
func silent() *terminal { return &terminal{stdout: io.Discard, stderr: io.Discard} }

// open checks the flags, and that there is a plan. Mistakes in the plan are left to the page.
func (s servedPlan) open(t *terminal) (plan preview.Plan, err error) {
	disk, err := s.flags.disk()
	if err != nil {
		return plan, err
	}
	for _, name := range s.flags.files {
		if info, err := disk.Stat(name); err == nil && !info.Mode().IsRegular() {
			return plan, usagef("--var-file: serve reads %s after every edit, so it must be a regular file", name)
		}
	}
	side, err := s.load(disk, nil)
	if err != nil {
		return plan, err
	} else if len(side.Source.Files) == 0 {
		return plan, t.printDiagnostics(side.Diags, side.Source)
	}
	return preview.Plan{
		Path: s.path, Disk: disk, VariableFiles: s.flags.files, MaxMemory: side.Options.Limits.Memory,
		Command: s.runCommandLine(), Load: s.load, Committed: s.committed,
		Provenance: func(ctx context.Context, run *eval.Run) stdlib.Provenance {
			return provenanceOf(ctx, silent(), run, "out")
		},
	}, nil
}

// flagsWith copies the flags for one reading of the plan, with more variables set.
func (s servedPlan) flagsWith(variables []string) *planFlags {
	own := *s.flags
	own.variables = slices.Concat(own.variables, variables)
	own.inputs = &outdir.Inputs{}
	return &own
}

func (s servedPlan) load(files afero.Fs, variables []string) (*review.Side, error) {
	l, err := s.flagsWith(variables).load(silent(), files, s.path)
	if err != nil {
		return nil, err
	}
	return &review.Side{Name: "working tree", Source: l.source, Plan: l.Plan, Options: l.options, Diags: l.diags}, nil
}

func (s servedPlan) committed(ctx context.Context, disk afero.Fs) (committed preview.Committed, err error) {
	repository, err := gitfs.Find(ctx, s.path)
	if err != nil {
		return committed, err
	}
	files, err := repository.At("HEAD", disk)
	if err != nil {
		return committed, err
	}
	places := [2]place{{"HEAD", s.path, files, true}, {"working tree", s.path, disk, true}}
	sides, err := loadSides(silent(), s.flagsWith(nil), places)
	afterRun := func() ([]string, error) { return unversionedNotes(places), gitFailure(places) }
	return preview.Committed{Side: sides[0], AfterRun: afterRun}, err
}

// runCommandLine gives the words of the run command that has the same path and flags.
func (s servedPlan) runCommandLine() []string {
	words := []string{"stockplan", "run"}
	if strings.HasPrefix(s.path, "-") {
		words = append(words, "./"+s.path)
	} else if s.path != "." {
		words = append(words, s.path)
	}
	s.flags.set.Visit(func(flag *pflag.Flag) {
		values := []string{flag.Value.String()}
		if repeated, ok := flag.Value.(pflag.SliceValue); ok {
			values = repeated.GetSlice()
		}
		for _, value := range values {
			if flag.Name != "port" {
				words = append(words, "--"+flag.Name, value)
			}
		}
	})
	return words
}
