package main

import (
	"bytes"
	"context"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// everyDraw has each sort of random draw. Its blocks, which blank lines part, have names of the form name0.
const everyDraw = `plan { trajectories = 150 }

variable "name0" { default = 40 }

locals { name1 = lognormal({ median = [0.4, 0.3, 0.2], sd_log = 0.2, rho = 0.5 }) }

stock "name2" {
  ages        = [1, 2, 3]
  plus_group  = true
  year        = 2020
  numbers     = lognormal({ mean = [900, 400, 100], cv = 0.3 })
  weight      = resample([[0.1, 0.5, 1], [0.2, 0.6, 1.2]])
  maturity    = beta({ a = [1, 5, 9], b = 3, per = "trajectory" })
  selectivity = uniform({ low = [0.1, 0.5, 0.9], high = 1 })
}

mortality "name3" { m = local.name1 }

recruitment "name4" {
  deviation = gamma({ shape = 9, rate = 9 })
  kernel {
    ssb      = [100, 300, 500, 800]
    recruits = [500, 900, 1400, 1200]
  }
}

projection "name5" {
  for_each    = { low = 0.5, high = 2 }
  stock       = stock.name2
  mortality   = mortality.name3
  recruitment = recruitment.name4
  catch       = each.value * var.name0
  until       = 2032
}

target "name6" { ssb = 900 }

recovery "name7" {
  projection = projection.name5["high"]
  target     = target.name6
}

solve "name8" {
  vary          = var.name0
  between       = [0, 400]
  step          = 10
  largest_where = recovery.name7.reached
}

output "ssb" { value = { for key, p in projection.name5 : key => [median(p.ssb), mean(p.ssb), sd(p.f), p_below(p.ssb, 700)] } }

output "most" { value = [solve.name8.value, recovery.name7.probability] }`

func printedBy(t rapid.TB, args ...string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if code := execute(context.Background(), args, &terminal{stdout: &stdout, stderr: &stderr}); code != 0 {
		t.Fatalf("exit code %d: %s", code, &stderr)
	}
	return stdout.String()
}

func TestResultsIgnoreThreadsOrderFilesAndNames(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "25"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	write := func(files ...string) string {
		dir := t.TempDir()
		for i, text := range files {
			if err := os.WriteFile(filepath.Join(dir, strconv.Itoa(i)+".hcl"), []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		return dir
	}
	original := write(everyDraw)
	wantJSON := printedBy(t, "run", original, "--json", "--jobs=1")
	wantText := printedBy(t, "run", original, "--jobs=1")
	rapid.Check(t, func(t *rapid.T) {
		blocks := rapid.Permutation(strings.Split(everyDraw, "\n\n")).Draw(t, "order")
		cut := rapid.IntRange(0, len(blocks)).Draw(t, "first file")
		jobs := "--jobs=" + strconv.Itoa(rapid.IntRange(1, 8).Draw(t, "jobs"))
		first := strings.Join(blocks[:cut], "\n")
		second := strings.Join(blocks[cut:], "\n")
		if got := printedBy(t, "run", write(first, second), jobs); got != wantText {
			t.Fatalf("got\n%s\nwant\n%s", got, wantText)
		}
		prefixes := rapid.SliceOfN(rapid.StringMatching("[a-z]{3}"), 10, 10).Draw(t, "names")
		rename := func(text string) string {
			return regexp.MustCompile(`name\d`).ReplaceAllStringFunc(text, func(name string) string {
				return prefixes[name[4]-'0'] + name
			})
		}
		// The findings are keyed by name, so the names are put back before the bytes are compared.
		got := printedBy(t, "run", write(rename(first), rename(second)), "--json", jobs)
		got = regexp.MustCompile(`[a-z]{3}(name\d)`).ReplaceAllString(got, "$1")
		if got != wantJSON {
			t.Fatalf("got\n%s\nwant\n%s", got, wantJSON)
		}
	})
}
