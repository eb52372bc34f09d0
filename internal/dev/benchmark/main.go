//go:build linux

// Command benchmark times stockplan side by side with its peers, and prints the table of docs/performance.md.
// It leaves out each comparison whose program or plan it is not given.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

var (
	agepro      = flag.String("agepro", "", "the AGEPRO 4.25 `program`")
	ageproCases = flag.String("agepro-cases", "", "a `folder` with one AGEPRO case in each subfolder")

	python          = flag.String("python", "python3", "the Python `program` that has NumPy")
	grandBanks      = flag.String("grand-banks", "", "the Grand Banks `plan`")
	grandBanksNumPy = flag.String("numpy", "", "the same projections as a Python `script`")
	closedLoop      = flag.String("closed-loop", "", "the `plan` of a survey-slope procedure in closed loop")
	closedLoopNumPy = flag.String("closed-loop-numpy", "", "the same loop as a Python `script`")

	innerLoop = flag.String("inner-loop", "", "a `program` whose last line is its nanoseconds for a trajectory-year")
	jags      = flag.String("jags", "", "an R `script` whose last line is JAGS's effective draws a second")

	northernGulf = flag.String("northern-gulf", "", "the Northern Gulf `plan`")
	scaling      = flag.Bool("scaling", true, "run the Grand Banks plan with up to a million trajectories")
	loops        = flag.Bool("loops", true, "run XSA in the loop, an evaluation in parts, and one of up to 2,000 cells")

	processorTime = flag.Bool("processor-time", false,
		"measure processor time, summed over threads, in place of elapsed time: for a busy machine")
	rounds = flag.Int("rounds", 3, "how many `times` to set two programs against each other")
	runs   = flag.Int("runs", 7,
		"how many `times` to run anything that takes under 2 seconds, in each round; the median counts")
)

func main() {
	log.SetFlags(0)
	var imports []string
	flag.Func("import", "an import to time, as `FORMAT:PATH`; may be repeated", func(source string) error {
		imports = append(imports, source)
		return nil
	})
	flag.Parse()
	scratch, err := os.MkdirTemp("", "stockplan-benchmark")
	if err != nil {
		log.Fatal(err)
	}
	b := &bench{scratch: scratch, program: filepath.Join(scratch, "stockplan"), runs: *runs, rounds: max(*rounds, 1),
		byProcessor: *processorTime}
	if out, err := exec.Command("go", "build", "-o", b.program, "./cmd/stockplan").CombinedOutput(); err != nil {
		log.Fatalf("run this from the repository's root: %v\n%s", err, out)
	}
	fmt.Println("| work | against | theirs | ours | ratio |\n|---|---|--:|--:|--:|")
	b.againstPeers()
	for _, source := range imports {
		b.importing(source)
	}
	b.againstItself()
	if err := cmp.Or(b.err, os.RemoveAll(scratch)); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) againstPeers() {
	if *agepro != "" && *ageproCases != "" {
		b.agepro(*agepro, *ageproCases)
	}
	againstNumPy := func(work, plan, script string) {
		if plan != "" && script != "" {
			b.race(work, "NumPy", func() timing { return b.time(*python, script) }, b.running(plan))
		}
	}
	againstNumPy("Grand Banks plan", *grandBanks, *grandBanksNumPy)
	againstNumPy("a procedure in closed loop", *closedLoop, *closedLoopNumPy)
	if *innerLoop != "" {
		b.innerLoop(*innerLoop)
	}
	if *jags != "" {
		b.sampler(*jags)
	}
}

func (b *bench) againstItself() {
	b.store()
	if *loops {
		b.assessmentInTheLoop()
		b.parts("Parts", "640")
		b.parts("LongerParts", "3,200")
		b.cells()
	}
	if *northernGulf != "" {
		b.race("Northern Gulf plan, both searches", "one thread", b.running(*northernGulf, "--jobs=1"),
			b.running(*northernGulf, "--jobs=2"))
	}
	if *scaling && *grandBanks != "" {
		b.scaling(*grandBanks)
	}
	b.startUp()
}
