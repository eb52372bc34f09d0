package compatibility

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

const moduleRoot = ".."

// built is the path of today's command.
var built string

func TestMain(m *testing.M) {
	flag.Parse()
	if err := buildAndRun(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndRun(m *testing.M) error {
	dir, err := os.MkdirTemp("", "compatibility")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	built = filepath.Join(dir, "stockplan.exe") // Windows needs the suffix, and other systems ignore it
	const quickLink = "-ldflags=-s"             // without the tables for debuggers
	if _, err := goTool(moduleRoot, "build", "-buildvcs=false", quickLink, "-o", built, "./cmd/stockplan"); err != nil {
		return err
	}
	m.Run()
	return nil
}

func goTool(dir string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Dir = dir
	var stderr strings.Builder
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	return string(out), nil
}

// watchSource lists every folder of the module. go test sees no dependency on code that is built by another process,
// but it runs a test again when a file changes in a folder that the test listed. What TestMain reads does not count.
var watchSource = sync.OnceValue(func() error {
	return filepath.WalkDir(moduleRoot, func(path string, entry fs.DirEntry, err error) error {
		if errors.Is(err, fs.ErrNotExist) {
			return nil // another package's test has removed a file of its own
		}
		if err == nil && entry.IsDir() && path != moduleRoot && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	})
})

// A release is the name of a folder of testdata.
type release string

func (r release) path(name string) string {
	return filepath.Join("testdata", string(r), filepath.FromSlash(name))
}

// copy gives a temporary copy of the record, in which commands may write.
func (r release) copy(t *testing.T) string {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(r.path("."))))
	return dir
}

func eachRelease(t *testing.T, test func(*testing.T, release)) {
	must(t, watchSource())
	entries, err := os.ReadDir("testdata")
	must(t, err)
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return !entry.IsDir() })
	if len(entries) == 0 {
		t.Fatal("testdata holds no release")
	}
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) { test(t, release(entry.Name())) })
	}
}

// A program is a build of the command, and the folder to run it in.
type program struct{ binary, dir string }

type outcome struct {
	exit           int
	stdout, stderr string
}

func (p program) run(t *testing.T, args ...string) outcome {
	t.Helper()
	command := exec.CommandContext(t.Context(), p.binary, args...)
	command.Dir = p.dir
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	err := command.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		must(t, err)
	}
	return outcome{command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// output runs a command that must succeed.
func (p program) output(t *testing.T, args ...string) string {
	t.Helper()
	got := p.run(t, args...)
	if got.exit != 0 {
		t.Fatalf("stockplan %s exits with %d:\n%s", strings.Join(args, " "), got.exit, got.stderr)
	}
	return got.stdout
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

// readLines leaves out empty lines and # comments.
func readLines(t *testing.T, path string) []string {
	t.Helper()
	lines := strings.Split(readFile(t, path), "\n")
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" || line[0] == '#' })
}

// missing gives the recorded elements that are not among today's.
func missing(recorded, today []string) []string {
	return slices.DeleteFunc(slices.Clone(recorded), func(s string) bool { return slices.Contains(today, s) })
}

func sortedSet(list []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(list)))
}
