package gitfs

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/interrupt"
)

// maxBytes bounds what is read from git. It is above the limit of every sort of file, which is checked after reading.
const maxBytes = 128 << 20

var errTooLarge = errors.New("it passes the limit on the size of a file")

// A git runs the user's git in one folder.
type git struct {
	ctx context.Context
	dir string
	env []string // beyond the user's
}

// with gives the same git with more variables in its environment.
func (g git) with(env ...string) git {
	g.env = slices.Concat(g.env, env)
	return g
}

// A gitError is a failure of git, with all that it said: the remedy is often on a later line.
type gitError struct {
	cause  error
	stderr string
}

func (e *gitError) Error() string {
	if e.stderr == "" {
		return "git failed: " + e.cause.Error()
	}
	return "git says:\n  " + strings.ReplaceAll(e.stderr, "\n", "\n  ")
}

func (e *gitError) Unwrap() error { return e.cause }

// saidNo reports whether git answered "no" to a question asked with --quiet, as opposed to failing.
func saidNo(err error) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == 1
}

// run gives a command's standard output and standard error.
func (g git) run(args ...string) (out []byte, said string, err error) {
	command := exec.CommandContext(g.ctx, "git", args...)
	command.Dir = g.dir
	// Inside a git hook, these variables describe the hook's repository. The plan's folder must decide instead.
	inherited := slices.DeleteFunc(command.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return name == "GIT_DIR" || name == "GIT_WORK_TREE" || name == "GIT_INDEX_FILE" ||
			strings.HasPrefix(name, "GIT_") && strings.HasSuffix(name, "_PATHSPECS")
	})
	// Some failures are recognised only by git's message, so it must be in English.
	command.Env = slices.Concat(inherited, []string{"LANGUAGE=en", "GIT_OPTIONAL_LOCKS=0"}, g.env)
	var stdout, stderr boundedBuffer
	command.Stdout, command.Stderr = &stdout, &stderr
	err = interrupt.Await(g.ctx, command.Run) // a filter that git started can outlive it, and keep its output open
	if g.ctx.Err() != nil {
		return nil, "", g.ctx.Err()
	}
	said = strings.TrimSpace(strings.ReplaceAll(stderr.content.String(), "\r\n", "\n"))
	if stdout.full {
		return nil, said, errTooLarge
	} else if err != nil {
		return nil, said, &gitError{err, said}
	}
	return stdout.content.Bytes(), said, nil
}

// ask gives a command's answer as text, without the last line break.
func (g git) ask(args ...string) (string, error) {
	out, _, err := g.run(args...)
	return strings.TrimSuffix(string(out), "\n"), err
}

// answersTrue reports whether a command answers "true".
func (g git) answersTrue(args ...string) bool {
	answer, _ := g.ask(args...)
	return answer == "true"
}

func (g git) shallow() bool { return g.answersTrue("rev-parse", "--is-shallow-repository") }

type boundedBuffer struct {
	content bytes.Buffer
	full    bool
}

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.content.Len()+len(p) > maxBytes {
		b.full = true
		return 0, errTooLarge
	}
	return b.content.Write(p)
}
