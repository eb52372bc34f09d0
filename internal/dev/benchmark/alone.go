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

func (b *bench) assessmentInTheLoop() {
	t := b.goBenchmark("stdlib/internal/refit", "XSAInTheLoop")
	b.row("1,000 trajectories of 20 XSA fits", "", "", t.String()+", "+t.megabytes(), "")
}

func (b *bench) parts() {
	t := b.goBenchmark("cmd/stockplan", "Parts")
	metric := func(unit string) float64 {
		before, _, _ := bytes.Cut(t.stdout, []byte(unit))
		return b.lastNumber(timing{stdout: before})
	}
	alone, ratio := metric("cpu-s/alone"), metric("parts/alone")
	b.row("processor time of 200 cells in one run", "four parts and a last run", fmt.Sprintf("%.3g s", alone*ratio),
		fmt.Sprintf("%.3g s", alone), times(ratio))
}
