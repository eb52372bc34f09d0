package display

import (
	"slices"
	"testing"

	"github.com/hashicorp/hcl/v2"
)

func TestOnlyWarningsOfOneCauseAreMerged(t *testing.T) {
	var diags hcl.Diagnostics
	for _, detail := range []string{
		`The stock of projection.p["10"] is cut in 1,200 years.`, `The stock of projection.p["9"] is cut in one year.`,
		`The stock of projection.q is cut in 3 years.`, `The stock of projection.r is closed.`, "A CV of 30.",
		"A CV of 40.", "A CV of 50.",
	} {
		diags = append(diags, &hcl.Diagnostic{Severity: hcl.DiagWarning, Summary: "Cut", Detail: detail})
	}
	var got []string
	for _, diag := range MergeWarnings(diags) {
		got = append(got, diag.Detail)
	}
	want := []string{
		`The stock of projection.p["9"] is cut in one year. ` +
			`The same warning, each with its own numbers, holds for 2 more: ` +
			`projection.p["10"], projection.q.`,
		`The stock of projection.r is closed.`, "A CV of 30.", "A CV of 40.", "A CV of 50.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
