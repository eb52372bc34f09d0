// Package testkit finds the files that tests read from outside their own folder, and marks the longest tests.
package testkit

import (
	"encoding/csv"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

const thoroughVariable = "STOCKPLAN_THOROUGH"

// IsThorough reports whether the longest tests are wanted, as they are by .ci/run.
func IsThorough() bool { return os.Getenv(thoroughVariable) != "" }

// SkipUnlessThorough marks one of the longest tests.
func SkipUnlessThorough(t testing.TB) {
	t.Helper()
	if !IsThorough() {
		t.Skipf("skipped: it is long, and runs only with %s=1", thoroughVariable)
	}
}

// Root gives a path inside the repository.
func Root(t testing.TB, path string) string {
	t.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return filepath.Join(dir, filepath.FromSlash(path))
		}
	}
	t.Fatalf("cannot find the repository's root: %v", err)
	return ""
}

// Shared gives a path in the folder of others' data that may stand beside the repository. It skips the test only
// where that whole folder is absent. A file missing from it fails the test, so that no check is lost unseen.
func Shared(t testing.TB, path string) string {
	t.Helper()
	folder := Root(t, "../shared")
	if _, err := os.Lstat(folder); errors.Is(err, fs.ErrNotExist) {
		t.Skipf("skipped: it needs ../shared/%s, and there is no ../shared", path)
	}
	full := filepath.Join(folder, filepath.FromSlash(path))
	if _, err := os.Stat(full); err != nil {
		t.Fatalf("../shared is present, so it must hold %s: %v", path, err)
	}
	return full
}

// A Row is one line of a CSV file, by column.
type Row map[string]string

// Number gives a cell that must hold one.
func (r Row) Number(t testing.TB, column string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		t.Fatalf("column %s: %v", column, err)
	}
	return x
}

// Rows reads a clean CSV file of expected values, without the product's own reader.
func Rows(t testing.TB, path string) []Row {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	lines, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows := make([]Row, len(lines)-1)
	for i, line := range lines[1:] {
		rows[i] = Row{}
		for j, cell := range line {
			rows[i][lines[0][j]] = cell
		}
	}
	return rows
}
