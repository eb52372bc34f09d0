package compatibility

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestPlansKeepTheirResultsAndLocks(t *testing.T) {
	corrections := readCorrections(t)
	eachRelease(t, func(t *testing.T, r release) {
		today := program{built, r.copy(t)}
		for _, plan := range r.plans(t) {
			t.Run(plan, func(t *testing.T) {
				t.Parallel()
				var recorded runRecord
				must(t, json.Unmarshal([]byte(readFile(t, r.path(plan+"/run.json"))), &recorded))
				differences := today.comparePlan(t, plan, recorded)
				for _, problem := range corrections.judge(path.Join(string(r), plan), differences) {
					t.Error(problem)
				}
			})
		}
	})
}

func (p program) comparePlan(t *testing.T, plan string, recorded runRecord) []difference {
	now, refusal := p.runPlan(t, plan)
	if refusal != "" {
		t.Log(refusal)
		return []difference{{"run", "refused", "false", "true"}}
	}
	return append(compareRuns(t, recorded, now), p.verify(t, plan)...)
}

// plans gives the folders of examples and plans that hold a plan.
func (r release) plans(t *testing.T) []string {
	var plans []string
	for _, top := range []string{"examples", "plans"} {
		must(t, fs.WalkDir(os.DirFS(r.path(".")), top, func(name string, _ fs.DirEntry, err error) error {
			if path.Ext(name) == ".hcl" {
				plans = append(plans, path.Dir(name))
			}
			return err
		}))
	}
	return sortedSet(plans)
}

// A runRecord is what `run --json` gave.
type runRecord struct {
	Exit  int             `json:"exit"`
	Files []string        `json:"files,omitempty"` // the reports written
	JSON  json.RawMessage `json:"json"`
}

// runPlan gives the record of a run, or else the message with which the plan is refused.
func (p program) runPlan(t *testing.T, plan string) (record runRecord, refusal string) {
	out := t.TempDir()
	got := p.run(t, append([]string{"run", plan, "--json", "--out", out}, p.flags(t, plan, "run")...)...)
	if got.exit == 1 && got.stderr != "" {
		return runRecord{}, got.stderr
	}
	if !json.Valid([]byte(got.stdout)) {
		t.Fatalf("run gives no results, and exits with %d:\n%s", got.exit, got.stderr)
	}
	record = runRecord{Exit: got.exit, JSON: json.RawMessage(got.stdout)}
	must(t, fs.WalkDir(os.DirFS(out), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			// Which figures and tables a report has is part of its layout, so only their folder and format are held.
			if folder := path.Dir(name); path.Base(folder) == "figures" || path.Base(folder) == "tables" {
				name = path.Join(folder, "*"+path.Ext(name))
			}
			record.Files = append(record.Files, name)
		}
		return err
	}))
	record.Files = sortedSet(record.Files)
	return record, ""
}

// flags reads the plan's run.flags or lock.flags, if it has that file.
func (p program) flags(t *testing.T, plan, command string) []string {
	data, err := os.ReadFile(filepath.Join(p.dir, plan, command+".flags"))
	if !errors.Is(err, fs.ErrNotExist) {
		must(t, err)
	}
	return strings.Fields(string(data))
}

func compareRuns(t *testing.T, recorded, today runRecord) []difference {
	differences := compareResults(flatten(t, recorded.JSON), flatten(t, today.JSON))
	if recorded.Exit != today.Exit {
		was, now := strconv.Itoa(recorded.Exit), strconv.Itoa(today.Exit)
		differences = append(differences, difference{"run", "exit", was, now})
	}
	for _, name := range missing(recorded.Files, today.Files) {
		differences = append(differences, difference{"run", "file." + name, "written", absent})
	}
	return differences
}

// verify gives the differences from the lock file that the release wrote.
func (p program) verify(t *testing.T, plan string) []difference {
	got := p.run(t, "verify", plan, "--json")
	var report struct {
		Verified    bool
		Differences []struct {
			Address     string
			Locked, Now json.RawMessage
		}
	}
	if err := json.Unmarshal([]byte(got.stdout), &report); err != nil {
		t.Fatalf("verify gives no result, and exits with %d:\n%s", got.exit, got.stderr)
	}
	verified := report.Verified && got.exit == 0 && len(report.Differences) == 0
	differs := !report.Verified && got.exit == 3 && len(report.Differences) > 0
	if !verified && !differs {
		t.Fatalf("verify exits with %d, which does not fit what it prints:\n%s", got.exit, got.stdout)
	}
	var differences []difference
	for _, d := range report.Differences {
		differences = append(differences, difference{"verify", dotted(d.Address), string(d.Locked), string(d.Now)})
	}
	return differences
}
