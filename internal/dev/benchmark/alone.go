//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// importing times an import, given as FORMAT:PATH.
func (b *bench) importing(source string) {
	format, path, _ := strings.Cut(source, ":")
	t := b.median(func() *exec.Cmd { return exec.Command(b.program, "import", format, path, "--out", b.newFolder()) })
	b.row(fmt.Sprintf("`import %s`, of `%s`", format, filepath.Base(path)), "", "", t.String()+", "+t.megabytes(), "")
}

// store times the Flemish Cap example, report and all, with an empty store and with the one that it has filled.
func (b *bench) store() {
	var store string
	run := func() *exec.Cmd {
		return exec.Command(b.program, "run", "examples/flemish-cap-cod", "--store", store, "--out", b.newFolder())
	}
	cold := func() *exec.Cmd {
		store = b.newFolder()
		return run()
	}
	b.race("Flemish Cap with its report, from a warm store", "an empty store",
		func() timing { return b.median(cold) }, func() timing { return b.median(run) })
}

// goBenchmark runs one of a package's benchmarks once, in a process of its own.
func (b *bench) goBenchmark(folder, name string) timing {
	program := filepath.Join(b.newFolder(), "test")
	_, err := b.once(exec.Command("go", "test", "-c", "-o", program, "./"+folder))
	b.note(err)
	command := exec.Command(program, "-test.run=NONE", "-test.benchtime=1x", "-test.bench=^Benchmark"+name+"$")
	command.Dir = folder
	t, err := b.once(command)
	b.note(err)
	return t
}

// metric reads what a Go benchmark reported in a unit.
func (b *bench) metric(t timing, unit string) float64 {
	before, _, _ := bytes.Cut(t.stdout, []byte(unit))
	return b.lastNumber(timing{stdout: before})
}

// cells gives the memory of an evaluation as its cells grow in number. Each of the plan's models has 10.
func (b *bench) cells() {
	var peaks []string
	for _, models := range []int{4, 20, 200} {
		peaks = append(peaks, b.run("cmd/stockplan/testdata/cluster", fmt.Sprint("--var=models=", models)).megabytes())
	}
	b.row("peak memory of 40, 200 and 2,000 cells", "", "", strings.Join(peaks, ", "), "")
	live := b.metric(b.goBenchmark("stdlib/internal/evaluation", "Cells"), "live-B/cell")
	b.row("live heap of each of those cells", "", "", fmt.Sprintf("%.2g kB", live/1000), "")
}

func (b *bench) assessmentInTheLoop() {
	t := b.goBenchmark("stdlib/internal/refit", "XSAInTheLoop")
	b.row("1,000 trajectories of 20 XSA fits", "", "", t.String()+", "+t.megabytes(), "")
}

func (b *bench) parts(benchmark, trajectories string) {
	t := b.goBenchmark("cmd/stockplan", benchmark)
	alone, ratio := b.metric(t, "cpu-s/alone"), b.metric(t, "parts/alone")
	b.row("processor time of 200 cells of "+trajectories+" trajectories, in one run", "four parts and a last run",
		fmt.Sprintf("%.3g s", alone*ratio), fmt.Sprintf("%.3g s", alone), times(ratio))
}
