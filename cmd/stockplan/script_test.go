package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

var update = flag.Bool("update", false, "rewrite the expected files in the scripts; read the diff afterwards")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"stockplan": main})
}

// TestScripts runs testdata/script, where each file holds commands, their inputs and what they must print.
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		RequireUniqueNames:  true,
		UpdateScripts:       *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", testkit.Root(t, "examples"))
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name == "thorough" {
				return testkit.IsThorough(), nil
			}
			return gitCondition(name)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "json": jsonIs, "near": jsonNear,
		},
	})
}

// exits CODE ARGS... runs stockplan and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if err := ts.Exec("stockplan", args[1:]...); err != nil {
		exit, ok := err.(*exec.ExitError)
		if !ok {
			ts.Fatalf("%v", err)
		}
		code = exit.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// json WANT KEYS... checks the part of the JSON on stdout that the keys pick, written compactly.
func jsonIs(ts *testscript.TestScript, negated bool, args []string) {
	got, err := json.Marshal(pickJSON(ts, args[1:]))
	ts.Check(err)
	if (string(got) == args[0]) == negated {
		ts.Fatalf("%q is %s", args[1:], got)
	}
}

// near WANT TOLERANCE KEYS... checks that a number in the JSON on stdout is within a share of the wanted one.
func jsonNear(ts *testscript.TestScript, _ bool, args []string) {
	var want, tolerance float64
	_, err := fmt.Sscan(args[0]+" "+args[1], &want, &tolerance)
	ts.Check(err)
	if got, ok := pickJSON(ts, args[2:]).(float64); !ok || math.Abs(got-want) > tolerance*math.Abs(want) {
		ts.Fatalf("%q is %v", args[2:], pickJSON(ts, args[2:]))
	}
}

func pickJSON(ts *testscript.TestScript, keys []string) (v any) {
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &v))
	for _, key := range keys {
		found := false
		switch parent := v.(type) {
		case map[string]any:
			v, found = parent[key]
		case []any:
			if i, err := strconv.Atoi(key); err == nil && i < len(parent) {
				v, found = parent[i], true
			}
		}
		if !found {
			ts.Fatalf("no %q in %q", key, keys)
		}
	}
	return v
}
