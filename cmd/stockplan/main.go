// Command stockplan runs a fish stock's rebuilding plan from HCL files.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

// An exitCode is an error whose cause has already been printed.
type exitCode int

const (
	exitFault       exitCode = 1 // the plan or its data is at fault
	exitUsage       exitCode = 2
	exitNegative    exitCode = 3 // a check failed, or a difference was found
	exitInterrupted exitCode = 130
)

func (c exitCode) Error() string { return fmt.Sprint("exit status ", int(c)) }

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	tuneHeap()
	os.Exit(int(execute(interruptible(), os.Args[1:], newTerminal())))
}

// interruptible gives a context that the first Ctrl-C cancels, so that the work cleans up after itself.
// A second one kills.
func interruptible() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup, which must keep the run going
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() {
		signal.Ignore(syscall.SIGHUP) // a terminal that closes can send more than one
		stop()
	})
	return ctx
}

// execute runs a command line, prints any error, and gives the exit code.
func execute(ctx context.Context, args []string, t *terminal) exitCode {
	started := false
	root := rootCommand(t, &started)
	root.SetArgs(args)
	command, err := root.ExecuteContextC(ctx)
	t.clearProgress()
	code, printed := errors.AsType[exitCode](err)
	_, misused := errors.AsType[usageError](err)
	switch {
	case ctx.Err() != nil:
		fmt.Fprintln(t.stderr, "Interrupted.")
		return exitInterrupted
	case err == nil:
		return 0
	case printed:
		return code
	}
	fmt.Fprintln(t.stderr, t.messages.Bad("Error:"), printableLines(err.Error()))
	if misused || !started {
		fmt.Fprintf(t.stderr, "See '%s --help'.\n", command.CommandPath())
		return exitUsage
	}
	return exitFault
}
