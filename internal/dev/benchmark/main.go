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

func main() {
	log.SetFlags(0)
	var (
		agepro     = flag.String("agepro", "", "the AGEPRO 4.25 `program`")
		cases      = flag.String("agepro-cases", "", "a `folder` with one AGEPRO case in each subfolder")
		grandBanks = flag.String("grand-banks", "", "the Grand Banks `plan`")
		numpy      = flag.String("numpy", "", "the same projections as a Python `script`")
		python     = flag.String("python", "python3", "the Python `program` that has NumPy")
		innerLoop  = flag.String("inner-loop", "",
			"a `program` whose last line is its nanoseconds for a trajectory-year")
		jags         = flag.String("jags", "", "an R `script` whose last line is JAGS's effective draws a second")
		northernGulf = flag.String("northern-gulf", "", "the Northern Gulf `plan`")
		rounds       = flag.Int("rounds", 3, "how many `times` to set two programs against each other")
		runs         = flag.Int("runs", 7,
			"how many `times` to run anything that takes under 2 seconds, in each round; the median counts")
	)
	flag.Parse()
	scratch, err := os.MkdirTemp("", "stockplan-benchmark")
	if err != nil {
		log.Fatal(err)
	}
	b := &bench{scratch: scratch, program: filepath.Join(scratch, "stockplan"), runs: *runs, rounds: max(*rounds, 1)}
	if out, err := exec.Command("go", "build", "-o", b.program, "./cmd/stockplan").CombinedOutput(); err != nil {
		log.Fatalf("run this from the repository's root: %v\n%s", err, out)
	}
	fmt.Println("| work | against | theirs | ours | ratio |\n|---|---|--:|--:|--:|")
	if *agepro != "" && *cases != "" {
		b.agepro(*agepro, *cases)
	}
	if *grandBanks != "" && *numpy != "" {
		b.race("Grand Banks plan", "NumPy", func() timing { return b.time(*python, *numpy) }, b.running(*grandBanks))
	}
	if *innerLoop != "" {
		b.innerLoop(*innerLoop)
	}
	if *jags != "" {
		b.sampler(*jags)
	}
	if *northernGulf != "" {
		b.race("Northern Gulf plan, both searches", "one thread", b.running(*northernGulf, "--jobs=1"),
			b.running(*northernGulf, "--jobs=2"))
	}
	if *grandBanks != "" {
		b.scaling(*grandBanks)
	}
	b.startUp()
	if err := cmp.Or(b.err, os.RemoveAll(scratch)); err != nil {
		log.Fatal(err)
	}
}
