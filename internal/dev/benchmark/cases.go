//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

func (b *bench) agepro(program, cases string) {
	program, err := filepath.Abs(program)
	b.note(err)
	inputs, _ := filepath.Glob(filepath.Join(cases, "*", "*.[iI][nN][pP]"))
	for _, input := range inputs {
		name := filepath.Base(filepath.Dir(input))
		plan := filepath.Join(b.scratch, name+"-plan")
		_, err := b.once(exec.Command(b.program, "import", "agepro", input, "--out", plan))
		b.note(err)
		b.race("AGEPRO case `"+name+"`", "AGEPRO 4.25", func() timing {
			return b.ageproCase(program, name, input)
		}, b.running(plan))
	}
}

// ageproCase runs a copy of a case, made fit for Linux: with LF line endings, and its bootstrap beside it.
func (b *bench) ageproCase(program, name, input string) timing {
	read := func(path string) []byte {
		raw, err := os.ReadFile(path)
		b.note(err)
		return []byte(strings.ReplaceAll(string(raw), "\r", ""))
	}
	bootstraps, _ := filepath.Glob(filepath.Join(filepath.Dir(input), "*.[bB][sS][nN]"))
	if len(bootstraps) != 1 {
		b.note(fmt.Errorf("%s needs one .bsn file beside it", input))
		return timing{}
	}
	b.write(name+"/case.bsn", read(bootstraps[0]))
	path := b.write(name+"/case.inp",
		regexp.MustCompile(`(\[BOOTSTRAP\].*\n.*\n).*`).ReplaceAll(read(input), []byte("${1}case.bsn")))
	command := exec.Command(program, "case.inp")
	command.Dir = filepath.Dir(path)
	t, err := b.once(command)
	// AGEPRO can abort while it deletes its scratch files, once its report is whole.
	report, _ := os.ReadFile(filepath.Join(command.Dir, "case.out"))
	if !strings.Contains(string(report), "Fishing Mortality") {
		b.note(fmt.Errorf("AGEPRO wrote no report for %s: %v", name, err))
	}
	return t
}

// innerLoopPlan does the same work as the C program: 10 ages, M drawn by age and year, and F solved for a catch.
const (
	innerLoopPlan = `
plan { trajectories = 51200 }
stock "s" {
  ages        = seq(1, 10)
  plus_group  = false
  year        = 1
  numbers     = 10000
  weight      = 1
  maturity    = 1
  selectivity = seq(0.1, 1, 0.1)
}
mortality "m" { m = lognormal({ median = [for age in seq(1, 10) : 0.3], sd_log = 0.1 }) }
recruitment "r" {
  constant { recruits = 10000 }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  catch       = 1000
  until       = 50
}
output "mean_f" { value = mean(mean(projection.p.f)) }`
	innerLoopSteps = 51200 * 50
)

func (b *bench) innerLoop(program string) {
	theirs := b.lastNumber(b.time(program))
	plan := b.write("inner-loop.hcl", []byte(innerLoopPlan))
	ours := float64(b.run(plan, "--jobs=1").taken.Nanoseconds()) / innerLoopSteps
	b.row("a trajectory-year, on one core", "vectorised C", fmt.Sprintf("%.0f ns", theirs),
		fmt.Sprintf("%.0f ns", ours), times(theirs/ours))
}

func (b *bench) sampler(script string) {
	theirs := b.lastNumber(b.time("Rscript", script, "6", "1", "20000"))
	t := b.run("examples/flemish-cap-cod")
	var results struct {
		Outputs struct {
			LeastESS float64 `json:"least_ess"`
		}
	}
	b.note(json.Unmarshal(t.stdout, &results))
	ours := results.Outputs.LeastESS / t.taken.Seconds()
	b.row("Flemish Cap, effective draws a second", "JAGS", fmt.Sprintf("%.1f", theirs), fmt.Sprintf("%.0f", ours),
		times(ours/theirs))
}

func (b *bench) scaling(plan string) {
	onTwo := b.running(plan, "--trajectories=1000000", "--jobs=2")
	usual := b.run(plan)
	million := onTwo()
	b.row("Grand Banks plan, memory", "", "", usual.megabytes(), "")
	b.row("the same with a million trajectories", "", "", million.megabytes(), "")
	b.race("100,000 trajectories", "a million", onTwo, b.running(plan, "--trajectories=100000", "--jobs=2"))
	b.race("a million, on two threads", "one thread", b.running(plan, "--trajectories=1000000", "--jobs=1"), onTwo)
}

func (b *bench) startUp() {
	t := b.run(b.write("trivial.hcl", []byte(`output "x" { value = 1 }`)))
	b.row("start-up, for a trivial plan", "", "", fmt.Sprintf("%.1f ms", 1000*t.taken.Seconds()), "")
}
