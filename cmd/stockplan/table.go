package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/account"
	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/input/watch"
)

func tableCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "table FILE [PATH]",
		Short: "Show how a file of data is read",
		Long: "Show how a file of data is read: its header, its columns, its ages and years, and each row that is\n" +
			"left out. Then print a table block that reads it in the same way with no guess.\n\n" +
			"If a table block of the plan at PATH reads the file, its settings are used. Without PATH, a plan is\n" +
			"looked for in the working directory, in the file's folder and in the one above that.\n" +
			"FILE may also be the address of a table block.",
		Example: "  stockplan table data/catch.csv\n  stockplan table assessment.xlsx --sheet Weights " +
			"--range B3:L40\n" +
			"  stockplan table table.weight plans/cod",
		Args: cobra.RangeArgs(1, 2),
	}
	r := &tableRequest{terminal: t, flags: addPlanFlags(command)}
	set := command.Flags()
	for _, name := range []string{"seed", "trajectories", "jobs", "max-memory"} {
		set.Lookup(name).Hidden = true // nothing is simulated
	}
	set.StringVar(&r.sheet, "sheet", "", "read the sheet `NAME` of a workbook")
	set.StringVar(&r.area, "range", "", "read only these `CELLS`, such as B3:F20")
	set.StringVar(&r.survey, "survey", "", "read the survey `NAME` of a Lowestoft file")
	set.StringVar(&r.object, "object", "", "read the object `NAME` of an R file")
	set.StringVar(&r.decimal, "decimal", "", "take `MARK`, a point or a comma, as the decimal mark")
	set.BoolVar(&r.noPlan, "no-plan", false, "use no plan's settings")
	asJSON := set.Bool("json", false, "print the account as JSON")
	command.RunE = func(command *cobra.Command, args []string) error {
		if !slices.Contains([]string{"", ".", ","}, r.decimal) {
			return usagef("--decimal takes a point or a comma, not %s", text.Quote(r.decimal))
		} else if r.noPlan && len(args) > 1 {
			return usagef("give a plan or --no-plan, not both")
		}
		uses, err := r.find(command.Context(), args[0], args[1:])
		if err != nil {
			return err
		}
		var accounts []account.Account
		for _, use := range uses {
			accounts = append(accounts, account.Of(r.override(use.Use), use.file, use.plan))
		}
		return printAccounts(t, accounts, *asJSON)
	}
	return command
}

// printAccounts fails if a file was refused, once it has printed what is known of it.
func printAccounts(t *terminal, accounts []account.Account, asJSON bool) error {
	var texts []string
	var diags hcl.Diagnostics
	for _, a := range accounts {
		texts = append(texts, a.Text(t.results))
		diags = append(diags, a.Diagnostics()...)
	}
	var err error
	if asJSON {
		err = writeJSON(t.stdout, struct {
			Format int               `json:"format"`
			Tables []account.Account `json:"tables"`
		}{jsonFormat, accounts})
	} else {
		_, err = io.WriteString(t.stdout, strings.Join(texts, "\n"))
	}
	return cmp.Or(err, t.printDiagnostics(diags, &dsl.Source{}))
}

// A tableRequest is the command line of stockplan table.
type tableRequest struct {
	terminal                     *terminal
	flags                        *planFlags
	sheet, area, survey, decimal string
	object                       string
	noPlan                       bool
}

// A fileUse is a way to read a file, with the paths of the file and of the plan from the working directory.
type fileUse struct {
	watch.Use
	file, plan string
}

// find gives the ways in which a plan reads the subject, which is a file or a block. Without any it gives the default.
func (r *tableRequest) find(ctx context.Context, subject string, given []string) ([]fileUse, error) {
	disk, err := r.flags.disk()
	if err != nil {
		return nil, err
	}
	raw, err := (&dsl.Source{FS: disk}).ReadData(subject)
	switch {
	case err != nil && strings.HasPrefix(subject, "table.") && !r.noPlan && !isDataName(subject):
		return r.findBlock(ctx, subject, pathArgument(given))
	case err != nil:
		return nil, err
	case strings.EqualFold(filepath.Ext(subject), ".hcl"):
		return nil, usagef("%s is a plan. Give a file of data or a block first, as in stockplan table table.NAME %[1]s",
			subject)
	}
	plans := given
	if len(given) == 0 && !r.noPlan {
		plans = foldersWithPlans(".", filepath.Dir(subject), filepath.Join(filepath.Dir(subject), ".."))
	}
	for _, path := range plans {
		uses, plan, err := r.usesIn(ctx, path)
		uses = slices.DeleteFunc(uses, func(u fileUse) bool { return !isSameFile(u.file, subject) || !r.selects(u) })
		switch {
		case err != nil:
			return nil, err
		case len(uses) > 0:
			return distinctUses(uses), nil
		case plan.diags.HasErrors() && len(given) > 0:
			return nil, r.terminal.printDiagnostics(plan.diags, plan.source)
		case plan.diags.HasErrors() && mentions(plan.source, filepath.Base(subject)):
			r.terminal.warn("Plan not used", fmt.Sprintf("The plan in %s has errors, so its settings for this file "+
				"are not known. Run stockplan validate on it.", text.Quote(path)))
		case len(given) > 0:
			r.terminal.warn("Plan not used", "No table block of the plan reads this table.")
		}
	}
	use := watch.Use{Path: filepath.ToSlash(subject), File: table.NewFile(raw)}
	return []fileUse{{Use: use, file: subject}}, ctx.Err()
}

