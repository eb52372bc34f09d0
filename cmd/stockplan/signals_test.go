//go:build unix

package main

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func TestAStoppedRunLeavesNoPartFiles(t *testing.T) {
	plan := t.TempDir()
	if output, err := exec.Command("stockplan", "init", plan).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	long := []byte("report \"long\" {\n trajectories { at_age = true }\n}\n")
	if err := os.WriteFile(filepath.Join(plan, "long.hcl"), long, 0o666); err != nil {
		t.Fatal(err)
	}
	for _, stop := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM, syscall.SIGKILL} {
		if signal.Ignored(stop) {
			continue // under nohup
		}
		out := t.TempDir()
		parts := func() []string {
			found, _ := filepath.Glob(filepath.Join(out, ".*.part"))
			return found
		}
		run := exec.CommandContext(t.Context(), "stockplan", "run", plan, "--trajectories", "50000", "--out", out)
		if err := run.Start(); err != nil {
			t.Fatal(err)
		}
		ended := make(chan error, 1)
		go func() { ended <- run.Wait() }()
		for parts() == nil {
			select {
			case err := <-ended:
				t.Fatalf("the run ended before it could be stopped: %v", err)
			case <-time.After(time.Millisecond):
			}
		}
		if err := run.Process.Signal(stop); err != nil {
			t.Fatal(err)
		}
		<-ended
		if stop == syscall.SIGKILL {
			next := exec.Command("stockplan", "run", filepath.Join(plan, "plan.hcl"), "--out", out)
			if output, err := next.CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, output)
			}
		} else if code := run.ProcessState.ExitCode(); code != int(exitInterrupted) {
			t.Errorf("%v: exit code %d", stop, code)
		}
		if left := parts(); left != nil {
			t.Errorf("%v left %q", stop, left)
		}
	}
}

func TestCtrlCStopsWorkThatOverlooksIt(t *testing.T) {
	plan := t.TempDir()
	pipe := filepath.Join(t.TempDir(), "values")
	if err := os.WriteFile(filepath.Join(plan, "plan.hcl"), []byte(`output "o" { value = 1 }`), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := syscall.Mkfifo(pipe, 0o666); err != nil {
		t.Fatal(err)
	}
	run := exec.CommandContext(t.Context(), "stockplan", "run", plan, "--var-file", pipe)
	if err := run.Start(); err != nil {
		t.Fatal(err)
	}
	// Once this returns, the command is reading a file that never ends.
	writer, err := os.OpenFile(pipe, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	if err := run.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = run.Wait()
	if code := run.ProcessState.ExitCode(); code != int(exitInterrupted) {
		t.Errorf("exit code %d", code)
	}
}
