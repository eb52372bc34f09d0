package main

import (
	"errors"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// rootCommand lists the commands. It sets started once the command line has been understood.
func rootCommand(t *terminal, started *bool) *cobra.Command {
	root := &cobra.Command{
		Use:   "stockplan",
		Short: "Run a fish stock's rebuilding plan from HCL files",
		Long: "stockplan runs a fish stock's rebuilding plan from HCL files.\n\n" +
			"Exit codes: 0 done; 1 the plan or its data is at fault; 2 wrong usage;\n" +
			"3 a check failed, or a difference was found.",
		Example:          "  stockplan init my-stock\n  stockplan run my-stock",
		Version:          versionLine(),
		SilenceUsage:     true,
		SilenceErrors:    true,
		PersistentPreRun: func(*cobra.Command, []string) { *started = true },
	}
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetFlagErrorFunc(explainFlag)
	root.SetOut(t.stdout)
	root.SetErr(t.stderr)
	root.AddCommand(
		initCommand(t),
		withStore(t, runCommand(t)),
		withStore(t, serveCommand(t)),
		validateCommand(t),
		fmtCommand(t),
		withStore(t, diffCommand(t)),
		withStore(t, lockCommand(t)),
		verifyCommand(t),
		withStore(t, explainCommand(t)),
		tableCommand(t),
		withStore(t, evalCommand(t)),
		graphCommand(t),
		importCommand(t),
		docCommand(t),
		termsCommand(t),
		lspCommand(t),
		versionCommand(t),
	)
	return root
}

// explainFlag rewords the error for a flag's invalid value, which would otherwise name a Go function.
func explainFlag(_ *cobra.Command, err error) error {
	invalid, ok := errors.AsType[*pflag.InvalidValueError](err)
	if !ok {
		return err
	}
	flag := invalid.GetFlag()
	wanted, ok := map[string]string{
		"int": "a whole number", "int64": "a whole number", "uint64": "a whole number of 0 or more",
		"float64": "a number", "bool": "true or false",
	}[flag.Value.Type()]
	if !ok {
		return err
	}
	return usagef("--%s takes %s, not %q", flag.Name, wanted, invalid.GetValue())
}
