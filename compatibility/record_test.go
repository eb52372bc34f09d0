package compatibility

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	toRecord       = flag.String("record", "", "write the record of this `folder` of testdata")
	releasedBinary = flag.String("binary", "", "with -record, the absolute `path` of the released command")
	releasedSource = flag.String("source", "", "with -record, the absolute `path` of the release's source")
)

func TestRecord(t *testing.T) {
	if *toRecord == "" {
		t.Skip("it runs only with -record; see docs/compatibility.md")
	}
	if !filepath.IsAbs(*releasedBinary) || !filepath.IsAbs(*releasedSource) {
		t.Fatal("-record needs -binary and -source, as absolute paths")
	}
	r := release(*toRecord)
	released := program{*releasedBinary, r.copy(t)}
	for _, plan := range r.plans(t) {
		t.Run(plan, func(t *testing.T) {
			record, refusal := released.runPlan(t, plan)
			if refusal != "" {
				t.Fatal(refusal)
			}
			writeJSON(t, r.path(plan+"/run.json"), record)
			released.output(t, append([]string{"lock", plan}, released.flags(t, plan, "lock")...)...)
			lock := readFile(t, filepath.Join(released.dir, plan, "stockplan.lock"))
			must(t, os.WriteFile(r.path(plan+"/stockplan.lock"), []byte(lock), 0o666))
		})
	}
	var commands []commandRecord
	for _, line := range readLines(t, r.path("commands.txt")) {
		commands = append(commands, released.runLine(t, line))
	}
	writeJSON(t, r.path("commands.json"), commands)
	writeLines(t, r.path("flags.txt"), released.listFlags(t))
	writeLines(t, r.path("vocabulary.txt"), released.listVocabulary(t))
	everyName := func(string) bool { return true }
	writeLines(t, r.path("api.txt"), newAPI(loadPackages(t, *releasedSource), everyName).facts)
}

func writeJSON[T any](t *testing.T, path string, value T) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "\t")
	must(t, encoder.Encode(value))
	must(t, os.WriteFile(path, out.Bytes(), 0o666))
}

func writeLines(t *testing.T, path string, lines []string) {
	must(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o666))
}
