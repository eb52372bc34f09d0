package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/gitfs"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/internal/version"
	"github.com/stockplan/stockplan/stdlib"
)

// provenanceOf asks git which commit a report comes from. It warns if the plan is in a repository, but no commit is
// known to hold the plan and its data as they were read.
func provenanceOf(ctx context.Context, t *terminal, run *eval.Run, folder string) stdlib.Provenance {
	var state gitfs.State
	repository, err := gitfs.Find(ctx, run.Plan().Source.Dir)
	if err == nil {
		state, err = repository.State(inputsOf(run), folder)
	}
	origin := stdlib.Provenance{Version: version.String(), Commit: state.Commit}
	switch {
	case errors.Is(err, gitfs.ErrNoRepository), err == nil && state.Commit == "":
		origin.Note = phrase.Remark("none: the plan is not committed to a git repository")
	case err != nil:
		// Git's message can name the user's folders, so it is printed but not put in the report.
		origin.Note = phrase.Remark("unknown: git could not be asked")
		origin.Warning = phrase.Remark(
			"Git could not be asked, so it is not known whether a commit holds this plan and its data.")
		if ctx.Err() == nil {
			t.warn("Unknown provenance", origin.Warning+"\n"+printableLines(err.Error()))
		}
	case len(state.Changed)+len(state.Unversioned) > 0:
		origin.Note = "not clean: " + uncommitted(state)
		t.warn("No commit holds all that the report rests on", "In the working tree, "+uncommitted(state)+".")
	default:
		origin.Clean = !state.Dirty
	}
	return origin
}

func uncommitted(state gitfs.State) string {
	var reasons []string
	if len(state.Changed) > 0 {
		reasons = append(reasons, "there are uncommitted changes to "+text.List(state.Changed))
	}
	if len(state.Unversioned) > 0 {
		files := text.List(state.Unversioned)
		reasons = append(reasons, "git does not keep "+files+" (ignored, or outside the repository)")
	}
	return strings.Join(reasons, ", and ")
}

// inputsOf lists the plan's files and its data, each once.
func inputsOf(run *eval.Run) (inputs []gitfs.Input) {
	source := run.Plan().Source
	for _, file := range source.Files {
		digest := fmt.Sprintf("%x", sha256.Sum256(file.Text))
		inputs = append(inputs, gitfs.Input{Name: filepath.Base(file.Name), Path: file.Name, SHA256: digest})
	}
	for _, block := range run.Instances("") {
		for _, file := range block.Files {
			input := gitfs.Input{Name: file.Path, Path: source.DataPath(file.Path), SHA256: file.SHA256}
			if !slices.Contains(inputs, input) {
				inputs = append(inputs, input)
			}
		}
	}
	return inputs
}
