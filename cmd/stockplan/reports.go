package main

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/text"
	"github.com/stockplan/stockplan/stdlib"
)

// writeReports writes a run's reports, if it has any, and says what it wrote.
func writeReports(ctx context.Context, t *terminal, run *eval.Run, folder string) error {
	if len(run.Instances("report")) == 0 {
		return nil
	}
	written, err := stdlib.WriteReports(ctx, run, folder, provenanceOf(ctx, t, run, folder))
	if err != nil {
		return fmt.Errorf("%w. Choose another folder with --out", err)
	}
	for len(written) > 0 {
		// Figures and tables come by the dozen, and are told by their folder.
		what, count := filepath.Join(folder, written[0]), 1
		for within := path.Dir(written[0]); strings.Contains(within, "/") && count < len(written) && path.Dir(written[count]) == within; {
			count++
			what = fmt.Sprintf("%d files in %s", count, filepath.Join(folder, within))
		}
		fmt.Fprintln(t.stderr, "Wrote", text.Printable(what))
		written = written[count:]
	}
	return nil
}
