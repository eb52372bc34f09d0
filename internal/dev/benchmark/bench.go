//go:build linux

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// A bench runs programs and prints rows. After its first error it does neither.
type bench struct {
	scratch, program string
	runs, rounds     int
	byProcessor      bool // times are the processor's, summed over threads, and not elapsed ones
	err              error
}

// A timing is of a whole process.
type timing struct {
	taken  time.Duration
	memory int64 // peak resident bytes
	stdout []byte
}

func (t timing) String() string { return fmt.Sprintf("%.3g s", t.taken.Seconds()) }

func (t timing) megabytes() string { return fmt.Sprintf("%.0f MB", float64(t.memory)/1e6) }

// note keeps the first error.
func (b *bench) note(err error) { b.err = cmp.Or(b.err, err) }

func (b *bench) once(command *exec.Cmd) (timing, error) {
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	began := time.Now()
	err := command.Run()
	t := timing{taken: time.Since(began), stdout: stdout.Bytes()}
	if err != nil {
		return t, fmt.Errorf("%s: %w\n%s", command, err, &stderr)
	}
	if b.byProcessor {
		t.taken = command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	}
	t.memory = command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10
	return t, nil
}

func (b *bench) time(program string, args ...string) timing {
	return b.median(func() *exec.Cmd { return exec.Command(program, args...) })
}

// median gives the run with the median time. A slow program runs once.
func (b *bench) median(command func() *exec.Cmd) timing {
	var all []timing
	for b.err == nil && (all == nil || len(all) < b.runs && all[0].taken < 2*time.Second) {
		t, err := b.once(command())
		b.note(err)
		all = append(all, t)
	}
	if b.err != nil {
		return timing{}
	}
	slices.SortFunc(all, func(x, y timing) int { return cmp.Compare(x.taken, y.taken) })
	return all[len(all)/2]
}

func (b *bench) run(plan string, flags ...string) timing {
	return b.time(b.program, append([]string{"run", plan, "--no-reports", "--json"}, flags...)...)
}

// lastNumber reads the number with which a peer ends its output.
func (b *bench) lastNumber(t timing) float64 {
	words := strings.Fields("none " + string(t.stdout))
	x, err := strconv.ParseFloat(words[len(words)-1], 64)
	b.note(err)
	return x
}

func (b *bench) write(name string, content []byte) (path string) {
	path = filepath.Join(b.scratch, name)
	b.note(os.MkdirAll(filepath.Dir(path), 0o755))
	b.note(os.WriteFile(path, content, 0o644))
	return path
}

// newFolder makes an empty folder, for a command that must not find what an earlier run left.
func (b *bench) newFolder() string {
	folder, err := os.MkdirTemp(b.scratch, "")
	b.note(err)
	return folder
}

func (b *bench) row(cells ...string) {
	if b.err == nil {
		fmt.Println("| " + strings.Join(cells, " | ") + " |")
	}
}

// race times the two in turn, in several rounds, since a shared machine's speed drifts. It shows the round with the
// median ratio, and the range of the ratios.
func (b *bench) race(work, against string, theirs, ours func() timing) {
	type round struct{ theirs, ours timing }
	ratio := func(r round) float64 { return r.theirs.taken.Seconds() / r.ours.taken.Seconds() }
	rounds := make([]round, b.rounds)
	for i := range rounds {
		rounds[i] = round{theirs(), ours()}
	}
	slices.SortFunc(rounds, func(x, y round) int { return cmp.Compare(ratio(x), ratio(y)) })
	middle := rounds[len(rounds)/2]
	ratios := times(ratio(middle))
	if len(rounds) > 1 {
		ratios += fmt.Sprintf(" (%s to %s)", times(ratio(rounds[0])), times(ratio(rounds[len(rounds)-1])))
	}
	b.row(work, against, middle.theirs.String(), middle.ours.String(), ratios)
}

// running gives a function that times a plan, for [bench.race].
func (b *bench) running(plan string, flags ...string) func() timing {
	return func() timing { return b.run(plan, flags...) }
}

func times(ratio float64) string {
	if ratio >= 100 {
		return fmt.Sprintf("%.0f×", ratio)
	}
	return fmt.Sprintf("%.3g×", ratio)
}
