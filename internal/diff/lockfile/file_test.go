package lockfile

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestAnyNameAndValueIsReadBack(t *testing.T) {
	lock := Of(plantest.Text(t, `output "a = \"b\"" {
  value = {
    "# x\n" = "line\r\nformat = 2\u0000\u2028é\\"
    "007"   = [1e-300, -1.7e308, 1 / 3, {}, [], null, false]
    "7"     = lognormal({ median = 1, sd_log = 0.2 })
  }
}`).Run, eval.Options{})
	var file strings.Builder
	if err := lock.Write(&file); err != nil {
		t.Fatal(err)
	}
	read, err := Read("x.lock", []byte("\ufeff"+strings.ReplaceAll(file.String(), "\n", "\r\n")))
	if err != nil {
		t.Fatal(err)
	}
	if !eval.Equal(read.values, lock.values) || read.Results() != 9 {
		t.Errorf("read %s from:\n%s", eval.Format(read.values), file.String())
	}
}

func TestDamagedFilesAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"format = 1\n<<<<<<< HEAD\n":         "x.lock:2: a merge left a conflict",
		"seed = 1\n":                         "starts with its format",
		"format = 1.5\n":                     "starts with its format",
		"format = 1\nseed = 1\nseed = 2\n":   "x.lock:3: \"seed\" stands twice",
		"format = 1\noutput[\"a = [1, 2]\n":  "x.lock:2: expected NAME = VALUE",
		"format = 1\noutput.a = 1e999\n":     "x.lock:2: expected NAME = VALUE",
		"format = 1\nstockplan = \"v1.0\"\n": "cut short",
	} {
		if _, err := Read("x.lock", []byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", content, err, want)
		}
	}
}

const searched = `
variable "x" { default = 0 }
solve "s" {
  vary          = var.x
  between       = [0, 200]
  step          = 10
  largest_where = var.x < 105
}`

func readBack(t *testing.T, lock *Lock, edits ...string) (*Lock, error) {
	t.Helper()
	var file strings.Builder
	if err := lock.Write(&file); err != nil {
		t.Fatal(err)
	}
	return Read("x.lock", []byte(strings.NewReplacer(edits...).Replace(file.String())))
}

func TestFindingsOfOtherVersions(t *testing.T) {
	const finding = "finding.solve.s.value = 100\n"
	now := Of(plantest.Text(t, searched).Run, eval.Options{})
	if _, err := readBack(t, now, finding, ""); err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("a file that has lost a finding gives %v", err)
	}
	for name, c := range map[string]struct {
		edits       []string
		differences int
	}{
		"a finding that is new in this version": {[]string{finding, "", "findings = 2", "findings = 1"}, 0},
		"a finding that moved":                  {[]string{"value = 100", "value = 101"}, 1},
		"a finding that is gone":                {[]string{"s.value", "s.other"}, 2},
	} {
		locked, err := readBack(t, now, c.edits...)
		if err != nil {
			t.Fatal(err)
		}
		if got := locked.Compare(now); len(got) != c.differences {
			t.Errorf("%s gives %v", name, got)
		}
	}
}

func TestOnlyAWholeBlockMayGainMembers(t *testing.T) {
	now := Of(plantest.Text(t, `
target "t" { ssb = 100 }
output "o" { value = { block = target.t, map = { a = 1, ssb = 100 } } }`).Run, eval.Options{})
	for line, differences := range map[string]int{"output.o.block.ssb = 100\n": 0, "output.o.map.ssb = 100\n": 1} {
		locked, err := readBack(t, now, line, "")
		if err != nil {
			t.Fatal(err)
		}
		if got := locked.Compare(now); len(got) != differences || len(locked.names) == len(now.names) {
			t.Errorf("without %q the differences are %v", line, got)
		}
	}
}