// findBlock finds the instances of a block, or one of them.
func (r *tableRequest) findBlock(ctx context.Context, address, path string) ([]fileUse, error) {
	all, plan, err := r.usesIn(ctx, path)
	if err != nil {
		return nil, err
	}
	var found []fileUse
	var addresses []string
	for _, use := range all {
		addresses = append(addresses, use.Address)
		// A shell removes the quotes from table.x["a"].
		if slices.Contains([]string{use.Address, strings.ReplaceAll(use.Address, `"`, ""), "table." + use.Label},
			address) {
			found = append(found, use)
		}
	}
	block, _, _ := strings.Cut(address, "[")
	mayExist := plan.Plan == nil || slices.ContainsFunc(plan.Nodes, func(n *eval.Node) bool {
		return n.Address == block
	})
	switch {
	case len(found) > 0:
		return distinctUses(found), nil
	case plan.diags.HasErrors() && mayExist:
		return nil, r.terminal.printDiagnostics(plan.diags, plan.source)
	case len(all) == 0:
		return nil, fmt.Errorf("there is no file %s, and the plan has no table blocks", text.Quote(address))
	}
	return nil, fmt.Errorf("there is no file or block %s. The plan has %s", text.Quote(address), text.List(addresses))
}

// usesIn rehearses a plan's table blocks, and gives their uses of files. Their mistakes join the plan's diags.
func (r *tableRequest) usesIn(ctx context.Context, path string) ([]fileUse, *loadedPlan, error) {
	disk, err := r.flags.disk()
	if err != nil {
		return nil, nil, err
	}
	plan, err := r.flags.load(r.terminal, disk, path)
	if err != nil || plan.diags.HasErrors() {
		return nil, plan, err
	}
	var uses []fileUse
	var adding sync.Mutex
	ctx = watch.With(ctx, func(use watch.Use) {
		adding.Lock()
		defer adding.Unlock()
		uses = append(uses, fileUse{use, plan.source.DataPath(use.Path), path})
	})
	plan.options.Nodes = slices.DeleteFunc(slices.Clone(plan.Nodes), func(n *eval.Node) bool {
		return n.Kind.Name != "table"
	})
	plan.options.Rehearse = true
	plan.options.NoFindings = true
	_, diags := plan.Run(ctx, plan.options)
	plan.diags = append(plan.diags, diags...)
	slices.SortFunc(uses, func(a, b fileUse) int { return text.CompareNatural(a.Address, b.Address) })
	return uses, plan, ctx.Err()
}

// selects reports whether a block reads the sheet and the survey that the flags ask for. The settings for another
// table in the same file would be wrong for it.
func (r *tableRequest) selects(use fileUse) bool {
	sheet := use.Options.Sheet
	if read, _ := use.File.Read(use.Options); read != nil {
		sheet = read.Sheet
	}
	matches := func(flag, setting string) bool { return flag == "" || table.Fold(flag) == table.Fold(setting) }
	return matches(r.sheet, sheet) && matches(r.survey, use.Options.Survey) &&
		(r.object == "" || r.object == use.Options.Object) &&
		(use.Options.Range == "" || matches(r.area, use.Options.Range))
}

// override puts the flags in place of a block's settings.
func (r *tableRequest) override(use watch.Use) watch.Use {
	use.Options.Sheet = cmp.Or(r.sheet, use.Options.Sheet)
	use.Options.Range = cmp.Or(r.area, use.Options.Range)
	use.Options.Survey = cmp.Or(r.survey, use.Options.Survey)
	use.Options.Object = cmp.Or(r.object, use.Options.Object)
	if r.decimal != "" {
		use.Options.Decimal = r.decimal[0]
	}
	return use
}

// distinctUses keeps the first of the instances that read a file in the same way.
func distinctUses(uses []fileUse) []fileUse {
	seen := map[[2]string]bool{}
	return slices.DeleteFunc(uses, func(use fileUse) bool {
		key := [2]string{use.file, use.Options.Key()}
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

// foldersWithPlans keeps, once each, the folders that have .hcl files.
func foldersWithPlans(folders ...string) (found []string) {
	for _, folder := range folders {
		entries, _ := os.ReadDir(folder)
		hasPlan := slices.ContainsFunc(entries, func(e os.DirEntry) bool {
			return strings.EqualFold(filepath.Ext(e.Name()), ".hcl")
		})
		if hasPlan && !slices.ContainsFunc(found, func(other string) bool { return isSameFile(other, folder) }) {
			found = append(found, folder)
		}
	}
	return found
}

func isSameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// isDataName tells a missing file such as table.csv from the address of a block.
func isDataName(name string) bool {
	extensions := []string{".csv", ".tsv", ".txt", ".xlsx", ".rds", ".rdata"}
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
}

func mentions(plan *dsl.Source, name string) bool {
	return slices.ContainsFunc(plan.Files, func(f *dsl.File) bool { return strings.Contains(string(f.Text), name) })
}
