package report

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/report/describe"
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

// addTo adds the run's warnings and the provenance to a report. It also gives the provenance as one table, for data
// files. None holds a time or a path of this machine, so the same plan gives the same bytes anywhere.
func (origin Provenance) addTo(r *report, run *eval.Run) (document.Document, document.Table) {
	book := r.document.Language
	warnings := slices.Concat(r.caveats, warningsOf(book, run.Diagnostics()))
	if origin.Warning != "" {
		warnings = append(warnings, document.Notice{Tone: document.Caution, Text: book.Rephrase(origin.Warning)})
	}
	describer := describe.New(page.Wording{Book: book}, r.numerals)
	shown := origin.table(book, run, func(v eval.Value) string { return describer.Value(v, true).Words })
	files := fingerprints(book, run)
	provenance := append([]document.Block{shown},
		page.FoldedUnder(book.Say("Fingerprints"), []document.Block{files})...)

	d := r.document
	findings := len(d.Blocks) - r.afterFindings
	d.Blocks = slices.Concat(
		d.Blocks[:findings], under(book.Say("Warnings"), warnings), d.Blocks[findings:],
		under(book.Say("Provenance"), provenance))

	data := origin.table(phrase.Book{}, run, inBrief)
	data.Rows = append(data.Rows, files.Rows...)
	return d, page.WithPlainColumns(data)
}

func textRow(item, value string) []document.Cell {
	return []document.Cell{document.Text(item), document.Text(value)}
}

// table says what was run. write gives the value of a variable.
func (origin Provenance) table(book phrase.Book, run *eval.Run, write func(eval.Value) string) document.Table {
	t := document.Table{Name: "provenance", Columns: []string{book.Say("Item"), book.Say("Value")}}
	add := func(item phrase.English, value string) { t.Rows = append(t.Rows, textRow(book.Say(item), value)) }
	add("Program", "stockplan "+origin.Version)
	if origin.Commit == "" {
		add("Git commit", cmp.Or(book.Rephrase(origin.Note), book.Say("not recorded")))
	} else {
		add("Git commit", origin.Commit)
		unclean := cmp.Or(book.Rephrase(origin.Note), book.Say("not clean: there are uncommitted changes"))
		add("Working tree", words.If(origin.Clean, book.Say("clean"), unclean))
	}
	sampling := simulation.SettingsOfRun(run).Sampling
	add("Seed", fmt.Sprint(sampling.Seed))
	add("Trajectories", book.NumberFormat().Count(sampling.Count))
	variableKind := eval.Variable().Name
	for _, node := range run.Plan().Nodes {
		if v := run.Value(node); v != nil && node.Kind.Name == variableKind {
			t.Rows = append(t.Rows, textRow(node.Address, write(v)))
		}
	}
	return t
}

// fingerprints lists the plan's files, and then its data.
func fingerprints(book phrase.Book, run *eval.Run) document.Table {
	t := document.Table{Columns: []string{book.Say("File"), book.Say("Fingerprint")},
		Note: book.Say("Each file's fingerprint is its SHA-256, that of a plan's file being taken as UTF-8 with LF " +
			"line endings.")}
	for _, file := range run.Plan().Source.Files {
		t.Rows = append(t.Rows, textRow(filepath.Base(file.Name), fmt.Sprintf("%x", sha256.Sum256(file.Text))))
	}
	digests := map[string]string{}
	for _, block := range run.Instances("") {
		for _, file := range block.Files {
			digests[file.Path] = file.SHA256
		}
	}
	for _, path := range slices.Sorted(maps.Keys(digests)) {
		t.Rows = append(t.Rows, textRow(path, digests[path]))
	}
	return t
}
