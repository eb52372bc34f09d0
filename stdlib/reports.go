package stdlib

import (
	"context"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/report"
)

// Provenance is what a report says of its origin that a plan cannot know of itself: the program's Version, the git
// Commit, whether the working tree was Clean, and a Note or a Warning where those are not known.
type Provenance = report.Provenance

// WriteReports writes the reports of a run that had no errors into a folder, and gives the names of the files within
// it. If it fails or is cancelled, it leaves the folder's files as they were. It writes over no file that the plan
// reads.
func WriteReports(ctx context.Context, run *eval.Run, folder string, origin Provenance) (written []string, err error) {
	return report.Write(ctx, run, folder, origin)
}

// CheckReportFolder tells from a mere rehearsal whether a report's page, Markdown or workbook would replace a file
// that the plan reads. The names of figures and tables are not known so early, and are left to [WriteReports].
func CheckReportFolder(rehearsal *eval.Run, folder string) error {
	return report.CheckFolder(rehearsal, folder)
}
