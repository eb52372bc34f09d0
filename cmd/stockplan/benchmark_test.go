package main

import (
	"path/filepath"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// BenchmarkPlans runs whole plans inside one process, for profiling. internal/dev/benchmark times them beside the
// peers.
func BenchmarkPlans(b *testing.B) {
	for _, name := range []string{"grand-banks.hcl", "northern-gulf.hcl", "northern-gulf-msy.hcl"} {
		b.Run(name, func(b *testing.B) {
			path := testkit.Shared(b, filepath.Join("plans", name))
			for b.Loop() {
				printedBy(b, "run", path, "--json", "--no-reports")
			}
		})
	}
}
