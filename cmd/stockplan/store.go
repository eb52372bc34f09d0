package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/internal/work"
)

const (
	defaultStoreSize = 10 // GiB
	maxParts         = 100_000
)

// withStore gives a command the flag --store. The store then reaches the slow work through the command's context.
func withStore(t *terminal, command *cobra.Command) *cobra.Command {
	folder := command.Flags().String("store", "", "keep finished slow work in `DIR`, and use it again")
	size := command.Flags().Float64("store-size", defaultStoreSize, "hold the store to `N` GiB")
	run := command.RunE
	command.RunE = func(command *cobra.Command, args []string) error {
		switch given := command.Flags().Changed; {
		case !given("store") && given("store-size"):
			return usagef("--store-size needs --store DIR")
		case !given("store"):
			return run(command, args)
		case *folder == "":
			return usagef("--store takes the name of a folder")
		case !(*size >= 1e-6 && *size <= 1e6):
			return usagef("--store-size takes a number of GiB above 0, such as 50")
		}
		store, err := work.OpenStore(afero.NewOsFs(), *folder, int64(*size*(1<<30)))
		if err != nil {
			return fmt.Errorf("%w. Choose another folder with --store", err)
		}
		if store.IsOfOtherBuilds() {
			t.note("The store's work is from another build of stockplan, so it is done again.")
		}
		command.SetContext(store.In(command.Context()))
		err = run(command, args)
		t.note(store.Close()...)
		return err
	}
	return command
}

// parseShare reads the K/N of --part.
func parseShare(command *cobra.Command, value string) (work.Share, error) {
	before, after, _ := strings.Cut(value, "/")
	k, _ := strconv.Atoi(before)
	n, _ := strconv.Atoi(after)
	if k < 1 || k > n || n > maxParts {
		return work.Share{}, usagef("--part takes K/N, such as 2/8, with K from 1 to N, and N up to %d", maxParts)
	}
	if !command.Flags().Changed("store") {
		return work.Share{}, usagef("--part needs --store DIR, to keep its work in")
	}
	return work.Share{K: k, N: n}, nil
}

// runPart does one share of a plan's work. It leaves the warnings to the final run.
func (l *loadedPlan) runPart(command *cobra.Command, t *terminal, share work.Share) error {
	own, all, diags, err := work.RunPart(command.Context(), l.Plan, l.options, share)
	switch {
	case command.Context().Err() != nil:
		return command.Context().Err()
	case diags.HasErrors():
		return t.printDiagnostics(append(l.diags, diags...), l.source)
	case err != nil:
		return fmt.Errorf("this part's work could not be kept in the store: %w", err)
	}
	t.clearProgress()
	_, err = fmt.Fprintf(t.stderr, "Part %d of %d is done: %d of the %d pieces of work.\n", share.K, share.N, own, all)
	return err
}
