package structure

import (
	"go/ast"
	"strings"
	"testing"
)

// maxPackageLines is about 3,000, which one person can read in a day. Tests and generated files do not count.
const maxPackageLines = 3200

// largePackages are the exceptions, each with a limit of its own.
var largePackages = map[string]int{
	"eval": 4000, // the released types for blocks, kinds and runs all refer to one another
}

func TestPackagesAreSmall(t *testing.T) {
	lines := map[string]int{}
	for _, file := range goFiles(t) {
		if !file.isTest() && !ast.IsGenerated(file.syntax) {
			lines[file.pkg()] += strings.Count(file.text, "\n")
		}
	}
	for pkg, count := range lines {
		if limit := max(maxPackageLines, largePackages[pkg]); count > limit {
			t.Errorf("%s has %d lines, and the limit is %d. Split it by subject", pkg, count, limit)
		}
	}
}
