package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// gitCondition answers a script's [git-checks-owner], which is true from git 2.36 on.
func gitCondition(name string) (bool, error) {
	if name != "git-checks-owner" {
		return false, fmt.Errorf("unknown condition %q", name)
	}
	version, err := exec.Command("git", "version").Output()
	if err != nil {
		return false, err
	}
	var major, minor int
	_, err = fmt.Sscanf(string(version), "git version %d.%d", &major, &minor)
	return major > 2 || minor >= 36, err
}

// hostScript makes a repository with a pull request. The plan sums one table in LFS and one in a submodule's LFS, and
// the request raises them from 10 to 11 and from 20 to 23. The submodule's old commit is beyond a depth of 2.
const hostScript = `
git config --global user.name test
git config --global user.email test@example.org
git config --global protocol.file.allow always
git config --global uploadpack.allowAnySHA1InWant true
git lfs install --skip-repo
table() { printf 'age,n\n1,%s\n' "$2" > "$1"; }
commit() { git add -A; git commit -qm "$1"; }

git init -q survey
cd survey
git lfs track '*.csv'
table x.csv 20
commit 'Survey'

git init -q ../plans
cd ../plans
git lfs track '*.csv'
git submodule -q add "file://$ROOT/survey" plans/cod/survey
table plans/cod/x.csv 10
cat > plans/cod/plan.hcl <<END
table "own" { file = "x.csv" }
table "survey" { file = "survey/x.csv" }
output "total" { value = table.own.n[0] + table.survey.n[0] }
END
commit 'Plan'
git branch base

for n in 21 22 23; do (cd ../survey; table x.csv $n; commit "Survey of $n"); done
git checkout -qb request
git -C plans/cod/survey pull -q --ff-only
table plans/cod/x.csv 11
stockplan lock plans/cod
eval "$EDIT"
commit 'More fish'
git checkout -q --detach base
git merge -q --no-ff request -m 'Merge'
git update-ref refs/pull/1/merge HEAD
eval "$LOSS"
git lfs uninstall --skip-repo
`

// checkoutScript does what actions/checkout does with the inputs in checkoutInputs.
const (
	checkoutInputs = "fetch-depth: 2 submodules: recursive lfs: true persist-credentials: false"
	checkoutScript = `
git init -q
git remote add origin "file://$ROOT/plans"
git lfs install --local
git -c protocol.version=2 fetch --no-tags --no-recurse-submodules --depth=2 \
	origin +refs/pull/1/merge:refs/remotes/pull/1/merge
git lfs fetch origin refs/remotes/pull/1/merge
git checkout --force refs/remotes/pull/1/merge
git submodule sync --recursive
git -c protocol.version=2 submodule update --init --force --depth=2 --recursive
`
)

// standIns replace the programs that need GitHub or a build. Like GitHub, gh refuses a fork's comment and an empty one.
const standIns = `
go() { true; }
gh() { [ "$1" = auth ] || { [ "$FORK" = false ] && [ -s "$5" ] && cp "$5" "$ROOT/comment"; }; }
`

// TestDocumentedJob runs the steps of the job in docs/review.md against repositories on this disk.
func TestDocumentedJob(t *testing.T) {
	testkit.SkipUnlessThorough(t)
	t.Parallel()
	if _, err := exec.LookPath("git-lfs"); err != nil || runtime.GOOS != "linux" {
		t.Skip("skipped: the job needs Linux and git-lfs")
	}
	const moved, broken = "| `output.total` | 30 | 34 |", `The new plan (working tree) is broken`
	for name, c := range map[string]struct {
		edit, loss       string
		fork             bool
		failures         int
		summary, comment string
	}{
		"branch":      {summary: moved, comment: moved},
		"fork":        {fork: true, summary: moved},
		"broken plan": {edit: "echo '{' >> plans/cod/plan.hcl", failures: 1, summary: broken, comment: broken},
		"lost data":   {loss: `rm $(grep -rlx 1,10 .git/lfs/objects)`, failures: 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			root, workspace := t.TempDir(), t.TempDir()
			env := append(os.Environ(), "ROOT="+root, "HOME="+root, "RUNNER_TEMP="+root, "GIT_CONFIG_NOSYSTEM=1",
				"GIT_CONFIG_GLOBAL="+filepath.Join(root, ".gitconfig"),
				"GITHUB_STEP_SUMMARY="+filepath.Join(root, "summary"),
				"EDIT="+c.edit, "LOSS="+c.loss, fmt.Sprint("FORK=", c.fork))
			succeeds := func(dir, script string) bool {
				command := exec.CommandContext(t.Context(), "bash", "-eo", "pipefail", "-c", standIns+script)
				command.Dir, command.Env = dir, env
				printed, err := command.CombinedOutput()
				t.Logf("%s\n%s", script, printed)
				return err == nil
			}
			if !succeeds(root, hostScript) {
				t.Fatal("the repositories could not be made")
			}
			failures := 0
			for _, step := range documentedSteps(t) {
				if step.runs(t, c.fork, failures > 0) && !succeeds(workspace, step.script(t)) {
					failures++
				}
			}
			if failures != c.failures {
				t.Errorf("%d steps failed, want %d", failures, c.failures)
			}
			for file, want := range map[string]string{"summary": c.summary, "comment": c.comment} {
				got, _ := os.ReadFile(filepath.Join(root, file)) // none is as good as an empty one
				if !strings.Contains(string(got), want) || want == "" && len(got) > 0 {
					t.Errorf("the %s should hold %q, and is:\n%s", file, want, got)
				}
			}
		})
	}
}

// A jobStep is the YAML of one step, without comments.
type jobStep string

func documentedSteps(t *testing.T) (steps []jobStep) {
	for _, f := range fencesOf(t, testkit.Root(t, "docs/review.md")) {
		if f.language == "yaml" {
			job := regexp.MustCompile(` # .*`).ReplaceAllString(f.text, "")
			for _, step := range strings.Split(job, "\n      - ")[1:] {
				steps = append(steps, jobStep("        "+step+"\n"))
			}
		}
	}
	return steps
}

// value gives the text under a key, with any lines that are indented below it.
func (s jobStep) value(key string) string {
	match := regexp.MustCompile(`(?m)^ {8}` + key + `:[ |]*(.*\n(?: {10}.*\n)*)`).FindStringSubmatch(string(s))
	if match == nil {
		return ""
	}
	return strings.TrimSpace(match[1])
}

func (s jobStep) runs(t *testing.T, fork, afterFailure bool) bool {
	switch condition := s.value("if"); condition {
	case "":
		return !afterFailure
	case "${{ !cancelled() && github.event.pull_request.head.repo.full_name == github.repository }}":
		return !fork
	default:
		t.Fatalf("this test does not know the condition %s", condition)
		return false
	}
}

func (s jobStep) script(t *testing.T) string {
	if !strings.HasPrefix(s.value("uses"), "actions/checkout@") {
		return s.value("run")
	}
	if inputs := strings.Join(strings.Fields(s.value("with")), " "); inputs != checkoutInputs {
		t.Fatalf("checkoutScript does not follow the inputs %s", inputs)
	}
	return checkoutScript
}
