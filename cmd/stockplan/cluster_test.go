package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// A workplace is a folder in which commands run the plan of testdata/cluster.
type workplace struct {
	testing.TB
	dir string
}

func newWorkplace(t testing.TB) workplace {
	w := workplace{t, t.TempDir()}
	if err := os.CopyFS(filepath.Join(w.dir, "plan"), os.DirFS("testdata/cluster")); err != nil {
		t.Fatal(err)
	}
	return w
}

// A printout is what a command printed, and the processor time that it took.
type printout struct {
	stdout, stderr string
	cpu            time.Duration
}

func (w workplace) do(name string, args ...string) printout {
	command := exec.CommandContext(w.Context(), name, args...)
	command.Dir = w.dir
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); err != nil {
		w.Errorf("%s %v: %v\n%s", name, args, err, &stderr)
		return printout{}
	}
	return printout{
		stdout.String(), stderr.String(), command.ProcessState.UserTime() + command.ProcessState.SystemTime(),
	}
}

func (w workplace) run(flags ...string) printout {
	return w.do("stockplan", append([]string{"run", "plan", "--json", "--out", "out"}, flags...)...)
}

// runParts runs four parts at once.
func (w workplace) runParts(flags ...string) []printout {
	printed := make([]printout, 4)
	var all sync.WaitGroup
	for k := range printed {
		own := append([]string{"--store", "store", "--part", fmt.Sprintf("%d/4", k+1)}, flags...)
		all.Go(func() { printed[k] = w.run(own...) })
	}
	all.Wait()
	return printed
}

// files gives the names and the bytes of the files in a folder.
func (w workplace) files(folder string) string {
	var all strings.Builder
	root := os.DirFS(filepath.Join(w.dir, folder))
	_ = fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, _ error) error {
		content, _ := fs.ReadFile(root, path) // a folder has none
		fmt.Fprintf(&all, "%s\n%s\n", path, content)
		return nil
	})
	return all.String()
}

// takeReports gives the files of the reports, and removes them.
func (w workplace) takeReports() string {
	defer os.RemoveAll(filepath.Join(w.dir, "out"))
	return w.files("out")
}

func TestAnEvaluationGivesTheSameBytesHoweverItIsRun(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	alone := w.run()
	reports := w.takeReports()
	if cells := strings.Count(alone.stdout, `"risk"`); cells < 200 {
		t.Fatalf("the plan gave %d cells:\n%s", cells, alone.stderr)
	}
	compare := func(t *testing.T, w workplace, how, stdout string) {
		if stdout != alone.stdout || w.takeReports() != reports {
			t.Errorf("the results or the reports differ %s", how)
		}
	}

	for _, part := range w.runParts() {
		if part.stdout != "" || !strings.Contains(part.stderr, "is done") {
			t.Errorf("a part printed %q and %q", part.stdout, part.stderr)
		}
	}
	if _, err := os.Stat(filepath.Join(w.dir, "out")); err == nil {
		t.Error("a part wrote reports")
	}
	stored := w.files("store")
	last := w.run("--store", "store")
	compare(t, w, "after four parts", last.stdout)
	if last.stderr != alone.stderr {
		t.Errorf("the warnings after four parts are\n%s\nand not\n%s", last.stderr, alone.stderr)
	}
	if w.files("store") != stored {
		t.Error("the parts left work for the last run")
	}
	compare(t, w, "from a warm store", w.run("--store", "store").stdout)

	t.Run("Slurm", func(t *testing.T) {
		namespaces := []string{"--net", "--uts", "--pid", "--fork", "--kill-child", "--mount-proc"}
		for _, program := range []string{"sbatch", "slurmctld", "slurmd", "munged", "ip", "unshare"} {
			if _, err := exec.LookPath(program); err != nil {
				t.Skipf("skipped: Slurm's test needs %s, which is not installed", program)
			}
		}
		if exec.CommandContext(t.Context(), "unshare", append(namespaces, "true")...).Run() != nil {
			t.Skip("skipped: Slurm's test needs root, to give the cluster a network of its own")
		}
		w := newWorkplace(t)
		cluster := w.do("unshare",
			append(namespaces, "sh", "plan/slurm_node.sh", testkit.Root(t, "scripts/slurm.sh"), "plan")...)
		compare(t, w, "under Slurm", cluster.stdout)
		logs, _ := filepath.Glob(filepath.Join(w.dir, "stockplan-*-part-*.log"))
		done := 0
		for _, log := range logs {
			done += strings.Count(readPage(t, log), "is done")
		}
		if done != 3 {
			t.Errorf("%d parts were done, and not 3", done)
		}
	})
}

// BenchmarkParts gives the processor time of four parts and their last run, over that of one run.
func BenchmarkParts(b *testing.B) { benchmarkParts(b, "--trajectories=640") }

// BenchmarkLongerParts has five times the work, so that each process's fixed cost weighs less.
func BenchmarkLongerParts(b *testing.B) { benchmarkParts(b, "--trajectories=3200") }

func benchmarkParts(b *testing.B, size string) {
	var alone, inParts time.Duration
	for b.Loop() {
		w := newWorkplace(b)
		alone += w.run(size).cpu
		for _, part := range w.runParts(size) {
			inParts += part.cpu
		}
		inParts += w.run(size, "--store", "store").cpu
	}
	b.ReportMetric(alone.Seconds()/float64(b.N), "cpu-s/alone")
	b.ReportMetric(float64(inParts)/float64(alone), "parts/alone")
}
