// Command stockplan runs a fish stock's rebuilding plan from HCL files.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	_ "github.com/stockplan/stockplan/cmd/stockplan/internal/heap" // prepares the heap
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
	t := newTerminal()
	os.Exit(int(execute(interruptible(t), os.Args[1:], t)))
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
		_ = t.sayInterrupted()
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
