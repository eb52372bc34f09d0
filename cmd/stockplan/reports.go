package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/outdir"
	"github.com/stockplan/stockplan/stdlib"
)

// checkReportFolder refuses, before the slow work, a folder in which a report would replace an input of the plan.
func (l *loadedPlan) checkReportFolder(ctx context.Context, folder string) error {
	hasReport := slices.ContainsFunc(l.Nodes, func(node *eval.Node) bool { return node.Kind.Name == "report" })
	if _, err := os.Stat(folder); err != nil || !hasReport {
		return nil
	}
	// Lock files are protected as inputs too, since verify reads them.
	entries, _ := afero.ReadDir(l.source.FS, l.source.Dir)
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == filepath.Ext(folderLock) {
			outdir.InputsOf(l.source.FS).Add(l.source.FS, filepath.Join(l.source.Dir, entry.Name()))
		}
	}
	options := l.options
	options.Rehearse, options.NoFindings = true, true
	rehearsal, diags := l.Run(ctx, options)
	if diags.HasErrors() || ctx.Err() != nil {
		return nil // the run will print them
	}
	return suggestAnotherFolder(stdlib.CheckReportFolder(rehearsal, folder))
}

func suggestAnotherFolder(err error) error {
	if err == nil || errors.Is(err, outdir.ErrInUse) {
		return err
	}
	return fmt.Errorf("%w. Choose another folder with --out", err)
}

// writeReports writes a run's reports, if it has any, and says what it wrote.
func writeReports(ctx context.Context, t *terminal, run *eval.Run, folder string) error {
	if len(run.Instances("report")) == 0 {
		return nil
	}
	written, err := stdlib.WriteReports(ctx, run, folder, provenanceOf(ctx, t, run, folder))
	if err != nil {
		return suggestAnotherFolder(err)
	}
	for len(written) > 0 {
		count := countInSameSubfolder(written)
		what := filepath.Join(folder, written[0])
		if count > 1 {
			what = fmt.Sprintf("%d files in %s", count, filepath.Join(folder, path.Dir(written[0])))
		}
		fmt.Fprintln(t.stderr, "Wrote", text.Printable(what))
		written = written[count:]
	}
	return nil
}

// countInSameSubfolder counts the leading files that share a subfolder of a report, such as that of its figures. They
// are too many to name one by one. It is 1 if the first file is not in such a subfolder.
func countInSameSubfolder(files []string) int {
	subfolder := path.Dir(files[0])
	count := 1
	for strings.Contains(subfolder, "/") && count < len(files) && path.Dir(files[count]) == subfolder {
		count++
	}
	return count
}
