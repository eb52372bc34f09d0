package report

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// Provenance is what a report says of its origin, beyond what the plan itself holds.
type Provenance struct {
	Version string // of the program
	Commit  string // or empty, if there is none or it is not known
	Clean   bool   // the commit holds the plan and its data as they were run, and no tracked file differs from it
	Note    string // shown in place of a missing commit, or for a tree that is not known to be clean
	Warning string // shown among the run's warnings
}

// provenanceTable names the table that goes with every data file.
const provenanceTable = "/provenance"

// addTo adds the run's warnings and the provenance to a document. Neither holds a time or a path of this machine, so
// the same plan gives the same bytes anywhere.
func (origin Provenance) addTo(d document.Document, run *eval.Run) document.Document {
	var warnings []document.Block
	for _, diag := range run.Diagnostics() {
		if diag.Severity == hcl.DiagWarning {
			warnings = append(warnings,
				document.Notice{Tone: document.Caution, Text: diag.Summary + ". " + diag.Detail})
		}
	}
	if origin.Warning != "" {
		warnings = append(warnings, document.Notice{Tone: document.Caution, Text: origin.Warning})
	}
	if warnings != nil {
		notice := document.Notice{
			Tone: document.Caution,
			Text: "The run gave " + words.CountOf(len(warnings), "warning") + ": see Warnings, near the end.",
		}
		d.Blocks = slices.Concat([]document.Block{notice}, d.Blocks, under("Warnings", warnings))
	}
	d.Blocks = slices.Concat(d.Blocks, under("Provenance", []document.Block{origin.table(run)}))
	return d
}

func (origin Provenance) table(run *eval.Run) document.Table {
	t := document.Table{Name: provenanceTable, Columns: []string{"Item", "Value"},
		Note: "Each file's fingerprint is its SHA-256, that of a plan's file being taken as UTF-8 with LF " +
			"line endings."}
	add := func(item, value string) {
		t.Rows = append(t.Rows, []document.Cell{document.Text(item), document.Text(value)})
	}
	add("Program", "stockplan "+origin.Version)
	if origin.Commit == "" {
		add("Git commit", cmp.Or(origin.Note, "not recorded"))
	} else {
		add("Git commit", origin.Commit)
		unclean := cmp.Or(origin.Note, "not clean: there are uncommitted changes")
		add("Working tree", words.If(origin.Clean, "clean", unclean))
	}
	sampling := simulation.SettingsOfRun(run).Sampling
	add("Seed", fmt.Sprint(sampling.Seed))
	add("Trajectories", document.Rounded(float64(sampling.Count)))
	variableKind := eval.Variable().Name
	for _, node := range run.Plan().Nodes {
		if v := run.Value(node); v != nil && node.Kind.Name == variableKind {
			add(node.Address, inBrief(v))
		}
	}
	for _, file := range run.Plan().Source.Files {
		add(filepath.Base(file.Name), fmt.Sprintf("%x", sha256.Sum256(file.Text)))
	}
	digests := map[string]string{}
	for _, block := range run.Instances("") {
		for _, file := range block.Files {
			digests[file.Path] = file.SHA256
		}
	}
	for _, path := range slices.Sorted(maps.Keys(digests)) {
		add(path, digests[path])
	}
	return t
}
