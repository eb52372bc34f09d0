package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/stockplan/stockplan/internal/interrupt"
)

// patience is how long an interrupted command has to stop by itself, and then to say that it was interrupted.
const patience = 200 * time.Millisecond

// interruptible gives a context that the first Ctrl-C cancels, so that the work cleans up after itself.
// A second one kills.
func interruptible(t *terminal) context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup, which must keep the run going
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() {
		signal.Ignore(syscall.SIGHUP) // a terminal that closes can send more than one
		stop()
		time.Sleep(patience)
		interrupt.Finally(t.abandonCommand)
	})
	return ctx
}

// abandonCommand ends the program without waiting for the command's work.
func (t *terminal) abandonCommand() {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	_ = interrupt.Await(ctx, t.sayInterrupted) // the messages may go into a pipe that nobody reads
	os.Exit(int(exitInterrupted))
}

func (t *terminal) sayInterrupted() (err error) {
	t.interrupted.Do(func() {
		t.clearProgress()
		_, err = fmt.Fprintln(t.stderr, "Interrupted.")
	})
	return err
}
