package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

// diffFlags say what a diff shows, and where.
type diffFlags struct {
	base, head, out       string
	markdown, json, html  bool
	bridge, all, exitCode bool
	inputs                *outdir.Inputs // of both plans
}

func diffCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "diff [PATH | OLD NEW]",
		Short: "Show what was changed in a plan, and what that did",
		Long: "Show what was changed in a plan, by meaning, and each result that moved, with its Monte Carlo error.\n" +
			"With one PATH, or none, it compares the working tree with a git revision. With two it compares them.",
		Example: "  stockplan diff\n" +
			"  stockplan diff plans/cod --base main --bridge --markdown\n" +
			"  stockplan diff 2024/cod 2025/cod --html > review.html",
		Args: cobra.MaximumNArgs(2),
	}
	flags := addPlanFlags(command)
	d := &diffFlags{}
	set := command.Flags()
	d.inputs = flags.inputs
	set.StringVar(&d.base, "base", "HEAD", "take the old plan from git revision `REV`")
	set.StringVar(&d.head, "head", "", "take the new plan from `REV`, and not from the working tree")
	set.BoolVar(&d.bridge, "bridge", false, "make the changes one after another, and show the effect of each")
	set.BoolVar(&d.all, "all", false, "list every cell and year, and summarise nothing")
	set.BoolVar(&d.markdown, "markdown", false, "print Markdown, for a comment on a pull request")
	set.BoolVar(&d.json, "json", false, "print JSON")
	set.BoolVar(&d.html, "html", false, "print a page, with old and new trajectories overlaid")
	set.StringVar(&d.out, "out", "", "write diff.txt, .md, .json or .html into `DIR`, and print nothing")
	set.BoolVar(&d.exitCode, "exit-code", false, "exit with code 3 if there is a difference")
	command.RunE = func(command *cobra.Command, args []string) error {
		if err := atMostOne(set, "markdown", "json", "html"); err != nil {
			return err
		}
		r, err := d.compare(command.Context(), t, flags, args)
		if err != nil {
			return err
		}
		return d.finish(command.Context(), t, r)
	}
	return command
}

func (d *diffFlags) compare(ctx context.Context, t *terminal, flags *planFlags, args []string) (*review.Review, error) {
	places, err := d.places(ctx, flags, args)
	if err != nil {
		return nil, err
	}
	sides, err := loadSides(t, flags, places)
	if err != nil {
		return nil, err
	}
	r, err := review.Compare(ctx, sides[0], sides[1])
	if err := cmp.Or(gitFailure(places), err); err != nil {
		return nil, err
	}
	r.All = d.all
	r.Notes = unversionedNotes(places)
	if d.bridge {
		err = r.Bridge(ctx)
	}
	if d.html && err == nil {
		err = r.Overlay(ctx)
	}
	return r, cmp.Or(gitFailure(places), err)
}

// finish prints the review. Errors in the old plan do not fail the command, since the change may be what mends them.
func (d *diffFlags) finish(ctx context.Context, t *terminal, r *review.Review) error {
	t.clearProgress()
	if r.Old.Broken() {
		fmt.Fprintf(t.stderr, "In the old plan:\n\n")
		_ = t.printDiagnostics(r.Old.Errors(), r.Old.Source)
	}
	if r.New.Broken() {
		fmt.Fprintf(t.stderr, "In the new plan:\n\n")
	}
	fault := t.printDiagnostics(r.New.Diags, r.New.Source)
	if err := d.write(ctx, t, r); err != nil {
		return err
	} else if fault == nil && d.exitCode && r.Differs() {
		return exitNegative
	}
	return fault
}

func (d *diffFlags) write(ctx context.Context, t *terminal, r *review.Review) error {
	file := outdir.Bytes("diff.txt", []byte(r.Text(t.results && d.out == "")))
	switch {
	case d.markdown:
		comment := r.Markdown()
		if utf8.RuneCountInString(comment) > review.CommentLimit {
			t.warn("Too long for a comment on GitHub", "Leave out --all, and the review is cut to fit.")
		}
		file = outdir.Bytes("diff.md", []byte(comment))
	case d.json:
		file = outdir.File{Name: "diff.json", Write: func(w io.Writer) error {
			return writeJSON(w, r.JSON(jsonFormat))
		}}
	case d.html:
		file = outdir.File{Name: "diff.html", Write: r.Page().WriteHTML}
		if stdout, ok := t.stdout.(*os.File); ok && d.out == "" && term.IsTerminal(int(stdout.Fd())) {
			d.out = "out" // HTML is of no use on a terminal, so it goes to a file
		}
	}
	if d.out == "" {
		return file.Write(t.stdout)
	} else if err := outdir.Write(ctx, d.out, d.inputs, file); err != nil {
		return err
	}
	fmt.Fprintln(t.stderr, "Wrote", printableLines(filepath.Join(d.out, file.Name)))
	return nil
}
