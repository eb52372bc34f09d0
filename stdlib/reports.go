package stdlib

import (
	"context"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/report"
)

// Provenance tells a report where it came from: the program's Version, the git Commit, whether the working tree was
// Clean, and a Note or a Warning where those are not known. The caller finds these out, since a plan cannot run git.
type Provenance = report.Provenance

// WriteReports writes the reports of a run that had no errors into a folder, and gives the names of the files within
// it. If it fails or is cancelled, it leaves the folder's files as they were. It writes over no file that the plan
// reads.
func WriteReports(ctx context.Context, run *eval.Run, folder string, origin Provenance) (written []string, err error) {
	return report.Write(ctx, run, folder, origin)
}

// CheckReportFolder gives an error if a report's page, Markdown or workbook would replace a file that the plan reads.
// It needs only a rehearsal. The names of figures and tables are not known so early, so [WriteReports] checks those.
func CheckReportFolder(rehearsal *eval.Run, folder string) error {
	return report.CheckFolder(rehearsal, folder)
}
