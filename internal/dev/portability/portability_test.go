// Package portability holds the tests that keep results bit-identical on every platform.
package portability

import (
	"bytes"
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var cross = flag.Bool("cross", false,
	"also build the whole program for other platforms, which takes minutes the first time")

const root = "../../.."

// The folders whose code makes results. The numerical ones need only the
// standard library, so they are quick to build for another platform.
var (
	numerical = []string{"engine", "internal/numeric/portmath", "internal/numeric/vec"}
	language  = []string{"eval", "stdlib"}
)

// exempt matches the code in those folders that only draws, generates or tests.
var exempt = regexp.MustCompile(`_test\.go$|(^|/)figure|/asm/`)

// platformDependent matches the functions of package math that are not exactly rounded.
var platformDependent = regexp.MustCompile(
	`(?i)^(a?(sin|cos|tan)h?|atan2|sincos|cbrt|erf.*|exp.*|l?gamma|hypot|[jy][01n]|log(10|1p|2)?|pow)$`)

func TestResultsAvoidMathThatVaries(t *testing.T) {
	for _, folder := range slices.Concat(numerical, language) {
		err := fs.WalkDir(os.DirFS(root), folder, func(path string, _ fs.DirEntry, err error) error {
			if strings.HasSuffix(path, ".go") && !exempt.MatchString(path) {
				checkFile(t, path)
			}
			return err
		})
		if err != nil {
			t.Error(err)
		}
	}
}

func checkFile(t *testing.T, path string) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, filepath.Join(root, path), nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range file.Imports {
		name, _ := strconv.Unquote(spec.Path.Value)
		if strings.HasPrefix(name, "gonum.org/v1/gonum/graph") {
			continue // it orders a plan's nodes, and computes no number
		}
		if strings.HasPrefix(name, "gonum.org/") || strings.HasPrefix(name, "math/rand") || name == "math/cmplx" {
			t.Errorf("%s imports %s, whose results differ by platform; use internal/numeric/portmath or "+
				"internal/numeric/vec", path, name)
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		selector, ok := node.(*ast.SelectorExpr)
		if !ok {
			return true
		}
		name, _ := selector.X.(*ast.Ident)
		specialCasesOnly := path == "internal/numeric/portmath/log.go" && selector.Sel.Name == "Pow"
		if name != nil && name.Name == "math" && platformDependent.MatchString(selector.Sel.Name) && !specialCasesOnly {
			t.Errorf("%s:%d: math.%s differs by platform; use internal/numeric/portmath", path,
				positions.Position(node.Pos()).Line, selector.Sel.Name)
		}
		return true
	})
}

// goBuild runs go build in a folder, with more environment, and gives what it printed.
func goBuild(t *testing.T, folder, environment string, args ...string) []byte {
	t.Helper()
	command := exec.Command("go", append([]string{"build"}, args...)...)
	command.Dir = folder
	command.Env = append(os.Environ(), "CGO_ENABLED=0", environment)
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return out
}

// fusions asks the arm64 compiler where it fuses a multiplication with an
// addition of its own accord. Unlike its assembly, the answer leaves out math.FMA.
func fusions(t *testing.T, folder string, packages ...string) (places []string) {
	out := goBuild(t, folder, "GOARCH=arm64", append([]string{"-gcflags=-d=fmahash=vy"}, packages...)...)
	for _, match := range regexp.MustCompile(`fmahash triggered (\S+\.go):(\d+)`).FindAllSubmatch(out, -1) {
		if !exempt.Match(match[1]) {
			places = append(places, string(match[1])+":"+string(match[2]))
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

func TestNothingIsFusedByAccident(t *testing.T) {
	if found := fusions(t, "testdata", "fused.go"); len(found) != 1 {
		t.Fatalf("the compiler reported %v, not the one fusion in testdata/fused.go", found)
	}
	folders := numerical
	if *cross {
		folders = slices.Concat(numerical, language)
	}
	var packages []string
	for _, folder := range folders {
		packages = append(packages, "./"+folder+"/...")
	}
	for _, place := range fusions(t, root, packages...) {
		t.Errorf("%s: arm64 fuses a product into a sum here; write float64(x*y) + z, or math.FMA", place)
	}
}

func TestExamplesGiveTheSameBytesOnEveryPath(t *testing.T) {
	if !*cross {
		t.Skip("give -cross to run it")
	}
	build := func(environment string, args ...string) string {
		program := filepath.Join(t.TempDir(), "stockplan")
		goBuild(t, root, environment, append(args, "-o", program, "./cmd/stockplan")...)
		return program
	}
	native := "GOARCH=" + runtime.GOARCH
	ordinary := []string{build(native)}
	others := map[string][]string{"purego": {build(native, "-tags=purego")}}
	if env, err := exec.LookPath("env"); err == nil && runtime.GOARCH == "amd64" {
		others["AVX2"] = []string{env, "GODEBUG=cpu.avx512f=off", ordinary[0]}
	}
	if emulator, err := exec.LookPath("qemu-aarch64"); err == nil {
		others["arm64"] = []string{emulator, build("GOARCH=arm64")}
	} else {
		t.Log("arm64 is left out, since qemu-aarch64 is not installed")
	}
	files, _ := filepath.Glob(filepath.Join(root, "examples/*/*.hcl"))
	if len(files) == 0 {
		t.Fatal("there are no examples")
	}
	files = append(files, "testdata/assessment-in-the-loop/plan.hcl")
	for i, file := range files {
		files[i] = filepath.Dir(file)
	}
	for _, example := range slices.Compact(files) {
		t.Run(filepath.Base(example), func(t *testing.T) {
			want := runPlan(t, ordinary, example)
			for name, program := range others {
				if !bytes.Equal(runPlan(t, program, example), want) {
					t.Errorf("the %s build gives other results", name)
				}
			}
		})
	}
}

func runPlan(t *testing.T, program []string, plan string) []byte {
	args := slices.Concat(program[1:], []string{"run", plan, "--json", "--no-reports", "--trajectories", "200"})
	var diagnostics bytes.Buffer
	command := exec.Command(program[0], args...)
	command.Stderr = &diagnostics
	out, err := command.Output()
	const checkFailed = 3 // likely with so few trajectories
	if err != nil && command.ProcessState.ExitCode() != checkFailed {
		t.Fatalf("%v\n%s", err, &diagnostics)
	}
	return out
}
